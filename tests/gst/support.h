/* Running pipelines and recording what reaches their sinks. Everything returned lasts until the test ends. */
#pragma once

#include <gst/video/video.h>

#include "check.h"

#define PATIENCE (120 * GST_SECOND)

/* The two ways to an element: "%s" is the element and what follows it. */
#define PULLED "filesrc name=source ! %s"
#define PUSHED "filesrc name=source blocksize=997 ! queue ! %s"

#define VIDEO_SINK " ! fakesink name=video"
#define FILM                                                                                                           \
  "spidyanidemux name=element element.video ! queue" VIDEO_SINK " element.audio ! queue ! fakesink name=audio"

typedef struct {
  GstClockTime time, duration, running_time;
  guint32 checksum; /* of the pixels, whatever the strides */
  guint32 corner;   /* the first four bytes */
  gboolean discont;
} Frame;

/* Records the sinks named "video" and "audio". A flush empties the records. */
typedef struct {
  GstElement *pipeline;
  GArray *frames;
  GByteArray *sound;
  GstClockTime sound_start;
  GstVideoInfo info;
  GstSegment segment;
  GString *warnings; /* a line each */
  char *error;
} Run;

/* The element named "source", if any, reads `path`. */
Run *run_new(const char *path, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A playbin or playbin3 with fake sinks. */
Run *run_player(const char *player, const char *uri);

/* Plays until a message of that type, or an error. Returns `run`. */
Run *run_until(Run *run, GstMessageType type);

/* Each asserts that there was no error. */
Run *run_play(Run *run);
Run *run_pause(Run *run);

/* Waits until a flushing one is done. */
gboolean run_seek(Run *run, double speed, GstSeekFlags flags, gint64 start, gint64 stop);

GstElement *run_element(Run *run, const char *name);
GstPad *run_pad(Run *run, const char *element, const char *pad);
const Frame *run_frame(const Run *run, guint number);
GstClockTime run_time_of(const Run *run, guint64 frame);

/* `run` got `count` frames of `whole`, from `first` on in steps of `step`, at their times. */
void assert_frames(const Run *run, const Run *whole, guint first, guint count, gint step);

const char *sample_path(const char *name);

/* The playable samples, each with its element; ended by NULL. */
extern const char *const playable[][2];
