/* Each sample in playbin and playbin3, from a file and from a server on the loopback address. */
#include <gio/gio.h>

#include "support.h"

static void stop_server(gpointer server) {
  g_subprocess_force_exit(server);
  g_subprocess_wait(server, NULL, NULL);
  g_object_unref(server);
}

static const char *served_folder(void) {
  g_setenv("no_proxy", "127.0.0.1", TRUE);
  GSubprocess *server = g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                                         g_getenv("RETROANIM_SERVE"), sample_path(""), NULL);
  g_autoptr(GDataInputStream) out =
      g_data_input_stream_new(g_subprocess_get_stdout_pipe(check_later(server, stop_server)));
  return later(g_strconcat("http://127.0.0.1:", later(g_data_input_stream_read_line(out, NULL, NULL, NULL)), NULL));
}

static void play_seek_and_end(const char *player, const char *folder) {
  for (guint sample = 0; playable[sample][0]; sample++) {
    const Run *whole =
        run_play(run_new(sample_path(playable[sample][0]), PULLED " ! video/x-raw" VIDEO_SINK, playable[sample][1]));
    Run *run = run_play(run_player(player, later(g_strconcat(folder, "/", playable[sample][0], NULL))));
    guint frames = whole->frames->len;
    assert_frames(run, whole, 0, frames, 1);
    gint64 duration;
    g_assert_true(gst_element_query_duration(run->pipeline, GST_FORMAT_TIME, &duration));
    g_assert_cmpuint(duration, ==, run_time_of(whole, frames));

    g_assert_true(run_seek(run_pause(run), 1, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE,
                           (gint64)run_time_of(whole, frames / 2), -1));
    assert_frames(run_play(run), whole, frames / 2, frames - frames / 2, 1);
    g_assert_null(strstr(run->warnings->str, playable[sample][0])); /* none of ours */
    gst_element_set_state(run->pipeline, GST_STATE_NULL);
  }
}

TEST(playbin_from_a_file) {
  play_seek_and_end("playbin", later(gst_filename_to_uri(sample_path("."), NULL)));
}

TEST(playbin3_from_a_file) {
  play_seek_and_end("playbin3", later(gst_filename_to_uri(sample_path("."), NULL)));
}

TEST(playbin_from_a_server) {
  play_seek_and_end("playbin", served_folder());
}

TEST(playbin3_from_a_server) {
  play_seek_and_end("playbin3", served_folder());
}

TEST(retroanimsrc_takes_localhost_and_keeps_its_uri_while_it_is_open) {
  Run *run = run_new(NULL, "retroanimsrc name=reader ! bamdec" VIDEO_SINK);
  GstURIHandler *reader = GST_URI_HANDLER(run_element(run, "reader"));
  const char *path = sample_path("slime.bam");
  g_assert_true(gst_uri_handler_set_uri(reader, later(g_strconcat("retroanim://localhost", path, NULL)), NULL));
  run_pause(run);
  g_autoptr(GError) error = NULL;
  g_assert_false(gst_uri_handler_set_uri(reader, "retroanim:///other.bam", &error));
  g_assert_error(error, GST_URI_ERROR, GST_URI_ERROR_BAD_STATE);
  g_object_set(reader, "location", "/other.bam", NULL);
  g_assert_true(g_str_has_suffix(later(gst_uri_handler_get_uri(reader)), "/slime.bam"));
}

static guint count_descriptors(void) {
  g_autoptr(GDir) dir = g_dir_open("/proc/self/fd", 0, NULL);
  guint count = 0;
  for (const char *name; (name = g_dir_read_name(dir));) {
    g_autofree char *target = g_file_read_link(later(g_strconcat("/proc/self/fd/", name, NULL)), NULL);
    count += target && strstr(target, "/retroanim-") && g_str_has_suffix(target, "(deleted)");
  }
  return count;
}

TEST(a_pipeline_unpacks_an_archive_once_and_keeps_no_temporary_file_after_its_end) {
  const char *game = scratch_folder();
  scratch_file(game, "x.bif", bif_in_stream(write_bif((GByteArray *[]){sample_orb(), sample_orb_page(), NULL})));
  const Resource resources[] = {{"ORB", TYPE_BAM, 0, 0}, {"MOS0001", TYPE_PVRZ, 0, 1}, {0}};
  const char *key = scratch_file(game, "chitin.key", write_key((const char *[]){"x.bif", NULL}, resources, FALSE));
  Run *run = run_pause(run_player("playbin", later(g_strconcat("retroanim://", key, "/ORB.BAM", NULL))));
  g_assert_cmpuint(count_descriptors(), ==, 1);
  gst_element_set_state(run->pipeline, GST_STATE_NULL);
  g_assert_cmpuint(count_descriptors(), ==, 0);
}
