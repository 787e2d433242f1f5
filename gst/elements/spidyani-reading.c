#include "elements/spidyani-reading.h"

#include "base/properties.h"
#include "base/upstream.h"
#include "spidyani/format.h"

static gssize pull(gpointer data, guint64 offset, guint8 *out, gsize length) {
  GstSpidyaniDemux *self = data;
  /* Reading straight into `out` saves a copy, but at the file's end filesrc does not shorten such a buffer. */
  gboolean direct = (gint64)(offset + length) <= self->size;
  g_autoptr(GstBuffer) buffer = direct ? gst_buffer_new_wrapped_full(0, out, length, 0, length, NULL, NULL) : NULL;
  self->pull_flow = gst_pad_pull_range(self->sinkpad, offset, (guint)length, &buffer);
  if (self->pull_flow == GST_FLOW_OK)
    return (gssize)(direct ? gst_buffer_get_size(buffer) : gst_buffer_extract(buffer, 0, out, length));
  return self->pull_flow == GST_FLOW_EOS ? 0 : -1;
}

static gboolean upstream_is_seekable(GstSpidyaniDemux *self) {
  g_autoptr(GstQuery) query = gst_query_new_seeking(GST_FORMAT_BYTES);
  gboolean seekable = FALSE;
  if (gst_pad_peer_query(self->sinkpad, query))
    gst_query_parse_seeking(query, NULL, &seekable, NULL, NULL);
  return seekable;
}

static GstFlowReturn fail(GstSpidyaniDemux *self, const GError *error) {
  gst_ra_post_error(GST_ELEMENT(self), self->uri, error);
  return GST_RA_FLOW_FAILED;
}

GstFlowReturn gst_spidyani_ensure_film(GstSpidyaniDemux *self) {
  if (self->film)
    return GST_FLOW_OK;
  g_autoptr(GstEvent) start = gst_pad_get_sticky_event(self->sinkpad, GST_EVENT_STREAM_START, 0);
  g_free(self->uri);
  self->uri = gst_ra_upstream_uri(self->sinkpad, start);
  g_autofree char *name = gst_ra_uri_name(self->uri);
  g_autoptr(GError) error = NULL;
  if (!gst_pad_peer_query_duration(self->sinkpad, GST_FORMAT_BYTES, &self->size))
    self->size = -1;
  self->seekable = gst_spidyani_is_pulling(self) || upstream_is_seekable(self);
  g_auto(RaOptions) properties = gst_ra_copy_options(self, &self->properties);
  RaSpidyOptions options;
  if (!gst_ra_uri_options(self->uri, ra_spidyani_format.options, &properties, &error) ||
      !ra_spidy_options_of(&properties, name, &options, &error))
    return fail(self, error);
  options.seekable = self->seekable;
  self->scale = (guint)ra_options_number(&properties, &ra_scale_option);
  self->input = ra_spidy_input_new(gst_spidyani_is_pulling(self) ? pull : NULL, self);
  self->film = ra_spidy_film_new(self->input, &options);
  return GST_FLOW_OK;
}

void gst_spidyani_close_film(GstSpidyaniDemux *self) {
  g_clear_pointer(&self->film, ra_spidy_film_free);
  g_clear_pointer(&self->input, ra_spidy_input_free);
  g_clear_pointer(&self->uri, g_free);
  self->is_open = self->warned = self->awaits_flush = FALSE;
  self->told_frames = self->last_end = 0;
  self->push_flow = GST_FLOW_OK;
  gst_ra_playhead_reset(&self->playhead);
}

void gst_spidyani_forget_film(GstSpidyaniDemux *self) {
  GST_PAD_STREAM_LOCK(self->sinkpad);
  g_clear_pointer(&self->streams, gst_spidyani_streams_free);
  gst_spidyani_close_film(self);
  GST_PAD_STREAM_UNLOCK(self->sinkpad);
}

gboolean gst_spidyani_follow_playhead(GstSpidyaniDemux *self, guint64 *offset) {
  GstSegment segment;
  if (!self->is_open || !gst_ra_playhead_take_move(&self->playhead, &segment))
    return FALSE;
  *offset = ra_spidy_film_seek(self->film, gst_spidyani_streams_range(self->streams, &segment));
  gst_spidyani_streams_set_segment(self->streams, &segment);
  return TRUE;
}

static gboolean open_streams(GstSpidyaniDemux *self, GError **error) {
  const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
  if (!ra_check_scaled(facts->header.width, facts->header.height, self->scale, error))
    return FALSE;
  g_autoptr(GstEvent) start = gst_pad_get_sticky_event(self->sinkpad, GST_EVENT_STREAM_START, 0);
  guint group_id;
  if (!start || !gst_event_parse_group_id(start, &group_id))
    group_id = gst_util_group_id_next();
  GstSegment segment;
  gst_ra_playhead_open(&self->playhead, facts->rate, facts->frames, gst_spidyani_is_pulling(self), self->seekable,
                       &segment);
  if (!self->streams)
    self->streams = gst_spidyani_streams_new(&self->playhead, self->src_event, self->src_query);
  self->is_open = TRUE;
  gst_spidyani_streams_open(self->streams, facts, self->scale, group_id);
  gst_spidyani_streams_set_segment(self->streams, &segment);
  return TRUE;
}

/* In push mode the length is the header's until the blocks show otherwise. */
static void report_news(GstSpidyaniDemux *self, gboolean at_end) {
  const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
  const char *damage = ra_spidy_film_damage(self->film);
  if (damage && !self->warned)
    gst_ra_post_warning(GST_ELEMENT(self), self->uri, damage);
  self->warned |= damage != NULL;
  gst_ra_playhead_set_length(&self->playhead, facts->frames);
  if (facts->frames != self->told_frames &&
      (at_end || facts->frames < self->told_frames || facts->frames > self->told_frames * 9 / 8)) {
    self->told_frames = facts->frames;
    gst_element_post_message(GST_ELEMENT(self), gst_message_new_duration_changed(GST_OBJECT(self)));
  }
}

GstFlowReturn gst_spidyani_step(GstSpidyaniDemux *self) {
  g_autoptr(GError) error = NULL;
  RaSpidyOutput output;
  RaSpidyEvent event = ra_spidy_film_next(self->film, &output, &error);
  if (event == RA_SPIDY_STARVED)
    return GST_SPIDYANI_STARVED;
  if (event == RA_SPIDY_FAILED || (event == RA_SPIDY_OPENED && !open_streams(self, &error)))
    return fail(self, error);
  report_news(self, event == RA_SPIDY_END);
  return event == RA_SPIDY_OPENED ? GST_FLOW_OK : gst_spidyani_streams_push(self->streams, event, &output);
}
