/* What export and gallery share: a job for each input, run on the crew under a progress bar, and the closing summary.
 */
#pragma once

#include "outputs/output.h"

#define CLI_BATCH_OPTIONS(export, threads)                                                                             \
  {"jobs", 'j', 0, G_OPTION_ARG_INT, threads, "Work on this many threads (default: the cores)", "N"},                  \
      {"force", 'f', 0, G_OPTION_ARG_NONE, &(export)->force, "Replace outputs that exist", NULL}, {                    \
    "quiet", 'q', 0, G_OPTION_ARG_NONE, &(export)->quiet, "Report only problems", NULL                                 \
  }

/* The counts are atomic, as an input's parts are written at once. */
typedef struct {
  const CliExport *export;
  const CliInput *input;
  char *stem;         /* the output's path without its extension */
  const char *suffix; /* the rest of it */
  gpointer data;      /* the command's own */

  gint frames_done, frames_total, finished;
  gint written, kept, failed, warned;
  gint nothing_to_play, has_no_parts;
  gint hopeless; /* it failed for a reason that every other job would meet too */
} CliJob;

/* Starts the crew. FALSE after reporting wrong usage. */
gboolean cli_batch_set_threads(gint threads);

/* A CliJob for each input. With `export->to_folder` their stems mirror the inputs in `output`; else it is the stem. */
GArray *cli_batch_new(const CliExport *export, const char *output, const char *suffix);

void cli_batch_run(GArray *jobs, void (*run)(CliJob *job));

/* Counts an output, and reports its error or the input's warning. */
void cli_job_count(CliJob *job, CliOutputResult result, const char *warning, const GError *error);

/* Returns the exit status. */
int cli_batch_sum_up(const CliExport *export, const GArray *jobs);
