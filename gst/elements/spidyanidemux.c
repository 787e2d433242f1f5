/**
 * SECTION:element-spidyanidemux
 *
 * Plays the films of Imperium Galactica, with their sound. x264enc holds back more frames than a default queue holds
 * sound, hence the limits lifted here:
 *
 * |[
 * gst-launch-1.0 filesrc location=F.ANI ! spidyanidemux name=d \
 *     d.video ! queue ! videoconvert ! x264enc ! mp4mux name=m ! filesink location=F.mp4 \
 *     d.audio ! queue max-size-time=0 max-size-buffers=0 ! audioconvert ! avenc_aac ! m.
 * ]|
 */
#include "elements/spidyanidemux.h"
#include "base/origin.h"
#include "base/pads.h"
#include "base/settings.h"
#include "formats.h"

typedef GstElementClass GstSpidyaniDemuxClass;
G_DEFINE_TYPE(GstSpidyaniDemux, gst_spidyani_demux, GST_TYPE_ELEMENT)

static GstStaticPadTemplate sink_template =
    GST_STATIC_PAD_TEMPLATE("sink", GST_PAD_SINK, GST_PAD_ALWAYS, GST_STATIC_CAPS("video/x-spidyani"));

static gboolean src_event(GstPad *pad, GstObject *parent, GstEvent *event);

static gboolean src_query(GstPad *pad, GstObject *parent, GstQuery *query) {
  return gst_ra_playhead_query(&((GstSpidyaniDemux *)parent)->playhead, pad, query);
}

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
  gst_ra_post_error(self->sinkpad, error);
  return GST_RA_FLOW_FAILED;
}

GstFlowReturn gst_spidyani_ensure_film(GstSpidyaniDemux *self) {
  if (self->film)
    return GST_FLOW_OK;
  g_autofree char *uri = gst_ra_upstream_uri(self->sinkpad);
  g_autofree char *name = gst_ra_uri_name(uri);
  g_autoptr(GError) error = NULL;
  if (!gst_pad_peer_query_duration(self->sinkpad, GST_FORMAT_BYTES, &self->size))
    self->size = -1;
  self->seekable = gst_spidyani_is_pulling(self) || upstream_is_seekable(self);
  RaSpidyOptions options = {.name = name, .seekable = self->seekable};
  g_object_get(self, "audio-delay", &options.audio_delay, NULL);
  if (!gst_ra_get_framerate(self, &options.rate, &error))
    return fail(self, error);
  self->input = ra_spidy_input_new(gst_spidyani_is_pulling(self) ? pull : NULL, self);
  self->film = ra_spidy_film_new(self->input, &options);
  return GST_FLOW_OK;
}

void gst_spidyani_forget_film(GstSpidyaniDemux *self) {
  GST_PAD_STREAM_LOCK(self->sinkpad);
  g_clear_pointer(&self->streams, gst_spidyani_streams_free);
  g_clear_pointer(&self->film, ra_spidy_film_free);
  g_clear_pointer(&self->input, ra_spidy_input_free);
  self->warned = self->awaits_flush = FALSE;
  self->told_frames = 0;
  self->push_flow = GST_FLOW_OK;
  gst_ra_playhead_reset(&self->playhead);
  GST_PAD_STREAM_UNLOCK(self->sinkpad);
}

gboolean gst_spidyani_follow_playhead(GstSpidyaniDemux *self, guint64 *offset) {
  GstSegment segment;
  if (!self->streams || !gst_ra_playhead_take_move(&self->playhead, &segment))
    return FALSE;
  *offset = ra_spidy_film_seek(self->film, gst_spidyani_streams_range(self->streams, &segment));
  gst_spidyani_streams_set_segment(self->streams, &segment);
  return TRUE;
}

static void open_streams(GstSpidyaniDemux *self) {
  const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
  g_autoptr(GstEvent) start = gst_pad_get_sticky_event(self->sinkpad, GST_EVENT_STREAM_START, 0);
  guint group_id;
  if (!start || !gst_event_parse_group_id(start, &group_id))
    group_id = gst_util_group_id_next();
  GstSegment segment;
  gst_ra_playhead_open(&self->playhead, facts->rate, facts->frames, gst_spidyani_is_pulling(self), self->seekable,
                       &segment);
  self->streams = gst_spidyani_streams_new(&self->playhead, facts, group_id, src_event, src_query);
  gst_spidyani_streams_set_segment(self->streams, &segment);
}

