#include "outputs/progress.h"

#include "cli.h"

#define BAR_WIDTH 24
#define REDRAW_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

struct CliProgressBar {
  CliProgress (*measure)(gpointer data);
  gpointer data;
  gint64 started;
  GAsyncQueue *stop;
  GThread *thread;
};

static void draw(const CliProgressBar *bar) {
  CliProgress progress = bar->measure(bar->data);
  double part = (progress.finished + progress.under_way) / progress.count;
  double seconds = (double)(g_get_monotonic_time() - bar->started) / G_USEC_PER_SEC;
  g_autoptr(GString) line = g_string_new("[");
  for (int i = 0; i < BAR_WIDTH; i++)
    g_string_append_c(line, i < (int)(part * BAR_WIDTH) ? '#' : '-');
  g_string_append_printf(line, "] %3d%%  %u/%u", (int)(part * 100), progress.finished, progress.count);
  if (part > 0) {
    guint64 left = (guint64)(seconds * (1 - part) / part + 0.5);
    g_string_append_printf(line, "  %" G_GUINT64_FORMAT ":%02u left", left / 60, (guint)(left % 60));
  }
  cli_set_status_line(line->str);
}

static gpointer keep_drawing(gpointer data) {
  const CliProgressBar *bar = data;
  while (!g_async_queue_timeout_pop(bar->stop, REDRAW_INTERVAL))
    draw(bar);
  return NULL;
}

CliProgressBar *cli_progress_start(CliProgress (*measure)(gpointer data), gpointer data) {
  CliProgressBar *bar = g_new(CliProgressBar, 1);
  *bar = (CliProgressBar){measure, data, g_get_monotonic_time(), g_async_queue_new()};
  draw(bar);
  bar->thread = g_thread_new("progress", keep_drawing, bar);
  return bar;
}

void cli_progress_stop(CliProgressBar *bar) {
  g_async_queue_push(bar->stop, bar);
  g_thread_join(bar->thread);
  g_async_queue_unref(bar->stop);
  g_free(bar);
  cli_set_status_line(NULL);
}
