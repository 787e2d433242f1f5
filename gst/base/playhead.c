#include "base/playhead.h"

#include "base/common.h"

#define LOCKED(playhead) G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(playhead)->lock)

void gst_ra_playhead_init(GstRaPlayhead *self, GstElement *element, GstPad *task_pad, GstTaskFunction task,
                          gboolean reversible) {
  *self = (GstRaPlayhead){element, task_pad, task, reversible};
  g_mutex_init(&self->task_lock);
  g_mutex_init(&self->lock);
  g_cond_init(&self->task_changed);
  gst_ra_playhead_reset(self);
}

void gst_ra_playhead_clear(GstRaPlayhead *self) {
  gst_clear_event(&self->early_seek);
  g_mutex_clear(&self->task_lock);
  g_mutex_clear(&self->lock);
  g_cond_clear(&self->task_changed);
}

void gst_ra_playhead_reset(GstRaPlayhead *self) {
  LOCKED(self);
  self->rate = (RaRate){0, 1};
  self->shown = self->overdue = 0;
  self->seqnum = gst_util_seqnum_next();
  self->moved = self->followed = FALSE;
  self->flushes = 0;
  gst_segment_init(&self->segment, GST_FORMAT_TIME);
  gst_clear_event(&self->early_seek);
}

/* Every frame is a key frame, so such a seek only moves to a frame's edge. */
static gint64 snap(RaRate rate, gint64 time, GstSeekFlags flags, gboolean backwards) {
  guint64 earlier = gst_ra_time_of(rate, gst_ra_index_at(rate, time)),
          later = gst_ra_time_of(rate, gst_ra_count_before(rate, time));
  gboolean up = ((flags & GST_SEEK_FLAG_SNAP_AFTER) != 0) != backwards;
  if ((flags & GST_SEEK_FLAG_SNAP_NEAREST) == GST_SEEK_FLAG_SNAP_NEAREST)
    up = later - time < time - earlier;
  return (gint64)MIN(up ? later : earlier, G_MAXINT64);
}

static gboolean apply_seek(GstRaPlayhead *self, GstEvent *seek) {
  gdouble speed;
  GstFormat format;
  GstSeekFlags flags;
  GstSeekType start_type, stop_type;
  gint64 start, stop;
  gst_event_parse_seek(seek, &speed, &format, &flags, &start_type, &start, &stop_type, &stop);
  if (!self->seekable || !gst_ra_convert(self->rate, format, start, GST_FORMAT_TIME, &start) ||
      !gst_ra_convert(self->rate, format, stop, GST_FORMAT_TIME, &stop))
    return FALSE;

  GstSegment segment = self->segment;
  gboolean backwards = speed < 0;
  if (backwards &&
      (stop_type == GST_SEEK_TYPE_SET ? stop == -1
                                      : stop_type == GST_SEEK_TYPE_NONE && segment.stop == GST_CLOCK_TIME_NONE)) {
    /* Running time counts back from the stop, so there must be one. */
    segment.stop = segment.duration;
    stop = (gint64)segment.duration;
  }
  if (flags & GST_SEEK_FLAG_KEY_UNIT && !backwards && start_type == GST_SEEK_TYPE_SET && start > 0)
    start = snap(self->rate, start, flags, FALSE);
  if (flags & GST_SEEK_FLAG_KEY_UNIT && backwards && stop_type == GST_SEEK_TYPE_SET && stop > 0)
    stop = snap(self->rate, stop, flags, TRUE);
  if (start_type == GST_SEEK_TYPE_SET && start < 0)
    start = 0;
  if (!gst_segment_do_seek(&segment, speed, GST_FORMAT_TIME, flags, start_type, start, stop_type, stop, NULL))
    return FALSE;

  GST_DEBUG_OBJECT(self->element, "seek to %" GST_SEGMENT_FORMAT, (void *)&segment);
  self->segment = segment;
  self->shown = segment.position;
  self->seqnum = gst_event_get_seqnum(seek);
  self->moved = TRUE;
  return TRUE;
}

