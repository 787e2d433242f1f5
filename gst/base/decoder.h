/* The base class of the decoders that read a whole file. It loads the file, in pull or push mode, and plays the clip
 * that a subclass makes of it: caps, buffers, loops, seeks, queries, tags and chapters. A subclass is its caps, its
 * properties and one call. */
#pragma once

#include "base/settings.h"
#include "core/clip.h"
#include "formats.h"

#define GST_TYPE_RA_DECODER (gst_ra_decoder_get_type())
G_DECLARE_DERIVABLE_TYPE(GstRaDecoder, gst_ra_decoder, GST, RA_DECODER, GstElement)

struct _GstRaDecoderClass {
  GstElementClass parent_class;

  /* Makes a prepared clip of the source, as the element's properties ask. */
  RaClip *(*open)(GstRaDecoder *self, RaSource *source, GError **error);
};

/* Gives a subclass its metadata, and a sink pad for the types that name it in the table of formats. */
void gst_ra_decoder_class_describe(GstRaDecoderClass *klass, const char *element, const char *long_name,
                                   const char *description);

/* A file opened with a decoder's properties. */
typedef struct {
  RaSource *source;
  RaClip *clip; /* its rate is the one to play at */
  guint scale;
  RaPixel background;
  guint64 frames; /* with the loops */
} GstRaOpened;

/* Opens `bytes`, which come from `uri` (or NULL), without touching the element's stream. */
gboolean gst_ra_decoder_open(GstRaDecoder *self, GBytes *bytes, const char *uri, GstRaOpened *opened, GError **error);
void gst_ra_opened_clear(GstRaOpened *opened);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GstRaOpened, gst_ra_opened_clear)