/* In push mode the length is the header's until the blocks show otherwise. */
static void report_news(GstSpidyaniDemux *self, gboolean at_end) {
  const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
  const char *damage = ra_spidy_film_damage(self->film);
  if (damage && !self->warned)
    gst_ra_post_warning(self->sinkpad, damage);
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
  if (event == RA_SPIDY_FAILED)
    return fail(self, error);
  if (event == RA_SPIDY_OPENED)
    open_streams(self);
  report_news(self, event == RA_SPIDY_END);
  return event == RA_SPIDY_OPENED ? GST_FLOW_OK : gst_spidyani_streams_push(self->streams, event, &output);
}

static void run_task(gpointer data) {
  GstSpidyaniDemux *self = data;
  guint64 offset;
  gst_spidyani_follow_playhead(self, &offset);
  GstFlowReturn flow = gst_ra_playhead_has_moved(&self->playhead) ? GST_FLOW_FLUSHING : gst_spidyani_ensure_film(self);
  if (flow == GST_FLOW_OK)
    flow = gst_spidyani_step(self);
  if (flow != GST_FLOW_OK)
    gst_ra_playhead_finish(&self->playhead, flow == GST_SPIDYANI_STARVED ? self->pull_flow : flow);
}

static gboolean src_event(GstPad *pad, GstObject *parent, GstEvent *event) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)parent;
  if (GST_EVENT_TYPE(event) != GST_EVENT_SEEK)
    return gst_pad_event_default(pad, parent, event);
  g_autoptr(GstEvent) seek = event;
  return gst_spidyani_is_pulling(self) ? gst_ra_playhead_seek_task(&self->playhead, seek, self->sinkpad)
                                       : gst_spidyani_push_seek(self, seek);
}

static gboolean sink_activate_mode(GstPad *pad, GstObject *parent, GstPadMode mode, gboolean active) {
  return gst_ra_playhead_activate(&((GstSpidyaniDemux *)parent)->playhead, mode, active);
}

static GstStateChangeReturn change_state(GstElement *element, GstStateChange transition) {
  GstStateChangeReturn result = GST_ELEMENT_CLASS(gst_spidyani_demux_parent_class)->change_state(element, transition);
  if (transition == GST_STATE_CHANGE_PAUSED_TO_READY)
    gst_spidyani_forget_film((GstSpidyaniDemux *)element);
  return result;
}

static void finalize(GObject *object) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)object;
  gst_ra_playhead_clear(&self->playhead);
  g_mutex_clear(&self->seek_lock);
  G_OBJECT_CLASS(gst_spidyani_demux_parent_class)->finalize(object);
}

static void gst_spidyani_demux_init(GstSpidyaniDemux *self) {
  self->sinkpad = gst_pad_new_from_static_template(&sink_template, "sink");
  gst_pad_set_activate_function(self->sinkpad, gst_ra_activate_sink);
  gst_pad_set_activatemode_function(self->sinkpad, sink_activate_mode);
  gst_pad_set_chain_function(self->sinkpad, gst_spidyani_push_chain);
  gst_pad_set_event_function(self->sinkpad, gst_spidyani_push_event);
  gst_element_add_pad(GST_ELEMENT(self), self->sinkpad);
  gst_ra_playhead_init(&self->playhead, GST_ELEMENT(self), self->sinkpad, run_task, FALSE);
  g_mutex_init(&self->seek_lock);
}

static void gst_spidyani_demux_class_init(GstSpidyaniDemuxClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  klass->change_state = change_state;
  gst_element_class_add_static_pad_template(klass, &sink_template);
  gst_spidyani_streams_add_templates(klass);
  gst_element_class_set_static_metadata(klass, "SpidyAni demuxer", "Codec/Demuxer",
                                        "Plays the films of Imperium Galactica, with their sound", GST_RA_AUTHOR);
  gst_ra_install_framerate(klass);
  gst_ra_install_setting(
      klass,
      g_param_spec_int("audio-delay", "Audio delay",
                       "How many frames late the sound starts (-1 = as known for the game's file of this name, else 0)",
                       -1, RA_MAX_FRAMES, -1, GST_RA_SETTING));
}
