/* What export and gallery share: a job for each input, run on the thread pool under a progress bar, and the closing
 * summary. */
#pragma once

#include "outputs/formats.h"
#include "outputs/write.h"

#define CLI_BATCH_OPTIONS(batch, threads)                                                                              \
  {"jobs", 'j', 0, G_OPTION_ARG_INT, threads, "Work on this many threads (default: the cores)", "N"},                  \
      {"force", 'f', 0, G_OPTION_ARG_NONE, &(batch)->force, "Replace outputs that exist", NULL}, {                     \
    "quiet", 'q', 0, G_OPTION_ARG_NONE, &(batch)->quiet, "Report only problems", NULL                                  \
  }

typedef enum { CLI_CANVAS_PART, CLI_CANVAS_WHOLE, CLI_CANVAS_FRAME } CliCanvas;

/* The same for every output of a run. */
typedef struct {
  const CliInputs *inputs;
  const RaOptions *options;
  const CliFormat *format;
  const char *folder; /* that the outputs are in or below */
  gboolean to_folder, split, all_shows, force, quiet;
  CliCanvas canvas;
  gboolean has_range;
  guint first_frame, last_frame;
} CliBatch;

/* The counts are atomic, as an input's chapters are written at once. */
typedef struct {
  const CliBatch *batch;
  const CliInput *input;
  char *stem;         /* the output's path without its extension */
  const char *suffix; /* the rest of it */
  gpointer data;      /* the command's own */

  gint frames_done, frames_total, finished;
  gint written, kept, failed, not_done, warned;
  gint nothing_to_play, has_no_parts;
  gint ends_batch; /* it failed for a reason that every other job would meet too */
} CliJob;

/* FALSE after reporting wrong usage. */
gboolean cli_batch_set_threads(gint threads);

/* A CliJob for each input. With `to_folder` their stems mirror the inputs in `output`; else it is the stem. */
GArray *cli_batch_jobs(const CliBatch *batch, const char *output, const char *suffix);

void cli_batch_run(const CliBatch *batch, GArray *jobs, void (*run)(CliJob *job));

/* What all of a job's outputs have in common. */
CliOutput cli_job_output(CliJob *job);

/* Counts an output, and reports its error or the input's warning. `media` may be NULL. */
void cli_job_count(CliJob *job, CliOutputResult result, const RaMedia *media, const GError *error);

/* Returns the exit status. */
int cli_batch_sum_up(const CliBatch *batch, const GArray *jobs);
