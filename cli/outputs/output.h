/* One output in the making, and what a format's writer has to do. */
#pragma once

#include "outputs/target.h"

/* Which frames, and how large. All zero is the whole input. */
typedef struct {
  guint64 first, count;
  guint longest_side; /* if set, the picture is reduced until it fits */
  gboolean crops;     /* the canvas is cut to those frames */
} CliSelection;

typedef struct {
  const char *stem, *suffix; /* of its path */
  gboolean in_folder;        /* it is one of a tree's, not a file that the user named */
  gboolean force;
  const CliInputs *inputs; /* which are not to be written over */
  gboolean is_chapter;
  gboolean is_one_frame; /* the user asked for just one */
  gboolean cuts_frames;  /* each to its own picture */
  CliSelection selection;
  const char *comment;   /* for an APNG to carry, or NULL */
  gint *frames_done;     /* atomic, for the progress bar; or NULL */
  guint encoder_threads; /* 0: the encoder's choice */

  /* cli_write() sets these for the writer. */
  RaMedia *media;
  const char *path;
  gconstpointer settings;
} CliOutput;

typedef struct {
  const char *lacking; /* the library that it needs, if this build was made without it */
  gboolean (*write)(const CliOutput *output, GError **error);
  gconstpointer settings;
  /* May be NULL. What may be done with its files, if that is not just the one at `path`. */
  CliTargetState (*check)(const CliOutput *output, GError **error);
  /* May be NULL. Sets what the user has not: the scale, the background, the rate. A second call changes nothing. */
  void (*adapt)(RaMedia *media);
  gboolean holds_frames_back; /* as a video encoder does */
  gboolean is_slow_to_stop;   /* a large frame takes seconds, and cannot be given up once it is begun */
} CliWriter;

/* What may be done with a path of the output's. */
static inline CliTargetState cli_output_check(const CliOutput *output, const char *path, GError **error) {
  return cli_target_check(path, output->force, output->inputs, output->media ? output->media->source->needs : NULL,
                          error);
}
