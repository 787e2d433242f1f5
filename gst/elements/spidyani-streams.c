#include "elements/spidyani-streams.h"

#include <gst/base/base.h>

#include "base/common.h"
#include "base/output.h"
#include "base/pads.h"

#define SAMPLE_RATE ((RaRate){RA_SPIDY_SAMPLE_RATE, 1})

static GstStaticPadTemplate video_template = GST_STATIC_PAD_TEMPLATE(
    "video", GST_PAD_SRC, GST_PAD_SOMETIMES, GST_STATIC_CAPS(GST_RA_VIDEO_CAPS("RGB8P, I420, RGBx")));
static GstStaticPadTemplate audio_template = GST_STATIC_PAD_TEMPLATE(
    "audio", GST_PAD_SRC, GST_PAD_SOMETIMES,
    GST_STATIC_CAPS(
        "audio/x-raw, format = (string) S8, layout = (string) interleaved, rate = (int) 22050, channels = (int) 1"));

typedef struct {
  GstPad *pad;
  gboolean discont;
} Stream;

struct GstSpidyaniStreams {
  GstRaPlayhead *playhead;
  GstPadEventFunction on_event;
  GstPadQueryFunction on_query;
  RaSpidyFacts facts;
  Stream video, audio; /* the audio's pad is NULL until a film has sound */
  gboolean silent;     /* the rest of the film has no sound, but the stream goes on */
  guint64 next_sample, last_frame;
  GstRaOutput *output;
  GArray *scene;
  GstFlowCombiner *combiner;
  GstSegment segment;
  gboolean segment_due, tagged;
};

void gst_spidyani_streams_add_templates(GstElementClass *element_class) {
  gst_element_class_add_static_pad_template(element_class, &video_template);
  gst_element_class_add_static_pad_template(element_class, &audio_template);
}

/* Takes `caps`. On a new pad they are only stored, for whoever looks at it, and leave with the first push. */
static void start_stream(GstSpidyaniStreams *self, Stream *stream, GstStaticPadTemplate *template, GstCaps *caps,
                         guint group_id) {
  gboolean is_new = !stream->pad;
  if (is_new) {
    stream->pad = gst_pad_new_from_static_template(template, template->name_template);
    gst_pad_set_event_function(stream->pad, self->on_event);
    gst_pad_set_query_function(stream->pad, self->on_query);
    gst_pad_set_active(stream->pad, TRUE);
  }
  g_autoptr(GstEvent) start =
      gst_ra_stream_start(stream->pad, self->playhead->element, template->name_template, group_id);
  g_autoptr(GstEvent) caps_event = gst_event_new_caps(caps);
  gst_caps_unref(caps);
  if (!is_new) {
    gst_pad_push_event(stream->pad, g_steal_pointer(&start));
    return;
  }
  gst_pad_store_sticky_event(stream->pad, start);
  gst_pad_store_sticky_event(stream->pad, caps_event);
  gst_flow_combiner_add_pad(self->combiner, stream->pad);
  gst_element_add_pad(self->playhead->element, stream->pad);
}

GstSpidyaniStreams *gst_spidyani_streams_new(GstRaPlayhead *playhead, GstPadEventFunction on_event,
                                             GstPadQueryFunction on_query) {
  GstSpidyaniStreams *self = g_new(GstSpidyaniStreams, 1);
  *self =
      (GstSpidyaniStreams){playhead, on_event, on_query, .scene = ra_scene_new(), .combiner = gst_flow_combiner_new()};
  return self;
}

