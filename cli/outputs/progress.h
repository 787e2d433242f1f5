/* A progress bar on a terminal's last line, which a thread of its own keeps up to date. */
#pragma once

#include <glib.h>

typedef struct {
  guint finished, count;
  double under_way; /* the parts of jobs that are done, added up */
} CliProgress;

typedef struct CliProgressBar CliProgressBar;

CliProgressBar *cli_progress_start(CliProgress (*measure)(gpointer data), gpointer data);
void cli_progress_stop(CliProgressBar *bar);
