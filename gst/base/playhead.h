/* Where an element is in its stream: the segment, seeks, and the answers to queries about time. It also runs the
 * element's streaming task, if there is one.
 *
 * A seek changes the segment at once and marks the playhead as moved; the streaming thread picks that up between two
 * frames. So a seek without a flush never waits for a thread that is blocked downstream. */
#pragma once

#include "base/timing.h"

typedef struct {
  GstElement *element;
  GstPad *task_pad;
  GstTaskFunction task;
  gboolean reversible;

  GMutex task_lock; /* orders starting against pausing; taken before `lock` */
  gboolean task_allowed;
  gboolean played; /* the task has come to the stream's end */
  GCond task_changed;

  GMutex lock; /* for all below */
  RaRate rate; /* 0 until the input is open */
  guint64 frames;
  gboolean seekable;
  GstSegment segment;
  GstClockTime shown;
  guint32 seqnum;
  gboolean moved;
  guint flushes;        /* that seeks have under way; the move is not to be taken until all are over */
  gboolean followed;    /* another stream is waiting, so this one's end is not announced */
  GstClockTime overdue; /* the running time before which frames would come too late */
  GstEvent *early_seek; /* one that came before the input was open */
} GstRaPlayhead;

void gst_ra_playhead_init(GstRaPlayhead *playhead, GstElement *element, GstPad *task_pad, GstTaskFunction task,
                          gboolean reversible);
void gst_ra_playhead_clear(GstRaPlayhead *playhead);

/* Back to an input that is not open. */
void gst_ra_playhead_reset(GstRaPlayhead *playhead);

/* `segment` gets the whole stream. If a seek was waiting for this, the playhead has then moved. */
void gst_ra_playhead_open(GstRaPlayhead *playhead, RaRate rate, guint64 frames, gboolean length_exact,
                          gboolean seekable, GstSegment *segment);
void gst_ra_playhead_set_length(GstRaPlayhead *playhead, guint64 frames);

/* Answers any query on one of the element's source pads. */
gboolean gst_ra_playhead_query(GstRaPlayhead *playhead, GstPad *pad, GstQuery *query);

typedef enum {
  GST_RA_SEEK_REFUSED,
  GST_RA_SEEK_DONE, /* nothing more to do: it came twice, or early, or only changes the rate */
  GST_RA_SEEK_MOVED,
  GST_RA_SEEK_FLUSHING, /* moved, and downstream has been sent a flush-start */
} GstRaSeek;

GstRaSeek gst_ra_playhead_seek(GstRaPlayhead *playhead, GstEvent *seek);

/* Sends the flush-stop after GST_RA_SEEK_FLUSHING. The caller holds the stream lock. */
void gst_ra_playhead_end_flush(GstRaPlayhead *playhead);

/* The whole of a seek for an element that streams from its task. `pulled`, if not NULL, is flushed as well. */
gboolean gst_ra_playhead_seek_task(GstRaPlayhead *playhead, GstEvent *seek, GstPad *pulled);

/* For the sink pad's activate-mode function: pull mode starts the task, and deactivation stops it. */
gboolean gst_ra_playhead_activate(GstRaPlayhead *playhead, GstPadMode mode, gboolean active);

/* Lets the task be started, or stops it and waits for it. */
void gst_ra_playhead_allow_task(GstRaPlayhead *playhead, gboolean allowed);
gboolean gst_ra_playhead_start_task(GstRaPlayhead *playhead);

/* For upstream's thread, when it may have another stream. The first keeps this one's end from being announced, and
 * returns what was said before. The second waits until the task has played it, and gives the running time then;
 * GST_CLOCK_TIME_NONE if the task is stopped. */
gboolean gst_ra_playhead_expect_more(GstRaPlayhead *playhead, gboolean more);
GstClockTime gst_ra_playhead_wait_for_end(GstRaPlayhead *playhead);
gboolean gst_ra_playhead_is_followed(GstRaPlayhead *playhead);

/* At the end of the last frame. */
GstClockTime gst_ra_playhead_running_time(GstRaPlayhead *playhead);

/* For an input that is not open yet. If upstream's `segment` counts its bytes on, as concat's does, then time goes on
 * from `last_end`. A player does that itself, further down. */
void gst_ra_playhead_follow(GstRaPlayhead *playhead, GstEvent *segment, GstClockTime last_end);

/* Takes a QoS event, and returns TRUE. */
gboolean gst_ra_playhead_take_qos(GstRaPlayhead *playhead, GstEvent *event);

/* Gives an event the last seek's number, and returns it. */
GstEvent *gst_ra_playhead_number(GstRaPlayhead *playhead, GstEvent *event);

/* Sends an event from all source pads, with the last seek's number. Takes `event`. */
void gst_ra_playhead_push_event(GstRaPlayhead *playhead, GstEvent *event);

/* For the streaming thread: */

gboolean gst_ra_playhead_has_moved(GstRaPlayhead *playhead);

/* If the playhead has moved, gives the segment to play from its position on. */
gboolean gst_ra_playhead_take_move(GstRaPlayhead *playhead, GstSegment *segment);

/* Notes that `frame` is about to be pushed. GST_FLOW_FLUSHING if the playhead has moved, and it must not be;
 * GST_RA_FLOW_LATE if it is to be left out, as the sink is behind. */
#define GST_RA_FLOW_LATE GST_FLOW_CUSTOM_SUCCESS_1
GstFlowReturn gst_ra_playhead_claim(GstRaPlayhead *playhead, guint64 frame);

/* Ends the segment, or the stream, as `flow` demands; an error that is ours must have been posted. Then pauses the
 * task, unless a seek has come meanwhile. */
void gst_ra_playhead_finish(GstRaPlayhead *playhead, GstFlowReturn flow);

/* The flow for a failure that has been posted. */
#define GST_RA_FLOW_FAILED GST_FLOW_CUSTOM_ERROR
