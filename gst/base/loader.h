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
} GstRaIntake;

void gst_ra_intake_init(GstRaIntake *intake, GstPad *sinkpad);
void gst_ra_intake_clear(GstRaIntake *intake);

/* Drops the bytes so far; the stream stays the same. */
void gst_ra_intake_restart(GstRaIntake *intake);

/* Whether `stream_start` opens another stream than the one of which something has been taken in. */
gboolean gst_ra_intake_is_followed_by(const GstRaIntake *intake, GstEvent *stream_start);

/* These two post their errors. The first takes `buffer`. */
GstFlowReturn gst_ra_intake_push(GstRaIntake *intake, GstBuffer *buffer);
GstFlowReturn gst_ra_intake_pull(GstRaIntake *intake);

/* Gives up the whole input. */
GBytes *gst_ra_intake_finish(GstRaIntake *intake, GError **error);
