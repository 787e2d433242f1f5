#include "outputs/video/pipeline.h"

#include "base/chapters.h"
#include "base/common.h"
#include "base/output.h"
#include "base/timing.h"
#include "cli.h"
#include "outputs/video/missing.h"

#define POLL_INTERVAL (50 * GST_MSECOND)

/* The sound has to wait for all the frames that the video encoder holds back. */
#define SOUND_INPUT "queue name=audio max-size-time=0 max-size-buffers=0 max-size-bytes=0 ! audioconvert dithering=none"

struct CliPipeline {
  GstElement *bin;
  GstPad *video, *audio; /* ours, outside the bin; `audio` is NULL without sound */
  guint64 samples;       /* pushed so far */
};

static gpointer start_gstreamer(gpointer unused) {
  gst_init(NULL, NULL);
  gst_ra_init_debug();
  return NULL;
}

gboolean cli_has_element(const char *name) {
  static GOnce once = G_ONCE_INIT;
  g_once(&once, start_gstreamer, NULL);
  return gst_registry_check_feature_version(gst_registry_get(), name, 0, 0, 0);
}

static gpointer fail_missing(const char *element, GError **error) {
  g_autofree char *system = g_get_os_info("ID");
  g_autofree char *kin = g_get_os_info("ID_LIKE");
  g_autofree char *advice = cli_missing_element_advice(element, system, kin);
  g_clear_error(error);
  g_set_error_literal(error, CLI_LACKING, 0, advice);
  return NULL;
}

static GstElement *parse(const char *description, GError **error) {
  if (!cli_has_element("fdsink"))
    return fail_missing("fdsink", error);
  g_autoptr(GstParseContext) context = gst_parse_context_new();
  GstElement *bin = gst_parse_launch_full(description, context, GST_PARSE_FLAG_FATAL_ERRORS, error);
  g_auto(GStrv) missing = gst_parse_context_get_missing_elements(context);
  if (!bin && missing && !cli_has_element(missing[0]))
    return fail_missing(missing[0], error);
  return bin ? gst_object_ref_sink(bin) : NULL;
}

GstElement *cli_pipeline_element(CliPipeline *self, const char *name) {
  g_autoptr(GstElement) element = gst_bin_get_by_name(GST_BIN(self->bin), name);
  return element; /* the bin keeps it */
}

static GstPad *new_pad(CliPipeline *self, const char *element) {
  g_autoptr(GstPad) peer = gst_element_get_static_pad(cli_pipeline_element(self, element), "sink");
  GstPad *pad = gst_object_ref_sink(gst_pad_new(element, GST_PAD_SRC));
  gst_pad_link_full(pad, peer, GST_PAD_LINK_CHECK_NOTHING);
  gst_pad_set_active(pad, TRUE);
  return pad;
}

CliPipeline *cli_pipeline_new(const RaMedia *media, const char *video, const char *audio, const char *muxer,
                              GError **error) {
  g_autoptr(GString) description = g_string_new(media->sample_rate ? "queue name=video ! " : "");
  g_string_append_printf(description, "%s ! %s name=muxer ! fdsink name=sink sync=false async=false", video, muxer);
  if (media->sample_rate)
    g_string_append_printf(description, " " SOUND_INPUT " ! %s ! muxer.", audio);
  GstElement *bin = parse(description->str, error);
  if (!bin)
    return NULL;
  CliPipeline *self = g_new(CliPipeline, 1);
  *self = (CliPipeline){bin};
  self->video = new_pad(self, media->sample_rate ? "video" : "frames");
  self->audio = media->sample_rate ? new_pad(self, "audio") : NULL;
  return self;
}

void cli_pipeline_free(CliPipeline *self) {
  gst_object_unref(self->bin);
  gst_object_unref(self->video);
  gst_clear_object(&self->audio);
  g_free(self);
}

static void start_segment(GstPad *pad, const RaMedia *media) {
  GstSegment segment;
  gst_segment_init(&segment, GST_FORMAT_TIME);
  gst_pad_push_event(pad, gst_event_new_segment(&segment));
  if (media->clip->language)
    gst_pad_push_event(pad, gst_event_new_tag(gst_tag_list_new(GST_TAG_LANGUAGE_CODE, media->clip->language, NULL)));
}

