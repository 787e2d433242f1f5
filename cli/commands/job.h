/* The export of one input: to one output, or with --split to one for each chapter. */
#pragma once

#include "outputs/output.h"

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