void gst_ra_playhead_open(GstRaPlayhead *self, RaRate rate, guint64 frames, gboolean length_exact, gboolean seekable,
                          GstSegment *segment) {
  GST_DEBUG_OBJECT(self->element, "stream-start: %" G_GUINT64_FORMAT " frames at %d/%d", frames, rate.numerator,
                   rate.denominator);
  LOCKED(self);
  self->rate = rate;
  self->frames = frames;
  self->seekable = seekable;
  self->segment.duration = length_exact ? gst_ra_time_of(rate, frames) : GST_CLOCK_TIME_NONE;
  *segment = self->segment;
  g_autoptr(GstEvent) seek = g_steal_pointer(&self->early_seek);
  if (seek)
    apply_seek(self, seek);
}

void gst_ra_playhead_set_length(GstRaPlayhead *self, guint64 frames) {
  LOCKED(self);
  self->frames = frames;
}

static gboolean push_from(GstElement *element, GstPad *pad, gpointer event) {
  if (GST_EVENT_TYPE(event) != GST_EVENT_EOS || !GST_PAD_IS_EOS(pad))
    gst_pad_push_event(pad, gst_event_ref(event));
  return TRUE;
}

static void push_numbered(GstRaPlayhead *self, GstEvent *event, guint32 seqnum) {
  gst_event_set_seqnum(event, seqnum);
  GST_DEBUG_OBJECT(self->element, "sending %" GST_PTR_FORMAT, (void *)event);
  gst_element_foreach_src_pad(self->element, push_from, event);
  gst_event_unref(event);
}

static guint32 last_seqnum(GstRaPlayhead *self) {
  LOCKED(self);
  return self->seqnum;
}

GstEvent *gst_ra_playhead_number(GstRaPlayhead *self, GstEvent *event) {
  gst_event_set_seqnum(event, last_seqnum(self));
  return event;
}

void gst_ra_playhead_push_event(GstRaPlayhead *self, GstEvent *event) {
  push_numbered(self, event, last_seqnum(self));
}

/* `instant_rate` gets the multiplier to send downstream, if the seek is of that kind. */
static GstRaSeek decide(GstRaPlayhead *self, GstEvent *seek, gdouble *instant_rate) {
  gdouble speed;
  GstFormat format;
  GstSeekFlags flags;
  gst_event_parse_seek(seek, &speed, &format, &flags, NULL, NULL, NULL, NULL);
  LOCKED(self);
  if ((speed < 0 && !self->reversible) || (format != GST_FORMAT_TIME && format != GST_FORMAT_DEFAULT))
    return GST_RA_SEEK_REFUSED;
  if (gst_event_get_seqnum(seek) == self->seqnum)
    return GST_RA_SEEK_DONE;
  if (flags & GST_SEEK_FLAG_INSTANT_RATE_CHANGE) {
    *instant_rate = MAX(speed / self->segment.rate, 0);
    return *instant_rate > 0 ? GST_RA_SEEK_DONE : GST_RA_SEEK_REFUSED;
  }
  if (self->rate.numerator == 0) {
    gst_event_replace(&self->early_seek, seek);
    return GST_RA_SEEK_DONE;
  }
  if (!apply_seek(self, seek))
    return GST_RA_SEEK_REFUSED;
  if (!(flags & GST_SEEK_FLAG_FLUSH))
    return GST_RA_SEEK_MOVED;
  self->flushes++;
  return GST_RA_SEEK_FLUSHING;
}

GstRaSeek gst_ra_playhead_seek(GstRaPlayhead *self, GstEvent *seek) {
  gdouble instant_rate = 0;
  GstRaSeek result = decide(self, seek, &instant_rate);
  GST_DEBUG_OBJECT(self->element, "%s %" GST_PTR_FORMAT, result == GST_RA_SEEK_REFUSED ? "refused" : "accepted",
                   (void *)seek);
  GstSeekFlags flags;
  gst_event_parse_seek(seek, NULL, NULL, &flags, NULL, NULL, NULL, NULL);
  if (instant_rate > 0)
    push_numbered(self,
                  gst_event_new_instant_rate_change(instant_rate, (GstSegmentFlags)flags & GST_SEGMENT_INSTANT_FLAGS),
                  gst_event_get_seqnum(seek));
  if (result == GST_RA_SEEK_FLUSHING)
    gst_ra_playhead_push_event(self, gst_event_new_flush_start());
  return result;
}

void gst_ra_playhead_end_flush(GstRaPlayhead *self) {
  gst_ra_playhead_push_event(self, gst_event_new_flush_stop(TRUE));
  LOCKED(self);
  if (self->flushes > 0) /* else the input was reset meanwhile */
    self->flushes--;
  self->overdue = 0;
}