static GstRaOutput *start_streams(CliPipeline *self, const CliOutput *output) {
  const RaMedia *media = output->media;
  gst_pad_push_event(self->video, gst_event_new_stream_start("video"));
  GstRaOutput *frames =
      gst_ra_output_new(self->video, &(GstRaVideo){media->is_streamed ? GST_VIDEO_FORMAT_RGB8P : GST_VIDEO_FORMAT_RGBA,
                                                   media->clip->canvas, media->scale, media->background, media->rate});
  gst_ra_output_send_caps(frames);
  start_segment(self->video, media);
  g_autoptr(GstToc) toc =
      media->clip->chapters->len && !output->is_chapter ? gst_ra_make_toc(media->clip, media->rate) : NULL;
  if (toc)
    gst_pad_push_event(self->video, gst_event_new_toc(toc, FALSE));
  if (self->audio) {
    g_autoptr(GstCaps) caps =
        gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING, "S8", "layout", G_TYPE_STRING, "interleaved",
                            "rate", G_TYPE_INT, (gint)media->sample_rate, "channels", G_TYPE_INT, 1, NULL);
    gst_pad_push_event(self->audio, gst_event_new_stream_start("audio"));
    gst_pad_push_event(self->audio, gst_event_new_caps(caps));
    start_segment(self->audio, media);
  }
  return frames;
}

/* Empties `sound`. The stream ends as soon as it is over, or the muxer would wait for more. */
static GstFlowReturn push_sound(CliPipeline *self, const RaMedia *media, GByteArray *sound) {
  GstFlowReturn flow = GST_FLOW_OK;
  if (sound->len) {
    GstBuffer *buffer = gst_buffer_new_memdup(sound->data, sound->len);
    gst_ra_stamp(buffer, (RaRate){(gint)media->sample_rate, 1}, self->samples, sound->len, self->samples == 0);
    self->samples += sound->len;
    g_byte_array_set_size(sound, 0);
    flow = gst_pad_push(self->audio, buffer);
  }
  if (self->audio && ra_media_sound_has_ended(media) && !GST_PAD_IS_EOS(self->audio))
    gst_pad_push_event(self->audio, gst_event_new_eos());
  return flow;
}

/* Gives GST_FLOW_EOS once all is pushed. `error` is set if the input failed, or the user interrupted. */
static GstFlowReturn push_all(CliPipeline *self, const CliOutput *output, GstRaOutput *frames, GError **error) {
  g_autoptr(GArray) scene = ra_scene_new();
  g_autoptr(GByteArray) sound = g_byte_array_new();
  GstFlowReturn flow = GST_FLOW_OK;
  for (guint64 frame = 0, end = 0; flow == GST_FLOW_OK && !cli_interrupted(error); frame++) {
    if (frame == end) {
      end += ra_media_read(output->media, scene, sound, error);
      flow = push_sound(self, output->media, sound);
    }
    if (frame == end)
      return flow == GST_FLOW_OK ? GST_FLOW_EOS : flow;
    flow = flow == GST_FLOW_OK ? gst_ra_output_push(frames, scene, frame, frame == 0) : flow;
    if (output->frames_done)
      g_atomic_int_inc(output->frames_done);
  }
  return flow;
}

static void take_error(GstMessage *message, GError **error) {
  g_autofree char *debug = NULL;
  g_autoptr(GError) cause = NULL;
  gst_message_parse_error(message, &cause, &debug);
  const char *detail = debug ? strrchr(debug, '\n') : NULL;
  g_set_error(error, cause->domain, cause->code, "%s%s%s%s", cause->message, detail ? " (" : "",
              detail ? detail + 1 : "", detail ? ")" : "");
}

/* After `flow`, the muxer's thread has the last word. */
static gboolean wait_for_end(CliPipeline *self, GstFlowReturn flow, GError **error) {
  if (flow == GST_FLOW_EOS)
    gst_pad_push_event(self->video, gst_event_new_eos());
  g_autoptr(GstMessage) message = NULL;
  do
    message =
        gst_bus_timed_pop_filtered(GST_ELEMENT_BUS(self->bin), POLL_INTERVAL, GST_MESSAGE_EOS | GST_MESSAGE_ERROR);
  while (!message && flow == GST_FLOW_EOS && !cli_interrupted(error));
  if (message && GST_MESSAGE_TYPE(message) == GST_MESSAGE_ERROR)
    take_error(message, error);
  else if (flow != GST_FLOW_EOS)
    g_set_error(error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_FAILED, "the encoder stopped: %s",
                gst_flow_get_name(flow));
  return flow == GST_FLOW_EOS && message && GST_MESSAGE_TYPE(message) == GST_MESSAGE_EOS;
}

gboolean cli_pipeline_run(CliPipeline *self, const CliOutput *output, GError **error) {
  gboolean started = gst_element_set_state(self->bin, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE;
  GstRaOutput *frames = started ? start_streams(self, output) : NULL;
  GError *problem = NULL;
  GstFlowReturn flow = started ? push_all(self, output, frames, &problem) : GST_FLOW_ERROR;
  gboolean ended = !problem && wait_for_end(self, flow, &problem);
  gst_element_set_state(self->bin, GST_STATE_NULL);
  g_clear_pointer(&frames, gst_ra_output_free);
  if (problem)
    g_propagate_error(error, problem);
  return ended;
}
