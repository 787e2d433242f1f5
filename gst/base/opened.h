/* A file opened with a decoder's properties. */
#pragma once

#include "core/clip.h"

typedef struct {
  RaSource *source;
  RaClip *clip; /* its rate is the one to play at */
  guint scale, loops;
  RaPixel background;
} GstRaOpened;

static inline guint64 gst_ra_opened_frames(const GstRaOpened *opened) {
  return (guint64)opened->clip->frames * opened->loops;
}

/* Another reference to the same clip. */
static inline GstRaOpened gst_ra_opened_share(const GstRaOpened *opened) {
  ra_source_ref(opened->source);
  ra_clip_ref(opened->clip);
  return *opened;
}

static inline void gst_ra_opened_clear(GstRaOpened *opened) {
  g_clear_pointer(&opened->clip, ra_clip_unref);
  g_clear_pointer(&opened->source, ra_source_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GstRaOpened, gst_ra_opened_clear)
