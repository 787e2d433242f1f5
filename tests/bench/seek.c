/* Seeks to the same random places of a film twice: in one that has been played to its end, and in a fresh one, which
 * has to decode from the start. Prints the mean seconds of each. */
#include <gst/gst.h>

#define PLACES 12

static GstElement *start(const char *path, GstState state) {
  GstElement *pipeline = gst_parse_launch("filesrc name=source ! spidyanidemux ! video/x-raw ! fakesink", NULL);
  g_autoptr(GstElement) source = gst_bin_get_by_name(GST_BIN(pipeline), "source");
  g_object_set(source, "location", path, NULL);
  gst_element_set_state(pipeline, state);
  g_autoptr(GstMessage) done = gst_bus_timed_pop_filtered(
      GST_ELEMENT_BUS(pipeline), GST_CLOCK_TIME_NONE,
      GST_MESSAGE_ERROR | (state == GST_STATE_PLAYING ? GST_MESSAGE_EOS : GST_MESSAGE_ASYNC_DONE));
  if (GST_MESSAGE_TYPE(done) == GST_MESSAGE_ERROR)
    g_error("%s does not play", path);
  gst_element_set_state(pipeline, GST_STATE_PAUSED);
  gst_element_get_state(pipeline, NULL, NULL, GST_CLOCK_TIME_NONE);
  return pipeline;
}

static void stop(GstElement *pipeline) {
  gst_element_set_state(pipeline, GST_STATE_NULL);
  gst_object_unref(pipeline);
}

static double time_seek(GstElement *pipeline, gint64 time) {
  gint64 before = g_get_monotonic_time();
  if (!gst_element_seek_simple(pipeline, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE, time))
    g_error("the seek is refused");
  gst_element_get_state(pipeline, NULL, NULL, GST_CLOCK_TIME_NONE);
  return (double)(g_get_monotonic_time() - before) / G_USEC_PER_SEC;
}

int main(int argc, char **argv) {
  gst_init(&argc, &argv);
  if (argc != 2)
    g_error("usage: seek FILM");
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  GstElement *played = start(argv[1], GST_STATE_PLAYING);
  gint64 duration = 0;
  gst_element_query_duration(played, GST_FORMAT_TIME, &duration);
  double again = 0, anew = 0;
  for (int i = 0; i < PLACES; i++) {
    gint64 time = (gint64)(g_rand_double(random) * (double)duration);
    GstElement *fresh = start(argv[1], GST_STATE_PAUSED);
    again += time_seek(played, time);
    anew += time_seek(fresh, time);
    stop(fresh);
  }
  stop(played);
  g_print("%f %f\n", again / PLACES, anew / PLACES);
  return 0;
}
