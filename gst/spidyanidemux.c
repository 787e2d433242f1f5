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
#include "formats.h"
#include "origin.h"
#include "pads.h"
#include "settings.h"
#include "spidyani-streams.h"

typedef struct {
  GstElement parent;
  GstPad *sinkpad;
  GstRaPlayhead playhead;

  /* Under the sink pad's stream lock. */
  RaSpidyInput *input;
  RaSpidyFilm *film;
  GstSpidyaniStreams *streams;
  gboolean seekable, warned;
  gint64 size; /* of the input, in bytes; -1 if unknown */
  guint64 told_frames;
  GstFlowReturn pull_flow;
  GstFlowReturn push_flow; /* once it is not OK, input is refused until a seek */
  gboolean awaits_flush;   /* what upstream sends is from before a seek */

  GMutex seek_lock; /* in push mode: one seek at a time goes upstream */
  gint own_flush;   /* upstream's flush is for that seek, and does not concern downstream */
} GstSpidyaniDemux;

typedef GstElementClass GstSpidyaniDemuxClass;
G_DEFINE_TYPE(GstSpidyaniDemux, gst_spidyani_demux, GST_TYPE_ELEMENT)

static GstStaticPadTemplate sink_template =
    GST_STATIC_PAD_TEMPLATE("sink", GST_PAD_SINK, GST_PAD_ALWAYS, GST_STATIC_CAPS("video/x-spidyani"));

static gboolean src_event(GstPad *pad, GstObject *parent, GstEvent *event);

static gboolean src_query(GstPad *pad, GstObject *parent, GstQuery *query) {
  return gst_ra_playhead_query(&((GstSpidyaniDemux *)parent)->playhead, pad, query);
}

