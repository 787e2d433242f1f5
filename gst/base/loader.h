/* Collects a decoder's input, pulled or pushed, with what is known of where it comes from. */
#pragma once

#include <gst/gst.h>

#include "core/spool.h"

typedef struct {
  GstPad *sinkpad;
  RaSpool *spool;
  GstEvent *stream_start; /* upstream's, in push mode */
  char *uri;              /* or NULL */
  gboolean ended;
} GstRaLoader;

void gst_ra_loader_init(GstRaLoader *loader, GstPad *sinkpad);
void gst_ra_loader_clear(GstRaLoader *loader);

/* Drops the bytes so far; the stream stays the same. */
void gst_ra_loader_restart(GstRaLoader *loader);

/* Whether `stream_start` opens another stream than the one of which something has been taken in. */
gboolean gst_ra_loader_is_followed_by(const GstRaLoader *loader, GstEvent *stream_start);

/* These two post their errors. The first takes `buffer`. */
GstFlowReturn gst_ra_loader_push(GstRaLoader *loader, GstBuffer *buffer);
GstFlowReturn gst_ra_loader_pull(GstRaLoader *loader);

/* Gives up the whole input. */
GBytes *gst_ra_loader_finish(GstRaLoader *loader, GError **error);
