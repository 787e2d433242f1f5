/* The elements under abuse. A deadlock runs into the test's time limit; criticals and leaks are fatal. */
#include "support.h"

static Run *player_of(guint sample, guint variant) {
  const char *element = variant & 2 ? "decodebin" : playable[sample][1];
  gboolean film = g_str_equal(playable[sample][1], "spidyanidemux");
  /* The links after a demuxer have to be made anew after each stop. */
  Run *run =
      run_new(sample_path(playable[sample][0]), "filesrc name=source ! %s %s name=element queue name=link" VIDEO_SINK,
              variant & 1 ? "queue !" : "", element);
  if (!film && !(variant & 2))
    g_assert_true(gst_element_link(run_element(run, "element"), run_element(run, "link")));
  return run;
}

static void link_video(GstElement *element, GstPad *pad, gpointer run) {
  g_autoptr(GstCaps) caps = gst_pad_query_caps(pad, NULL);
  if (gst_structure_has_name(gst_caps_get_structure(caps, 0), "video/x-raw"))
    gst_pad_link(pad, run_pad(run, "link", "sink"));
}

static Run *linked_player_of(guint sample, guint variant) {
  Run *run = player_of(sample, variant);
  g_signal_connect(run_element(run, "element"), "pad-added", G_CALLBACK(link_video), run);
  return run;
}

static gpointer seek_wildly(gpointer data) {
  Run *run = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(11);
  const GstSeekFlags flags[] = {GST_SEEK_FLAG_FLUSH, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_KEY_UNIT,
                                GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_SEGMENT, 0};
  for (int round = 0; round < 200; round++) {
    gint64 start = g_rand_int_range(random, 0, 4000) * GST_MSECOND;
    gst_element_seek(run->pipeline, round % 7 ? 1 : -1, GST_FORMAT_TIME, flags[g_rand_int_range(random, 0, 4)],
                     GST_SEEK_TYPE_SET, start, GST_SEEK_TYPE_SET, round % 3 ? -1 : start + 200 * GST_MSECOND);
    g_usleep(g_rand_int_range(random, 0, 600));
  }
  return NULL;
}

TEST(seeks_and_state_changes_from_two_threads) {
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  const GstState states[] = {GST_STATE_PLAYING, GST_STATE_PAUSED, GST_STATE_PLAYING, GST_STATE_PAUSED, GST_STATE_READY};
  for (guint sample = 0; playable[sample][0]; sample++) {
    const Run *whole = run_play(linked_player_of(sample, 0));
    for (guint variant = 0; variant < 2; variant++) {
      Run *run = run_pause(linked_player_of(sample, variant));
      GThread *seeker = g_thread_new("seeker", seek_wildly, run);
      for (int round = 0; round < 100; round++) {
        gst_element_set_state(run->pipeline, states[g_rand_int_range(random, 0, G_N_ELEMENTS(states))]);
        g_usleep(g_rand_int_range(random, 0, 1200));
      }
      g_thread_join(seeker);
      gst_element_set_state(run->pipeline, GST_STATE_PAUSED);
      gst_element_set_state(run->pipeline, GST_STATE_NULL);
      g_array_set_size(run->frames, 0);
      assert_frames(run_play(run), whole, 0, whole->frames->len, 1);
    }
  }
}

TEST(after_a_storm_of_seeks_the_last_one_holds) {
  for (guint sample = 0; playable[sample][0]; sample++) {
    const Run *whole = run_play(linked_player_of(sample, 0));
    for (guint variant = 0; variant < 4; variant++) {
      Run *run = run_pause(linked_player_of(sample, variant));
      GThread *other = g_thread_new("seeker", seek_wildly, run);
      seek_wildly(run);
      g_thread_join(other);
      g_assert_true(run_seek(run, 1, GST_SEEK_FLAG_FLUSH, (gint64)run_time_of(whole, 2), -1));
      assert_frames(run_play(run), whole, 2, whole->frames->len - 2, 1);
    }
  }
}

TEST(stopping_in_mid_load) {
  for (guint sample = 0; playable[sample][0]; sample++) {
    Run *run = linked_player_of(sample, sample % 2);
    g_object_set(run_element(run, "source"), "blocksize", 64, NULL);
    for (gulong round = 0; round < 40; round++) {
      gst_element_set_state(run->pipeline, GST_STATE_PAUSED);
      g_usleep(round * 25);
      gst_element_set_state(run->pipeline, GST_STATE_NULL);
    }
    g_assert_cmpuint(run_play(run)->frames->len, >, 2);
  }
}

static GstPadProbeReturn refuse(GstPad *pad, GstPadProbeInfo *info, gpointer flow) {
  gst_buffer_unref(info->data);
  GST_PAD_PROBE_INFO_FLOW_RETURN(info) = GPOINTER_TO_INT(flow);
  return GST_PAD_PROBE_HANDLED;
}

TEST(an_error_downstream_ends_the_stream_with_a_message) {
  const GstFlowReturn flows[] = {GST_FLOW_ERROR, GST_FLOW_NOT_NEGOTIATED, GST_FLOW_NOT_LINKED};
  for (guint sample = 0; playable[sample][0]; sample++) {
    for (guint i = 0; i < 2 * G_N_ELEMENTS(flows); i++) {
      Run *run = linked_player_of(sample, i % 2);
      gst_pad_add_probe(run_pad(run, "link", "sink"), GST_PAD_PROBE_TYPE_BUFFER, refuse, GINT_TO_POINTER(flows[i / 2]),
                        NULL);
      assert_contains(run_until(run, GST_MESSAGE_EOS)->error, "stream error");
    }
  }
}

TEST(properties_set_while_playing_wait_for_the_next_start) {
  const Run *whole = run_play(linked_player_of(2, 0));
  Run *run = run_pause(linked_player_of(2, 0));
  gst_element_set_state(run->pipeline, GST_STATE_PLAYING);
  for (guint round = 0; round < 500; round++)
    g_object_set(run_element(run, "element"), "scale", round + 1, "script", "Jump Q", "directory", "/", "framerate", 5,
                 1, "loops", 3, NULL);
  assert_frames(run_play(run), whole, 0, whole->frames->len, 1);
}
