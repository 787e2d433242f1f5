/* spidyanidemux's state, and the steps through a film that its pull mode and its push mode share. */
#pragma once

#include "elements/spidyani-streams.h"
#include "media/options.h"

typedef struct {
  GstElement parent;
  RaOptions properties;
  GstPad *sinkpad;
  GstRaPlayhead playhead;
  GstPadEventFunction src_event; /* for the source pads, when they appear */
  GstPadQueryFunction src_query;

  /* Under the sink pad's stream lock. */
  char *uri;
  guint scale;
  RaSpidyInput *input;
  RaSpidyFilm *film;
  GstSpidyaniStreams *streams; /* they stay when one film follows another */
  gboolean is_open, seekable, warned;
  GstClockTime last_end; /* the running time at which the film before this one ended */
  gint64 size;           /* of the input, in bytes; -1 if unknown */
  guint64 told_frames;
  GstFlowReturn pull_flow;
  GstFlowReturn push_flow; /* once it is not OK, input is refused until a seek */
  gboolean awaits_flush;   /* what upstream sends is from before a seek */

  GMutex seek_lock; /* in push mode: one seek at a time goes upstream */
  gint own_flush;   /* upstream's flush is for that seek, and does not concern downstream */
} GstSpidyaniDemux;

static inline gboolean gst_spidyani_is_pulling(GstSpidyaniDemux *self) {
  return GST_PAD_MODE(self->sinkpad) == GST_PAD_MODE_PULL;
}

GstFlowReturn gst_spidyani_ensure_film(GstSpidyaniDemux *self);

/* The second also removes the pads. */
void gst_spidyani_close_film(GstSpidyaniDemux *self);
void gst_spidyani_forget_film(GstSpidyaniDemux *self);

/* Follows the playhead if it has moved. `offset` then gets where a pushed input has to go on. */
gboolean gst_spidyani_follow_playhead(GstSpidyaniDemux *self, guint64 *offset);

/* Sends on the film's next frame or sound; or returns GST_SPIDYANI_STARVED. */
GstFlowReturn gst_spidyani_step(GstSpidyaniDemux *self);
#define GST_SPIDYANI_STARVED GST_FLOW_CUSTOM_SUCCESS
