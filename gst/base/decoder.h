/* The base class of the decoders that read a whole file. It loads the file, in pull or push mode, and plays what the
 * library makes of it: caps, buffers, loops, seeks, queries, tags and chapters. */
#pragma once

#include "base/common.h"
#include "formats.h"

/* A drain query with this field says that the file is complete, and is answered once it has played. */
#define GST_RA_PLAY_OUT "retroanim-play-out"

#define GST_TYPE_RA_DECODER (gst_ra_decoder_get_type())
G_DECLARE_DERIVABLE_TYPE(GstRaDecoder, gst_ra_decoder, GST, RA_DECODER, GstElement)

struct _GstRaDecoderClass {
  GstElementClass parent_class;
  const RaFormat *format; /* the first of the element's, whose function opens them all */
};

/* Gives a subclass the sink pad and the properties of the formats that name `element`. */
void gst_ra_decoder_class_set_formats(GstRaDecoderClass *klass, const char *element);

/* The media types of the formats that name `element`; with NULL, of all that are read whole. */
GstCaps *gst_ra_decoder_caps(const char *element);