static gboolean is_pulling(GstSpidyaniDemux *self) {
  return GST_PAD_MODE(self->sinkpad) == GST_PAD_MODE_PULL;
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

static GstFlowReturn ensure_film(GstSpidyaniDemux *self) {
  if (self->film)
    return GST_FLOW_OK;
  g_autofree char *uri = gst_ra_upstream_uri(self->sinkpad);
  g_autofree char *name = gst_ra_uri_name(uri);
  g_autoptr(GError) error = NULL;
  if (!gst_pad_peer_query_duration(self->sinkpad, GST_FORMAT_BYTES, &self->size))
    self->size = -1;
  self->seekable = is_pulling(self) || upstream_is_seekable(self);
  RaSpidyOptions options = {.name = name, .seekable = self->seekable};
  g_object_get(self, "audio-delay", &options.audio_delay, NULL);
  if (!gst_ra_get_framerate(self, &options.rate, &error))
    return fail(self, error);
  self->input = ra_spidy_input_new(is_pulling(self) ? pull : NULL, self);
  self->film = ra_spidy_film_new(self->input, &options);
  return GST_FLOW_OK;
}

static void forget_film(GstSpidyaniDemux *self) {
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

/* Follows the playhead if it has moved. `offset` then gets where a pushed input has to go on. */
static gboolean follow_playhead(GstSpidyaniDemux *self, guint64 *offset) {
  GstSegment segment;
  if (!self->streams || !gst_ra_playhead_take_move(&self->playhead, &segment))
    return FALSE;
  *offset = ra_spidy_film_seek(self->film, gst_spidyani_streams_range(self->streams, &segment));
  gst_spidyani_streams_set_segment(self->streams, &segment);
  return TRUE;
}

/* Upstream is always flushed, as the film has no use for the bytes that are on their way. */
static gboolean seek_upstream(GstSpidyaniDemux *self, gboolean ends_flush) {
  g_mutex_lock(&self->seek_lock);
  GST_PAD_STREAM_LOCK(self->sinkpad);
  if (ends_flush)
    gst_ra_playhead_end_flush(&self->playhead);
  guint64 offset;
  gboolean moved = !is_pulling(self) && follow_playhead(self, &offset), sent = TRUE;
  if (moved) {
    ra_spidy_input_restart(self->input, offset);
    self->awaits_flush = TRUE;
    self->push_flow = GST_FLOW_OK;
  }
  GST_PAD_STREAM_UNLOCK(self->sinkpad);

  if (moved) {
    g_atomic_int_set(&self->own_flush, TRUE);
    sent = gst_pad_push_event(self->sinkpad,
                              gst_event_new_seek(1, GST_FORMAT_BYTES, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE,
                                                 GST_SEEK_TYPE_SET, (gint64)offset, GST_SEEK_TYPE_NONE, -1));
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

static void open_streams(GstSpidyaniDemux *self) {
  const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
  g_autoptr(GstEvent) start = gst_pad_get_sticky_event(self->sinkpad, GST_EVENT_STREAM_START, 0);
  guint group_id;
  if (!start || !gst_event_parse_group_id(start, &group_id))
    group_id = gst_util_group_id_next();
  GstSegment segment;
  gst_ra_playhead_open(&self->playhead, facts->rate, facts->frames, is_pulling(self), self->seekable, &segment);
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

#define FLOW_STARVED GST_FLOW_CUSTOM_SUCCESS

static GstFlowReturn step(GstSpidyaniDemux *self) {
  g_autoptr(GError) error = NULL;
  RaSpidyOutput output;
  RaSpidyEvent event = ra_spidy_film_next(self->film, &output, &error);
  if (event == RA_SPIDY_STARVED)
    return FLOW_STARVED;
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
  follow_playhead(self, &offset);
  GstFlowReturn flow = gst_ra_playhead_has_moved(&self->playhead) ? GST_FLOW_FLUSHING : ensure_film(self);
  if (flow == GST_FLOW_OK)
    flow = step(self);
  if (flow != GST_FLOW_OK)
    gst_ra_playhead_finish(&self->playhead, flow == FLOW_STARVED ? self->pull_flow : flow);
}

/* `bytes` is NULL at the end of the input. */
static GstFlowReturn feed(GstSpidyaniDemux *self, GBytes *bytes) {
  if (self->push_flow != GST_FLOW_OK || self->awaits_flush || gst_ra_playhead_has_moved(&self->playhead))
    return self->push_flow;
  GstFlowReturn flow = ensure_film(self);
  if (flow == GST_FLOW_OK && bytes)
    ra_spidy_input_feed(self->input, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  else if (flow == GST_FLOW_OK)
    ra_spidy_input_end(self->input);

  gboolean was_open = self->streams != NULL;
  while (flow == GST_FLOW_OK)
    flow = gst_ra_playhead_has_moved(&self->playhead) ? GST_FLOW_FLUSHING : step(self);
  if (flow == FLOW_STARVED)
    return GST_FLOW_OK;
  if (!was_open && flow == GST_FLOW_FLUSHING) /* by a seek that was waiting for the film to open */
    gst_element_call_async(GST_ELEMENT(self), seek_upstream_later, NULL, NULL);
  gst_ra_playhead_finish(&self->playhead, flow);
  self->push_flow = flow == GST_RA_FLOW_FAILED ? GST_FLOW_ERROR : flow;
  return self->push_flow;
}

static GstFlowReturn chain(GstPad *pad, GstObject *parent, GstBuffer *buffer) {
  g_autoptr(GBytes) bytes = gst_ra_buffer_bytes(buffer);
  return bytes ? feed((GstSpidyaniDemux *)parent, bytes) : GST_FLOW_ERROR;
}

static gboolean sink_event(GstPad *pad, GstObject *parent, GstEvent *event) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)parent;
  GstEventType type = GST_EVENT_TYPE(event);
  gboolean is_flush = type == GST_EVENT_FLUSH_START || type == GST_EVENT_FLUSH_STOP;
  if (is_pulling(self) || (is_flush && g_atomic_int_get(&self->own_flush))) {
    if (type == GST_EVENT_FLUSH_STOP)
      self->awaits_flush = FALSE;
    gst_event_unref(event);
    return TRUE;
  }
  if (is_flush || !GST_EVENT_IS_SERIALIZED(event))
    gst_pad_event_default(pad, parent, event);
  else
    gst_event_unref(event); /* the rest describe bytes */

  /* After a flush that is not ours, or after the end, the input starts over. */
  if (type == GST_EVENT_FLUSH_STOP && self->streams) {
    GstSegment segment;
    const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
    gst_ra_playhead_reset(&self->playhead);
    gst_ra_playhead_open(&self->playhead, facts->rate, facts->frames, FALSE, self->seekable, &segment);
    ra_spidy_film_seek(self->film, gst_spidyani_streams_range(self->streams, &segment));
    ra_spidy_input_restart(self->input, 0);
    gst_spidyani_streams_set_segment(self->streams, &segment);
    self->push_flow = GST_FLOW_OK;
  } else if (type == GST_EVENT_FLUSH_STOP || (type == GST_EVENT_STREAM_START && self->push_flow == GST_FLOW_EOS)) {
    forget_film(self);
  }
  if (type == GST_EVENT_EOS)
    feed(self, NULL);
  return TRUE;
}

static gboolean src_event(GstPad *pad, GstObject *parent, GstEvent *event) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)parent;
  if (GST_EVENT_TYPE(event) != GST_EVENT_SEEK)
    return gst_pad_event_default(pad, parent, event);
  g_autoptr(GstEvent) seek = event;
  if (is_pulling(self))
    return gst_ra_playhead_seek_task(&self->playhead, seek, self->sinkpad);

  GstRaSeek result = gst_ra_playhead_seek(&self->playhead, seek);
  if (result == GST_RA_SEEK_MOVED) /* the streaming thread may be blocked downstream for as long as we are paused */
    gst_element_call_async(GST_ELEMENT(self), seek_upstream_later, NULL, NULL);
  return result == GST_RA_SEEK_FLUSHING ? seek_upstream(self, TRUE) : result != GST_RA_SEEK_REFUSED;
}

static gboolean sink_activate_mode(GstPad *pad, GstObject *parent, GstPadMode mode, gboolean active) {
  return gst_ra_playhead_activate(&((GstSpidyaniDemux *)parent)->playhead, mode, active);
}

static GstStateChangeReturn change_state(GstElement *element, GstStateChange transition) {
  GstStateChangeReturn result = GST_ELEMENT_CLASS(gst_spidyani_demux_parent_class)->change_state(element, transition);
  if (transition == GST_STATE_CHANGE_PAUSED_TO_READY)
    forget_film((GstSpidyaniDemux *)element);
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
  gst_pad_set_chain_function(self->sinkpad, chain);
  gst_pad_set_event_function(self->sinkpad, sink_event);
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
