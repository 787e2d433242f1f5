/* One task on the source pad does everything: it pulls the file or finds it pushed, opens it, and plays it. Once the
 * file is in, upstream has no further part, so seeks work the same from a pipe. */
#include "base/decoder.h"

#include "base/chapters.h"
#include "base/context.h"
#include "base/loader.h"
#include "base/output.h"
#include "base/pads.h"
#include "base/playback.h"
#include "base/properties.h"
#include "base/remote.h"
#include "base/upstream.h"

typedef struct {
  GstPad *srcpad;
  RaOptions options;
  GstRaPlayhead playhead;
  GstClockTime last_end; /* the running time at which the stream before this one ended */

  /* In push mode these belong to upstream's thread until the loader has ended, and to the task from then on. */
  GstRaLoader loader;
  GstRaPlayback *playback;
} GstRaDecoderPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GstRaDecoder, gst_ra_decoder, GST_TYPE_ELEMENT)

static GstStaticPadTemplate src_template =
    GST_STATIC_PAD_TEMPLATE("src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS(GST_RA_VIDEO_CAPS("RGBA, I420")));

static GstRaDecoderPrivate *private_of(gpointer decoder) {
  return gst_ra_decoder_get_instance_private(decoder);
}

static RaMedia *open_input(GstRaDecoder *self, GError **error) {
  GstRaDecoderPrivate *priv = private_of(self);
  g_autoptr(GBytes) bytes = gst_ra_loader_finish(&priv->loader, error);
  if (!bytes)
    return NULL;
  GST_DEBUG_OBJECT(self, "opening %zu bytes from %s", g_bytes_get_size(bytes), GST_STR_NULL(priv->loader.uri));
  g_auto(RaOptions) options = gst_ra_copy_options(self, &priv->options);
  if (!gst_ra_uri_options(priv->loader.uri, GST_RA_DECODER_GET_CLASS(self)->format->options, &options, error))
    return NULL;
  g_autoptr(RaCache) cache = gst_ra_get_cache(GST_ELEMENT(self), FALSE);
  g_autofree char *name = gst_ra_uri_name(priv->loader.uri);
  g_autofree char *path = name ? gst_ra_uri_path(priv->loader.uri) : NULL;
  RaInput input = {cache, path, name, bytes,
                   .remote = name && !path ? gst_ra_remote_files(priv->loader.uri, priv->srcpad) : NULL};
  return ra_media_open(GST_RA_DECODER_GET_CLASS(self)->format, &input, &options, error);
}

static GstFlowReturn start_playback(GstRaDecoder *self) {
  GstRaDecoderPrivate *priv = private_of(self);
  g_autoptr(GError) error = NULL;
  RaMedia *media = open_input(self, &error);
  if (!media) {
    if (GST_PAD_IS_FLUSHING(priv->srcpad))
      return GST_FLOW_FLUSHING;
    gst_ra_post_error(GST_ELEMENT(self), priv->loader.uri, error);
    return GST_RA_FLOW_FAILED;
  }
  /* playbin3 knows a stream by the event that upstream sent, so in push mode that one is passed on. */
  GstEvent *start = priv->loader.stream_start
                        ? gst_event_ref(priv->loader.stream_start)
                        : gst_ra_stream_start(priv->srcpad, GST_ELEMENT(self), NULL, gst_util_group_id_next());
  priv->playback = gst_ra_playback_new(priv->loader.uri, priv->srcpad, &priv->playhead, media, start);
  gst_element_post_message(GST_ELEMENT(self), gst_message_new_duration_changed(GST_OBJECT(self)));
  return GST_FLOW_OK;
}

static void run_task(gpointer self) {
  GstRaDecoderPrivate *priv = private_of(self);
  GstFlowReturn flow = priv->playback       ? gst_ra_playback_step(priv->playback)
                       : priv->loader.ended ? start_playback(self)
                                            : gst_ra_loader_pull(&priv->loader);
  if (flow != GST_FLOW_OK)
    gst_ra_playhead_finish(&priv->playhead, flow);
}

static void end_input(GstRaDecoderPrivate *priv) {
  if (priv->loader.ended)
    return;
  priv->loader.ended = TRUE;
  gst_ra_playhead_allow_task(&priv->playhead, TRUE);
  gst_ra_playhead_start_task(&priv->playhead);
}

static void expect_new_input(GstRaDecoderPrivate *priv) {
  gst_ra_playhead_allow_task(&priv->playhead, FALSE);
  g_clear_pointer(&priv->playback, gst_ra_playback_free);
  gst_ra_loader_restart(&priv->loader);
  gst_ra_playhead_reset(&priv->playhead);
  priv->last_end = 0;
}

/* Takes `uri`. The playback must be gone. */
static void set_stream(GstRaDecoderPrivate *priv, GstEvent *stream_start, char *uri) {
  gst_event_replace(&priv->loader.stream_start, stream_start);
  g_free(priv->loader.uri);
  priv->loader.uri = uri;
}

/* Plays what has come without ending the stream, and waits. Returns the running time of the end, if it is reached. */
static GstClockTime play_out(GstRaDecoderPrivate *priv) {
  GST_DEBUG_OBJECT(priv->srcpad, "the file is complete, and another may follow");
  gst_ra_playhead_expect_more(&priv->playhead, TRUE);
  end_input(priv);
  return GST_PAD_IS_FLUSHING(priv->loader.sinkpad) ? GST_CLOCK_TIME_NONE
                                                   : gst_ra_playhead_wait_for_end(&priv->playhead);
}

static void end_stream(GstRaDecoderPrivate *priv) {
  if (gst_ra_playhead_expect_more(&priv->playhead, FALSE))
    gst_ra_playhead_start_task(&priv->playhead); /* which has played out, and now passes the end on */
  end_input(priv);
}

/* We start to play only when a file is all in, and by then a playlist sends the next. It waits here for its turn. */
static void start_stream(GstRaDecoderPrivate *priv, GstEvent *stream_start) {
  char *uri = gst_ra_upstream_uri(priv->loader.sinkpad, stream_start);
  if (gst_ra_loader_is_followed_by(&priv->loader, stream_start)) {
    GstClockTime end = play_out(priv);
    expect_new_input(priv);
    priv->last_end = end;
  }
  set_stream(priv, stream_start, uri);
}

static GstFlowReturn chain(GstPad *pad, GstObject *self, GstBuffer *buffer) {
  return gst_ra_loader_push(&private_of(self)->loader, buffer);
}

static gboolean sink_event(GstPad *pad, GstObject *self, GstEvent *event) {
  GstRaDecoderPrivate *priv = private_of(self);
  g_autoptr(GstEvent) owned = event;
  GstEventType type = GST_EVENT_TYPE(event);
  GST_DEBUG_OBJECT(pad, "received %" GST_PTR_FORMAT, (void *)event);
  if (GST_PAD_MODE(pad) != GST_PAD_MODE_PUSH)
    return TRUE;
  if (type == GST_EVENT_STREAM_START)
    start_stream(priv, event);
  else if (type == GST_EVENT_SEGMENT && !priv->loader.ended)
    gst_ra_playhead_follow(&priv->playhead, event, priv->last_end);
  else if (type == GST_EVENT_EOS)
    end_stream(priv);
  else if (type == GST_EVENT_FLUSH_STOP)
    expect_new_input(priv);
  if (type != GST_EVENT_FLUSH_STOP && GST_EVENT_IS_SERIALIZED(event))
    return TRUE; /* these describe bytes, not frames */
  gboolean sent = gst_pad_push_event(priv->srcpad, g_steal_pointer(&owned));
  if (type == GST_EVENT_FLUSH_START)
    gst_ra_playhead_allow_task(&priv->playhead, FALSE); /* which lets a waiting stream go */
  return sent;
}

/* A query that is in line with the bytes has nothing to do with the frames, which only start after them. */
static gboolean sink_query(GstPad *pad, GstObject *self, GstQuery *query) {
  const GstStructure *fields = gst_query_get_structure(query);
  if (fields && gst_structure_has_field(fields, GST_RA_PLAY_OUT))
    play_out(private_of(self));
  return GST_QUERY_IS_SERIALIZED(query) ? GST_QUERY_TYPE(query) == GST_QUERY_DRAIN
                                        : gst_pad_query_default(pad, self, query);
}

/* decodebin locks an element's state while plugging it, and links the source pad only after starting it. A task of
 * our own would race with that; pushed input comes from the thread that does the plugging, and so comes after it. */
static gboolean sink_activate(GstPad *pad, GstObject *self) {
  return gst_element_is_locked_state(GST_ELEMENT(self)) ? gst_pad_activate_mode(pad, GST_PAD_MODE_PUSH, TRUE)
                                                        : gst_ra_activate_sink(pad, self);
}

static gboolean sink_activate_mode(GstPad *pad, GstObject *self, GstPadMode mode, gboolean active) {
  return gst_ra_playhead_activate(&private_of(self)->playhead, mode, active);
}

static gboolean src_event(GstPad *pad, GstObject *self, GstEvent *event) {
  if (GST_EVENT_TYPE(event) == GST_EVENT_QOS)
    return gst_ra_playhead_take_qos(&private_of(self)->playhead, event);
  if (GST_EVENT_TYPE(event) != GST_EVENT_SEEK && GST_EVENT_TYPE(event) != GST_EVENT_TOC_SELECT)
    return gst_pad_event_default(pad, self, event);
  g_autoptr(GstEvent) seek =
      GST_EVENT_TYPE(event) == GST_EVENT_SEEK ? gst_event_ref(event) : gst_ra_chapter_seek(pad, event);
  gst_event_unref(event);
  return seek && gst_ra_playhead_seek_task(&private_of(self)->playhead, seek, NULL);
}

static gboolean src_query(GstPad *pad, GstObject *self, GstQuery *query) {
  return gst_ra_playhead_query(&private_of(self)->playhead, pad, query);
}

static GstStateChangeReturn change_state(GstElement *self, GstStateChange transition) {
  GstStateChangeReturn result = GST_ELEMENT_CLASS(gst_ra_decoder_parent_class)->change_state(self, transition);
  if (transition == GST_STATE_CHANGE_PAUSED_TO_READY) {
    expect_new_input(private_of(self));
    set_stream(private_of(self), NULL, NULL);
  }
  return result;
}

/* The sink template is the subclass's, which an instance has only once it is constructed. */
static void constructed(GObject *self) {
  G_OBJECT_CLASS(gst_ra_decoder_parent_class)->constructed(self);
  GstPad *sinkpad = gst_pad_new_from_template(gst_element_get_pad_template(GST_ELEMENT(self), "sink"), "sink");
  gst_pad_set_activate_function(sinkpad, sink_activate);
  gst_pad_set_activatemode_function(sinkpad, sink_activate_mode);
  gst_pad_set_query_function(sinkpad, sink_query);
  gst_pad_set_chain_function(sinkpad, chain);
  gst_pad_set_event_function(sinkpad, sink_event);
  gst_ra_loader_init(&private_of(self)->loader, sinkpad);
  gst_element_add_pad(GST_ELEMENT(self), sinkpad);
}

static void finalize(GObject *self) {
  GstRaDecoderPrivate *priv = private_of(self);
  gst_ra_loader_clear(&priv->loader);
  ra_options_clear(&priv->options);
  gst_ra_playhead_clear(&priv->playhead);
  G_OBJECT_CLASS(gst_ra_decoder_parent_class)->finalize(self);
}

static void gst_ra_decoder_init(GstRaDecoder *self) {
  GstRaDecoderPrivate *priv = private_of(self);
  priv->options = ra_options_default();
  priv->srcpad = gst_pad_new_from_static_template(&src_template, "src");
  gst_pad_set_event_function(priv->srcpad, src_event);
  gst_pad_set_query_function(priv->srcpad, src_query);
  gst_pad_use_fixed_caps(priv->srcpad);
  gst_element_add_pad(GST_ELEMENT(self), priv->srcpad);
  gst_ra_playhead_init(&priv->playhead, GST_ELEMENT(self), priv->srcpad, run_task, TRUE);
}

static void gst_ra_decoder_class_init(GstRaDecoderClass *klass) {
  G_OBJECT_CLASS(klass)->constructed = constructed;
  G_OBJECT_CLASS(klass)->finalize = finalize;
  GST_ELEMENT_CLASS(klass)->change_state = change_state;
  gst_element_class_add_static_pad_template(GST_ELEMENT_CLASS(klass), &src_template);
}

static void set_property(GObject *self, guint id, const GValue *value, GParamSpec *spec) {
  gst_ra_set_option(self, &private_of(self)->options, spec, value);
}

static void get_property(GObject *self, guint id, GValue *value, GParamSpec *spec) {
  gst_ra_get_option(self, &private_of(self)->options, spec, value);
}

GstCaps *gst_ra_decoder_caps(const char *element) {
  GstCaps *caps = gst_caps_new_empty();
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format))
    if (element ? g_str_equal(format->element, element) : format->open != NULL)
      gst_caps_append_structure(caps, gst_structure_new_empty(format->media_type));
  GST_MINI_OBJECT_FLAG_SET(caps, GST_MINI_OBJECT_FLAG_MAY_BE_LEAKED); /* a class keeps them */
  return caps;
}

void gst_ra_decoder_class_set_formats(GstRaDecoderClass *klass, const char *element) {
  g_autoptr(GPtrArray) options = g_ptr_array_new();
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format)) {
    if (g_str_equal(format->element, element)) {
      klass->format = klass->format ? klass->format : format;
      ra_option_list_merge(format->options, options);
    }
  }
  g_ptr_array_add(options, NULL);
  G_OBJECT_CLASS(klass)->set_property = set_property;
  G_OBJECT_CLASS(klass)->get_property = get_property;
  gst_ra_install_options(G_OBJECT_CLASS(klass), (RaOptionList)options->pdata);
  g_autoptr(GstCaps) caps = gst_ra_decoder_caps(element);
  gst_element_class_add_pad_template(GST_ELEMENT_CLASS(klass),
                                     gst_pad_template_new("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
}
