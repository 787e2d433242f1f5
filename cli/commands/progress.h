/* The progress bar of an export, on a terminal's last line. */
#pragma once

#include "commands/job.h"

/* `started` is a g_get_monotonic_time(). */
void cli_progress_show(CliJob *jobs, guint count, gint64 started);
