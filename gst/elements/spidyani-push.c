#include "elements/spidyani-push.h"

#include "base/common.h"
#include "base/pads.h"

/* Upstream is always flushed, as the film has no use for the bytes that are on their way. */
static gboolean seek_upstream(GstSpidyaniDemux *self, gboolean ends_flush) {
  g_mutex_lock(&self->seek_lock);
  GST_PAD_STREAM_LOCK(self->sinkpad);
  if (ends_flush)
    gst_ra_playhead_end_flush(&self->playhead);
  guint64 offset;
  gboolean moved = !gst_spidyani_is_pulling(self) && gst_spidyani_follow_playhead(self, &offset), sent = TRUE;
  if (moved) {
    ra_spidy_input_restart(self->input, offset);
    self->awaits_flush = TRUE;
    self->push_flow = GST_FLOW_OK;
  }
  GST_PAD_STREAM_UNLOCK(self->sinkpad);

  if (moved) {
    GST_DEBUG_OBJECT(self, "seeking upstream to byte %" G_GUINT64_FORMAT ", and waiting for its flush", offset);
    g_atomic_int_set(&self->own_flush, TRUE);
    sent = gst_pad_push_event(
        self->sinkpad,
        gst_ra_playhead_number(&self->playhead,
                               gst_event_new_seek(1, GST_FORMAT_BYTES, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE,
                                                  GST_SEEK_TYPE_SET, (gint64)offset, GST_SEEK_TYPE_NONE, -1)));
    g_atomic_int_set(&self->own_flush, FALSE);
  }
  g_mutex_unlock(&self->seek_lock);
  if (!sent && gst_pad_is_active(self->sinkpad))
    GST_ELEMENT_ERROR(self, RESOURCE, SEEK, ("the source refused a seek that it had offered"), (NULL));
  return sent;
}

static void seek_upstream_later(GstElement *self, gpointer unused) {
  seek_upstream((GstSpidyaniDemux *)self, FALSE);
}

/* `bytes` is NULL at the end of the input. */
static GstFlowReturn feed(GstSpidyaniDemux *self, GBytes *bytes) {
  if (self->push_flow != GST_FLOW_OK || self->awaits_flush || gst_ra_playhead_has_moved(&self->playhead))
    return self->push_flow;
  GstFlowReturn flow = gst_spidyani_ensure_film(self);
  if (flow == GST_FLOW_OK && bytes)
    ra_spidy_input_feed(self->input, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  else if (flow == GST_FLOW_OK)
    ra_spidy_input_end(self->input);

  gboolean was_open = self->is_open;
  while (flow == GST_FLOW_OK)
    flow = gst_ra_playhead_has_moved(&self->playhead) ? GST_FLOW_FLUSHING : gst_spidyani_step(self);
  if (flow == GST_SPIDYANI_STARVED)
    return GST_FLOW_OK;
  if (!was_open && flow == GST_FLOW_FLUSHING) /* by a seek that was waiting for the film to open */
    gst_element_call_async(GST_ELEMENT(self), seek_upstream_later, NULL, NULL);
  gst_ra_playhead_finish(&self->playhead, flow);
  self->push_flow = flow == GST_RA_FLOW_FAILED ? GST_FLOW_ERROR : flow;
  return self->push_flow;
}

GstFlowReturn gst_spidyani_push_chain(GstPad *pad, GstObject *parent, GstBuffer *buffer) {
  g_autoptr(GBytes) bytes = gst_ra_buffer_bytes(buffer);
  return bytes ? feed((GstSpidyaniDemux *)parent, bytes) : GST_FLOW_ERROR;
}

/* concat sends no EOS between two files, so only the next one's start says that a film is complete. */
static void start_stream(GstSpidyaniDemux *self, GstEvent *start) {
  g_autoptr(GstEvent) before = gst_pad_get_sticky_event(self->sinkpad, GST_EVENT_STREAM_START, 0);
  if (self->push_flow == GST_FLOW_EOS)
    gst_spidyani_forget_film(self);
  if (!self->film || !before || gst_event_get_seqnum(before) == gst_event_get_seqnum(start))
    return;
  GST_DEBUG_OBJECT(self, "another film follows, so this one is played out");
  gst_ra_playhead_expect_more(&self->playhead, TRUE);
  GstFlowReturn flow = feed(self, NULL);
  GstClockTime end = gst_ra_playhead_running_time(&self->playhead);
  if (flow != GST_FLOW_EOS)
    return;
  gst_spidyani_close_film(self);
  self->last_end = end;
}

gboolean gst_spidyani_push_event(GstPad *pad, GstObject *parent, GstEvent *event) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)parent;
  GstEventType type = GST_EVENT_TYPE(event);
  GST_DEBUG_OBJECT(pad, "received %" GST_PTR_FORMAT, (void *)event);
  gboolean is_flush = type == GST_EVENT_FLUSH_START || type == GST_EVENT_FLUSH_STOP;
  if (gst_spidyani_is_pulling(self) || (is_flush && g_atomic_int_get(&self->own_flush))) {
    if (type == GST_EVENT_FLUSH_STOP)
      self->awaits_flush = FALSE;
    gst_event_unref(event);
    return TRUE;
  }
  if (type == GST_EVENT_STREAM_START)
    start_stream(self, event);
  if (type == GST_EVENT_SEGMENT && !self->is_open)
    gst_ra_playhead_follow(&self->playhead, event, self->last_end);
  if (is_flush || !GST_EVENT_IS_SERIALIZED(event))
    gst_pad_event_default(pad, parent, event);
  else
    gst_event_unref(event); /* the rest describe bytes */

  /* After a flush that is not ours, the input starts over. */
  if (type == GST_EVENT_FLUSH_STOP && self->is_open) {
    GstSegment segment;
    const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
    gst_ra_playhead_reset(&self->playhead);
    gst_ra_playhead_open(&self->playhead, facts->rate, facts->frames, FALSE, self->seekable, &segment);
    ra_spidy_film_seek(self->film, gst_spidyani_streams_range(self->streams, &segment));
    ra_spidy_input_restart(self->input, 0);
    gst_spidyani_streams_set_segment(self->streams, &segment);
    self->push_flow = GST_FLOW_OK;
  } else if (type == GST_EVENT_FLUSH_STOP) {
    gst_spidyani_close_film(self);
  }
  if (type == GST_EVENT_EOS)
    feed(self, NULL);
  return TRUE;
}

gboolean gst_spidyani_push_seek(GstSpidyaniDemux *self, GstEvent *seek) {
  GstRaSeek result = gst_ra_playhead_seek(&self->playhead, seek);
  if (result == GST_RA_SEEK_MOVED) /* the streaming thread may be blocked downstream for as long as we are paused */
    gst_element_call_async(GST_ELEMENT(self), seek_upstream_later, NULL, NULL);
  return result == GST_RA_SEEK_FLUSHING ? seek_upstream(self, TRUE) : result != GST_RA_SEEK_REFUSED;
}