void gst_spidyani_streams_open(GstSpidyaniStreams *self, const RaSpidyFacts *facts, guint scale, guint group_id) {
  gboolean is_first = !self->video.pad;
  self->facts = *facts;
  self->tagged = FALSE;
  GstRaVideo video = {GST_VIDEO_FORMAT_RGB8P, ra_rect(0, 0, facts->header.width, facts->header.height), scale, 0,
                      facts->rate};

  /* The peer is known only once the pad has been added, and until then it has to be able to link for I420 too. */
  start_stream(self, &self->video, &video_template, gst_ra_video_native_caps(&video), group_id);
  g_clear_pointer(&self->output, gst_ra_output_free);
  self->output = gst_ra_output_new(self->video.pad, &video);
  gst_ra_output_send_caps(self->output);
  gst_pad_use_fixed_caps(self->video.pad);

  if (facts->has_sound || self->audio.pad)
    start_stream(self, &self->audio, &audio_template, gst_static_pad_template_get_caps(&audio_template), group_id);
  if (is_first)
    gst_element_no_more_pads(self->playhead->element);
}

void gst_spidyani_streams_free(GstSpidyaniStreams *self) {
  gst_ra_output_free(self->output);
  gst_element_remove_pad(self->playhead->element, self->video.pad);
  if (self->audio.pad)
    gst_element_remove_pad(self->playhead->element, self->audio.pad);
  gst_flow_combiner_free(self->combiner);
  g_array_unref(self->scene);
  g_free(self);
}

RaSpidyRange gst_spidyani_streams_range(const GstSpidyaniStreams *self, const GstSegment *segment) {
  RaSpidyRange range = {gst_ra_index_at(self->facts.rate, segment->position), G_MAXUINT64,
                        gst_ra_count_before(SAMPLE_RATE, segment->position), G_MAXUINT64};
  if (GST_CLOCK_TIME_IS_VALID(segment->stop)) {
    range.end_frame = MAX(gst_ra_count_before(self->facts.rate, segment->stop), range.first_frame + 1);
    range.end_sample = gst_ra_count_before(SAMPLE_RATE, segment->stop);
  }
  return range;
}

void gst_spidyani_streams_set_segment(GstSpidyaniStreams *self, const GstSegment *segment) {
  self->segment = *segment;
  self->segment_due = self->video.discont = self->audio.discont = TRUE;
  self->silent = self->audio.pad && !self->facts.has_sound;
  self->next_sample = gst_ra_count_before(SAMPLE_RATE, segment->position);
}

static void send_tags(const GstSpidyaniStreams *self, GstPad *pad, const char *codec_tag, const char *codec) {
  const char *language = ra_spidy_language_code(&self->facts.header);
  GstTagList *tags = gst_tag_list_new(codec_tag, codec, NULL),
             *global = gst_tag_list_new(GST_TAG_CONTAINER_FORMAT, "SpidyAni", NULL);
  if (language)
    gst_tag_list_add(tags, GST_TAG_MERGE_REPLACE, GST_TAG_LANGUAGE_CODE, language, NULL);
  gst_tag_list_set_scope(global, GST_TAG_SCOPE_GLOBAL);
  gst_pad_push_event(pad, gst_event_new_tag(global));
  gst_pad_push_event(pad, gst_event_new_tag(tags));
}

static void send_segment(GstSpidyaniStreams *self) {
  self->segment_due = FALSE;
  gst_ra_reopen_pad(self->video.pad);
  if (self->audio.pad)
    gst_ra_reopen_pad(self->audio.pad);
  gst_flow_combiner_reset(self->combiner);
  if (!self->tagged)
    gst_ra_output_send_caps(self->output); /* in case a flush swallowed them */
  gst_ra_playhead_push_event(self->playhead, gst_event_new_segment(&self->segment));
  if (self->tagged)
    return;
  send_tags(self, self->video.pad, GST_TAG_VIDEO_CODEC, ra_spidy_codec_name(&self->facts.header));
  if (self->audio.pad)
    send_tags(self, self->audio.pad, GST_TAG_AUDIO_CODEC, "Uncompressed 8-bit PCM audio");
  self->tagged = !GST_PAD_IS_FLUSHING(self->video.pad);
}

