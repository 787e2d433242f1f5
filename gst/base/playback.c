#include "base/playback.h"

#include "base/chapters.h"
#include "base/output.h"
#include "base/pads.h"
#include "base/upstream.h"

struct GstRaPlayback {
  const char *uri;
  GstPad *pad;
  GstRaPlayhead *playhead;
  RaMedia *media;
  GstEvent *stream_start;
  GstRaOutput *output;
  GArray *scene;

  GstSegment segment;
  guint64 first, end; /* the segment's frames that are still to come */
  gboolean backwards, discont;
  gboolean announced, warned;
};

static void warn_once(GstRaPlayback *self) {
  g_autofree char *warning = self->warned ? NULL : ra_media_warning(self->media);
  if (warning)
    gst_ra_post_warning(self->playhead->element, self->uri, warning);
  self->warned |= warning != NULL;
}

GstRaPlayback *gst_ra_playback_new(const char *uri, GstPad *pad, GstRaPlayhead *playhead, RaMedia *media,
                                   GstEvent *stream_start) {
  GstRaPlayback *self = g_new(GstRaPlayback, 1);
  *self = (GstRaPlayback){uri, pad, playhead, media, stream_start, .scene = ra_scene_new()};
  warn_once(self);
  const RaClip *clip = self->media->clip;
  GstRaVideo video = {GST_VIDEO_FORMAT_RGBA, clip->canvas, self->media->scale, self->media->background,
                      self->media->rate};
  self->output = gst_ra_output_new(pad, &video);
  gst_ra_playhead_open(playhead, self->media->rate, ra_media_frames(self->media), TRUE, TRUE, &self->segment);
  return self;
}

void gst_ra_playback_free(GstRaPlayback *self) {
  gst_ra_output_free(self->output);
  ra_media_free(self->media);
  gst_event_unref(self->stream_start);
  g_array_unref(self->scene);
  g_free(self);
}

/* A flush can swallow the opening events on their way; the next segment then sends them again. */
static void send_events(GstRaPlayback *self, const GstSegment *segment) {
  const RaClip *clip = self->media->clip;
  gboolean fresh = !self->announced;
  if (fresh)
    gst_pad_push_event(self->pad, gst_event_ref(self->stream_start));
  gst_ra_reopen_pad(self->pad);
  if (fresh)
    gst_ra_output_send_caps(self->output);
  gst_ra_playhead_push_event(self->playhead, gst_event_new_segment(segment));
  if (fresh)
    gst_pad_push_event(self->pad, gst_event_new_tag(gst_tag_list_new(GST_TAG_VIDEO_CODEC, clip->codec, NULL)));
  if (fresh && clip->chapters->len) {
    g_autoptr(GstToc) toc = gst_ra_make_toc(clip, self->media->rate);
    gst_element_post_message(GST_PAD_PARENT(self->pad), gst_message_new_toc(GST_OBJECT_PARENT(self->pad), toc, FALSE));
    gst_pad_push_event(self->pad, gst_event_new_toc(toc, FALSE));
  }
  self->announced |= !GST_PAD_IS_FLUSHING(self->pad);
}

static void start_segment(GstRaPlayback *self, const GstSegment *segment) {
  RaRate rate = self->media->rate;
  self->backwards = segment->rate < 0;
  GstClockTime from = self->backwards ? segment->start : segment->position;
  GstClockTime to = self->backwards ? segment->position : MIN(segment->stop, segment->duration);
  self->first = gst_ra_index_at(rate, from);
  /* A segment of no length still shows the frame that it lies in. */
  self->end = MIN(segment->start == segment->stop ? self->first + 1
                  : from < to                     ? gst_ra_count_before(rate, to)
                                                  : 0,
                  ra_media_frames(self->media));
  self->discont = TRUE;
  send_events(self, segment);
}

GstFlowReturn gst_ra_playback_step(GstRaPlayback *self) {
  if (gst_ra_playhead_take_move(self->playhead, &self->segment) || !self->announced)
    start_segment(self, &self->segment);
  if (self->first >= self->end)
    return GST_FLOW_EOS;

  guint64 frame = self->backwards ? --self->end : self->first++;
  GstFlowReturn flow = gst_ra_playhead_claim(self->playhead, frame);
  self->discont |= flow == GST_RA_FLOW_LATE;
  if (flow != GST_FLOW_OK)
    return flow == GST_RA_FLOW_LATE ? GST_FLOW_OK : flow;
  RaClip *clip = self->media->clip;
  g_autoptr(GError) error = NULL;
  if (!ra_clip_show(clip, (guint)(frame % clip->frames), self->scene, &error)) {
    if (GST_PAD_IS_FLUSHING(self->pad)) /* which stops a file from being fetched */
      return GST_FLOW_FLUSHING;
    gst_ra_post_error(self->playhead->element, self->uri, error);
    return GST_RA_FLOW_FAILED;
  }
  warn_once(self);
  flow = gst_ra_output_push(self->output, self->scene, frame, self->discont);
  self->discont = self->backwards;
  if (flow == GST_FLOW_EOS) /* the task may be started once more, to pass the end on */
    self->first = self->end;
  return flow;
}