gboolean gst_ra_playhead_seek_task(GstRaPlayhead *self, GstEvent *seek, GstPad *pulled) {
  GstRaSeek result = gst_ra_playhead_seek(self, seek);
  if (result == GST_RA_SEEK_FLUSHING) {
    if (pulled)
      gst_pad_push_event(pulled, gst_ra_playhead_number(self, gst_event_new_flush_start()));
    GST_DEBUG_OBJECT(self->element, "waiting for the task to pause for the seek");
    gst_pad_pause_task(self->task_pad);
    GST_PAD_STREAM_LOCK(self->task_pad);
    if (pulled)
      gst_pad_push_event(pulled, gst_ra_playhead_number(self, gst_event_new_flush_stop(TRUE)));
    gst_ra_playhead_end_flush(self);
    GST_PAD_STREAM_UNLOCK(self->task_pad);
  }
  if (result == GST_RA_SEEK_FLUSHING || result == GST_RA_SEEK_MOVED)
    gst_ra_playhead_start_task(self);
  return result != GST_RA_SEEK_REFUSED;
}

void gst_ra_playhead_allow_task(GstRaPlayhead *self, gboolean allowed) {
  g_mutex_lock(&self->task_lock);
  self->task_allowed = allowed;
  g_cond_broadcast(&self->task_changed);
  g_mutex_unlock(&self->task_lock);
  GST_DEBUG_OBJECT(self->element, "%s", allowed ? "the task may start" : "waiting for the task to stop");
  if (!allowed)
    gst_pad_stop_task(self->task_pad);
}

gboolean gst_ra_playhead_start_task(GstRaPlayhead *self) {
  g_mutex_lock(&self->task_lock);
  self->played = FALSE;
  gboolean started = self->task_allowed && gst_pad_start_task(self->task_pad, self->task, self->element, NULL);
  g_mutex_unlock(&self->task_lock);
  return started;
}

gboolean gst_ra_playhead_activate(GstRaPlayhead *self, GstPadMode mode, gboolean active) {
  gst_ra_playhead_allow_task(self, active && mode == GST_PAD_MODE_PULL);
  return !active || mode == GST_PAD_MODE_PUSH || gst_ra_playhead_start_task(self);
}

GstClockTime gst_ra_playhead_wait_for_end(GstRaPlayhead *self) {
  GST_DEBUG_OBJECT(self->element, "waiting for the stream to be played");
  g_mutex_lock(&self->task_lock);
  while (self->task_allowed && !self->played)
    g_cond_wait(&self->task_changed, &self->task_lock);
  gboolean allowed = self->task_allowed;
  g_mutex_unlock(&self->task_lock);
  GST_DEBUG_OBJECT(self->element, "the stream %s", allowed ? "has been played" : "was stopped");
  return allowed ? gst_ra_playhead_running_time(self) : GST_CLOCK_TIME_NONE;
}

GstClockTime gst_ra_playhead_running_time(GstRaPlayhead *self) {
  LOCKED(self);
  return gst_segment_to_running_time(&self->segment, GST_FORMAT_TIME, self->segment.position);
}

gboolean gst_ra_playhead_expect_more(GstRaPlayhead *self, gboolean more) {
  LOCKED(self);
  gboolean before = self->followed;
  self->followed = more;
  return before;
}

gboolean gst_ra_playhead_is_followed(GstRaPlayhead *self) {
  LOCKED(self);
  return self->followed;
}

void gst_ra_playhead_follow(GstRaPlayhead *self, GstEvent *segment, GstClockTime last_end) {
  const GstSegment *bytes;
  gst_event_parse_segment(segment, &bytes);
  LOCKED(self);
  if ((bytes->start || bytes->base) && GST_CLOCK_TIME_IS_VALID(last_end))
    self->segment.base = last_end;
}

gboolean gst_ra_playhead_take_qos(GstRaPlayhead *self, GstEvent *event) {
  GstClockTimeDiff lateness;
  GstClockTime time;
  gst_event_parse_qos(event, NULL, NULL, &lateness, &time);
  gst_event_unref(event);
  LOCKED(self);
  self->overdue = lateness > 0 && GST_CLOCK_TIME_IS_VALID(time) ? time + (GstClockTime)lateness : 0;
  return TRUE;
}