static GstFlowReturn push_frame(GstSpidyaniStreams *self, const RaSpidyOutput *output) {
  GstFlowReturn flow = gst_ra_playhead_claim(self->playhead, output->position);
  self->video.discont |= flow == GST_RA_FLOW_LATE;
  if (flow != GST_FLOW_OK)
    return flow == GST_RA_FLOW_LATE ? GST_FLOW_OK : flow;
  ra_scene_add(g_array_set_size(self->scene, 0), output->sprite);
  flow = gst_ra_output_push(self->output, self->scene, output->position, self->video.discont);
  self->video.discont = FALSE;
  return gst_flow_combiner_update_pad_flow(self->combiner, self->video.pad, flow);
}

static GstFlowReturn push_samples(GstSpidyaniStreams *self, const RaSpidyOutput *output) {
  GstBuffer *buffer = gst_buffer_new_memdup(output->samples, output->count);
  gst_ra_stamp(buffer, SAMPLE_RATE, output->position, output->count, self->audio.discont);
  self->audio.discont = FALSE;
  self->next_sample = output->position + output->count;
  return gst_flow_combiner_update_pad_flow(self->combiner, self->audio.pad, gst_pad_push(self->audio.pad, buffer));
}

/* Up to the end of `frame`. Muxers take no gap in sound. */
static GstFlowReturn push_silence(GstSpidyaniStreams *self, guint64 frame) {
  static const guint8 silence[2048] = {0};
  guint64 end = gst_ra_count_before(SAMPLE_RATE, gst_ra_time_of(self->facts.rate, frame + 1));
  GstFlowReturn flow = GST_FLOW_OK;
  while (flow == GST_FLOW_OK && self->next_sample < end)
    flow = push_samples(self, &(RaSpidyOutput){self->next_sample, .samples = silence,
                                               .count = (gsize)MIN(end - self->next_sample, sizeof silence)});
  return flow;
}

/* Players and muxers would wait for more sound. Within a segment seek the stream has to stay open, so they are told
 * that none comes up to its end. */
static GstFlowReturn end_sound(GstSpidyaniStreams *self, const RaSpidyOutput *output) {
  GST_DEBUG_OBJECT(self->audio.pad, "the sound ends at sample %" G_GUINT64_FORMAT, output->position);
  self->silent = gst_ra_playhead_is_followed(self->playhead);
  if (self->silent)
    return GST_FLOW_OK;
  if (!(self->segment.flags & GST_SEGMENT_FLAG_SEGMENT)) {
    GstEvent *end = gst_event_new_eos();
    g_autoptr(GstEvent) segment = gst_pad_get_sticky_event(self->audio.pad, GST_EVENT_SEGMENT, 0);
    if (segment)
      gst_event_set_seqnum(end, gst_event_get_seqnum(segment));
    gst_pad_push_event(self->audio.pad, end);
    return gst_flow_combiner_update_pad_flow(self->combiner, self->audio.pad,
                                             gst_pad_is_linked(self->audio.pad) ? GST_FLOW_EOS : GST_FLOW_NOT_LINKED);
  }
  GstClockTime start = gst_ra_time_of(SAMPLE_RATE, output->position);
  GstClockTime end = MIN(self->segment.stop, gst_ra_time_of(self->facts.rate, self->facts.frames));
  if (start < end)
    gst_pad_push_event(self->audio.pad, gst_event_new_gap(start, end - start));
  return GST_FLOW_OK;
}

GstFlowReturn gst_spidyani_streams_push(GstSpidyaniStreams *self, RaSpidyEvent event, const RaSpidyOutput *output) {
  if (self->segment_due)
    send_segment(self);
  GstFlowReturn flow = GST_FLOW_OK;
  switch (event) {
  case RA_SPIDY_FRAME:
    self->last_frame = output->position;
    flow = self->silent ? push_silence(self, self->last_frame) : flow;
    return flow == GST_FLOW_OK ? push_frame(self, output) : flow;
  case RA_SPIDY_SAMPLES:
    return push_samples(self, output);
  case RA_SPIDY_SOUND_END:
    return end_sound(self, output);
  default:
    flow = self->silent ? push_silence(self, self->last_frame) : flow;
    return flow == GST_FLOW_OK ? GST_FLOW_EOS : flow;
  }
}
