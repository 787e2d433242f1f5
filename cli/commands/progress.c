#include "commands/progress.h"

#include "cli.h"

#define BAR_WIDTH 24

void cli_progress_show(CliJob *jobs, guint count, gint64 started) {
  guint finished = 0;
  double under_way = 0;
  for (guint i = 0; i < count; i++) {
    gint total = g_atomic_int_get(&jobs[i].frames_total), done = g_atomic_int_get(&jobs[i].frames_done);
    if (g_atomic_int_get(&jobs[i].finished))
      finished++;
    else if (total > 0)
      under_way += (double)MIN(done, total) / total;
  }
  double part = (finished + under_way) / count, seconds = (double)(g_get_monotonic_time() - started) / G_USEC_PER_SEC;

  g_autoptr(GString) line = g_string_new("[");
  for (int i = 0; i < BAR_WIDTH; i++)
    g_string_append_c(line, i < (int)(part * BAR_WIDTH) ? '#' : '-');
  g_string_append_printf(line, "] %3d%%  %u/%u", (int)(part * 100), finished, count);
  if (part > 0) {
    guint64 left = (guint64)(seconds * (1 - part) / part + 0.5);
    g_string_append_printf(line, "  %" G_GUINT64_FORMAT ":%02u left", left / 60, (guint)(left % 60));
  }
  cli_set_status_line(line->str);
}
