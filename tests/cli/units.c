/* Parts of the command that a shell cannot reach. */
#include "check.h"
#include "outputs/video/missing.h"
#include "thread-pool.h"

TEST(debian_packages_are_named_only_on_debian_and_its_kin) {
  assert_contains(later(cli_missing_element_advice("x264enc", "linuxmint", "ubuntu")), "gstreamer1.0-plugins-ugly");
  g_assert_cmpstr(later(cli_missing_element_advice("x264enc", "fedora", NULL)), ==,
                  "the GStreamer element x264enc is missing: install your system's package of gst-plugins-ugly, or use "
                  "--format webm");
  g_assert_null(strstr(later(cli_missing_element_advice("vp9enc", NULL, NULL)), "webm"));
}

typedef struct {
  GAsyncQueue *started[2];
  const char *reasons[2];
} Meeting;

/* Each of the two waits until the other has started, so they are on different threads. */
static void note_reason(gpointer data, guint index) {
  Meeting *meeting = data;
  g_async_queue_push(meeting->started[index], meeting);
  g_async_queue_pop(meeting->started[1 - index]);
  meeting->reasons[index] = cli_cancelled();
}

static const char *give_reason(gpointer reason) {
  return reason;
}

TEST(cancelling_reaches_the_threads_that_help_and_ends_with_their_loop) {
  g_autoptr(GAsyncQueue) first = g_async_queue_new();
  g_autoptr(GAsyncQueue) second = g_async_queue_new();
  Meeting meeting = {.started = {first, second}};
  char reason[] = "enough";
  const CliCancellable cancellable = {.reason = give_reason, .data = reason};
  cli_set_thread_count(2);

  cli_set_cancellable(&cancellable);
  cli_parallel_for(2, note_reason, &meeting);
  g_assert_cmpstr(meeting.reasons[0], ==, "enough");
  g_assert_cmpstr(meeting.reasons[1], ==, "enough");

  cli_set_cancellable(NULL);
  cli_parallel_for(2, note_reason, &meeting);
  g_assert_null(meeting.reasons[0]);
  g_assert_null(meeting.reasons[1]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  return check_run();
}