gboolean gst_ra_playhead_has_moved(GstRaPlayhead *self) {
  LOCKED(self);
  return self->moved;
}

gboolean gst_ra_playhead_take_move(GstRaPlayhead *self, GstSegment *segment) {
  g_mutex_lock(&self->lock);
  gboolean taken = self->moved && self->flushes == 0;
  guint32 seqnum = self->seqnum;
  if (taken) {
    *segment = self->segment;
    self->moved = FALSE;
  }
  g_mutex_unlock(&self->lock);

  if (taken && segment->flags & GST_SEGMENT_FLAG_SEGMENT) {
    GstMessage *message =
        gst_message_new_segment_start(GST_OBJECT(self->element), GST_FORMAT_TIME, (gint64)segment->position);
    gst_message_set_seqnum(message, seqnum);
    gst_element_post_message(self->element, message);
  }
  return taken;
}

/* The last frame is never left out, as it stays on the screen. */
static gboolean is_late(const GstRaPlayhead *self, guint64 frame) {
  const GstSegment *segment = &self->segment;
  gboolean last = segment->rate < 0 ? segment->position == segment->start
                                    : frame + 1 >= self->frames || segment->position == segment->stop;
  return !last && self->overdue &&
         gst_segment_to_running_time(segment, GST_FORMAT_TIME, segment->position) <= self->overdue;
}

GstFlowReturn gst_ra_playhead_claim(GstRaPlayhead *self, guint64 frame) {
  LOCKED(self);
  if (self->moved)
    return GST_FLOW_FLUSHING;
  GstSegment *segment = &self->segment;
  self->shown = CLAMP(gst_ra_time_of(self->rate, frame), segment->start, segment->stop);
  segment->position = segment->rate < 0 ? self->shown : MIN(gst_ra_time_of(self->rate, frame + 1), segment->stop);
  return is_late(self, frame) ? GST_RA_FLOW_LATE : GST_FLOW_OK;
}

/* Returns whether the stream is over, rather than a segment of it. */
static gboolean announce_end(GstRaPlayhead *self, GstFlowReturn flow) {
  g_mutex_lock(&self->lock);
  gboolean overtaken = self->moved && flow == GST_FLOW_EOS;
  gboolean segment_done = flow == GST_FLOW_EOS && self->segment.flags & GST_SEGMENT_FLAG_SEGMENT;
  gint64 position = (gint64)self->segment.position;
  gboolean open = self->rate.numerator != 0, followed = self->followed;
  guint32 seqnum = self->seqnum;
  if (flow == GST_FLOW_EOS && !overtaken)
    self->shown = self->segment.position;
  g_mutex_unlock(&self->lock);

  if (flow == GST_FLOW_FLUSHING || overtaken)
    return FALSE;
  if (flow != GST_FLOW_EOS && flow != GST_RA_FLOW_FAILED)
    GST_ELEMENT_FLOW_ERROR(self->element, flow);
  if (segment_done) {
    GstMessage *message = gst_message_new_segment_done(GST_OBJECT(self->element), GST_FORMAT_TIME, position);
    gst_message_set_seqnum(message, seqnum);
    gst_element_post_message(self->element, message);
    push_numbered(self, gst_event_new_segment_done(GST_FORMAT_TIME, position), seqnum);
  } else if (!followed && (flow != GST_RA_FLOW_FAILED || open)) {
    push_numbered(self, gst_event_new_eos(), seqnum); /* before any caps, a muxer would only add an error of its own */
  }
  return !segment_done;
}

void gst_ra_playhead_finish(GstRaPlayhead *self, GstFlowReturn flow) {
  GST_DEBUG_OBJECT(self->element, "streaming ends: %s", gst_flow_get_name(flow));
  gboolean over = announce_end(self, flow);
  g_mutex_lock(&self->task_lock);
  g_mutex_lock(&self->lock);
  gboolean goes_on = self->moved && self->flushes == 0 && (flow == GST_FLOW_EOS || flow == GST_FLOW_FLUSHING);
  self->played = over && !self->moved;
  g_mutex_unlock(&self->lock);
  g_cond_broadcast(&self->task_changed);
  if (!goes_on && self->task_allowed)
    gst_pad_pause_task(self->task_pad);
  g_mutex_unlock(&self->task_lock);
}
