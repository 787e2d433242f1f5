/* The base class of the decoders that read a whole file. It loads the file, in pull or push mode, and plays the clip
 * that a subclass makes of it: caps, buffers, loops, seeks, queries, tags and chapters. A subclass is its caps, its
 * properties and one call. */
#pragma once

#include "base/common.h"
#include "base/opened.h"
#include "base/properties.h"

/* A drain query with this field says that the file is complete, and is answered once it has played. */
#define GST_RA_PLAY_OUT "retroanim-play-out"

#define GST_TYPE_RA_DECODER (gst_ra_decoder_get_type())
G_DECLARE_DERIVABLE_TYPE(GstRaDecoder, gst_ra_decoder, GST, RA_DECODER, GstElement)

struct _GstRaDecoderClass {
  GstElementClass parent_class;

  /* Makes a prepared clip of the source, as the element's properties ask. */
  RaClip *(*open)(GstRaDecoder *self, RaSource *source, GError **error);
};

/* Gives a subclass its metadata and its sink pad. */
void gst_ra_decoder_class_describe(GstRaDecoderClass *klass, const char *sink_caps, const char *long_name,
                                   const char *description);

/* Opens `bytes`, which come from `uri` (or NULL), without touching the element's stream. */
gboolean gst_ra_decoder_open(GstRaDecoder *self, RaCache *cache, GBytes *bytes, const char *uri, GstRaOpened *opened,
                             GError **error);
/* Has the element play that when it next starts, with nothing upstream. The caller leaves the clip alone meanwhile. */
void gst_ra_decoder_adopt(GstRaDecoder *self, const GstRaOpened *opened);
