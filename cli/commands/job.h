/* The export of one input: to one output, or with --split to one for each chapter. */
#pragma once

#include "inputs/facts.h"
#include "outputs/encodings.h"

/* The same for every job of a run. */
typedef struct {
  const CliInputs *inputs;
  const CliEncoding *encoding;
  GHashTable *properties;
  gboolean to_folder, split, force, quiet;
  guint encoder_threads; /* 0: the encoder's choice */
} CliExport;

typedef struct {
  const CliExport *export;
  const CliInput *input;
  char *stem;         /* the output's path without its extension */
  const char *suffix; /* the rest of it */

  /* Atomic, for the progress bar. */
  gint frames_done, frames_total, finished;

  guint written, kept, failed;
  gboolean nothing_to_play;
  gboolean hopeless; /* it failed for a reason that every other job would meet too */
} CliJob;

/* Reports its own problems. */
void cli_job_run(CliJob *job);

/* One output in the making. */
typedef struct {
  CliJob *job;
  const char *stem, *path;
  GstElement *element;
  CliFacts facts;
} CliOutput;

typedef enum { CLI_OUTPUT_FAILED, CLI_OUTPUT_KEPT, CLI_OUTPUT_WRITTEN } CliOutputResult;

/* The two ways to write: one file, or a PNG file for each frame. */
CliOutputResult cli_write_movie(CliOutput *output, GError **error);
CliOutputResult cli_write_frames(CliOutput *output, GError **error);
