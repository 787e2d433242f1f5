/* Every kind of seek, on every element, in pull mode and in push mode. */
#include "support.h"

#define FLUSH (GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE)

typedef void (*Scenario)(Run *run, const Run *whole);

static Run *player_of(guint sample, gboolean pushed) {
  const char *element = playable[sample][1];
  const char *tail =
      g_str_equal(element, "spidyanidemux") ? FILM : later(g_strconcat(element, " name=element" VIDEO_SINK, NULL));
  return run_new(sample_path(playable[sample][0]), pushed ? PUSHED : PULLED, tail);
}

static void on_every_sample(Scenario scenario) {
  for (guint sample = 0; playable[sample][0]; sample++) {
    const Run *whole = run_play(player_of(sample, FALSE));
    for (int pushed = 0; pushed < 2 && whole->frames->len > 10; pushed++)
      scenario(run_pause(player_of(sample, pushed)), whole);
  }
}

static gint64 at(const Run *whole, guint frame) {
  return (gint64)run_time_of(whole, frame);
}

static void seek_at_random(Run *run, const Run *whole) {
  g_autoptr(GRand) random = g_rand_new_with_seed(9);
  for (int round = 0; round < 25; round++) {
    guint frame = g_rand_int_range(random, 0, (gint)whole->frames->len);
    const gint64 times[] = {at(whole, frame), at(whole, frame) + 1000, at(whole, frame + 1) - 1};
    g_assert_true(run_seek(run, round % 2 ? 1 : 2.5, FLUSH, times[round % 3], -1));
    assert_frames(run, whole, frame, 1, 1);
    g_assert_cmpuint(run->segment.start, ==, times[round % 3]);
    g_assert_cmpfloat(run->segment.rate, ==, round % 2 ? 1 : 2.5);
  }
}

TEST(after_any_seek_frame_n_is_frame_n) {
  on_every_sample(seek_at_random);
}

static void play_a_part(Run *run, const Run *whole) {
  for (guint first = 5; first > 0; first /= 2) { /* from the end of the stream too */
    g_assert_true(run_seek(run_pause(run), 1, FLUSH, at(whole, first), at(whole, 9)));
    assert_frames(run_play(run), whole, first, 9 - first, 1);
    if (whole->sound->len) {
      guint from = (guint)gst_util_uint64_scale_ceil(at(whole, first), 22050, GST_SECOND),
            to = (guint)gst_util_uint64_scale_ceil(at(whole, 9), 22050, GST_SECOND);
      g_assert_cmpmem(run->sound->data, run->sound->len, whole->sound->data + from, to - from);
      g_assert_cmpuint(run->sound_start, ==, from * GST_SECOND / 22050);
    }
  }
}

TEST(a_stop_ends_pictures_and_sound_exactly) {
  on_every_sample(play_a_part);
}

static void seek_past_the_end(Run *run, const Run *whole) {
  g_assert_true(run_seek(run, 1, FLUSH, 3600 * GST_SECOND, -1));
  g_assert_cmpuint(run_play(run)->frames->len, ==, 0);
  g_assert_true(run_seek(run_pause(run), 1, FLUSH, 0, -1));
  assert_frames(run_play(run), whole, 0, whole->frames->len, 1);
}

TEST(past_the_end_is_the_end) {
  on_every_sample(seek_past_the_end);
}

static void loop_by_segments(Run *run, const Run *whole) {
  g_assert_true(run_seek(run, 1, FLUSH | GST_SEEK_FLAG_SEGMENT, at(whole, 2), at(whole, 6)));
  run_until(run, GST_MESSAGE_SEGMENT_DONE);
  g_assert_true(run_seek(run, 1, GST_SEEK_FLAG_ACCURATE, at(whole, 6), at(whole, 10)));
  assert_frames(run_play(run), whole, 2, 8, 1);
  g_assert_cmpuint(run->segment.base, ==, at(whole, 6) - at(whole, 2));
}

TEST(segments_follow_one_another_without_a_flush) {
  on_every_sample(loop_by_segments);
}

static void seek_without_flushing(Run *run, const Run *whole) {
  guint last = whole->frames->len - 1;
  g_assert_true(run_seek(run, 1, GST_SEEK_FLAG_ACCURATE, at(whole, last), -1)); /* while paused: it must not block */
  run_play(run);
  g_assert_cmpuint(run->frames->len, <, whole->frames->len);
  g_assert_cmphex(run_frame(run, run->frames->len - 1)->checksum, ==, run_frame(whole, last)->checksum);
  g_assert_true(run_frame(run, run->frames->len - 1)->discont);
}

TEST(a_seek_without_a_flush_takes_over_after_what_was_sent) {
  on_every_sample(seek_without_flushing);
}

static void play_backwards(Run *run, const Run *whole) {
  gboolean done = run_seek(run, -1, FLUSH, 0, -1);
  g_assert_cmpint(done, ==, whole->sound->len == 0); /* a film refuses */
  if (!done)
    return;
  assert_frames(run_play(run), whole, whole->frames->len - 1, whole->frames->len, -1);
  g_assert_true(run_seek(run_pause(run), -2, FLUSH, at(whole, 3), at(whole, 8)));
  assert_frames(run_play(run), whole, 7, 5, -1);
}

TEST(decoders_play_backwards) {
  on_every_sample(play_backwards);
}

static void snap_to_frames(Run *run, const Run *whole) {
  const GstSeekFlags flags[] = {0, GST_SEEK_FLAG_SNAP_AFTER, GST_SEEK_FLAG_SNAP_NEAREST};
  for (guint i = 0; i < G_N_ELEMENTS(flags); i++) {
    g_assert_true(run_seek(run, 1, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_KEY_UNIT | flags[i], at(whole, 4) + 1000, -1));
    g_assert_cmpuint(run->segment.start, ==, at(whole, 4 + i % 2));
  }
  g_assert_true(gst_element_seek(run->pipeline, 2, GST_FORMAT_TIME, GST_SEEK_FLAG_INSTANT_RATE_CHANGE,
                                 GST_SEEK_TYPE_NONE, 0, GST_SEEK_TYPE_NONE, 0));
  assert_frames(run_play(run), whole, 4, whole->frames->len - 4, 1);
}

TEST(key_unit_seeks_snap_and_the_rate_can_change_at_once) {
  on_every_sample(snap_to_frames);
}

static GstPadProbeReturn keep_event(GstPad *pad, GstPadProbeInfo *info, gpointer kept) {
  GstEventType type = GST_EVENT_TYPE(info->data);
  if (type == GST_EVENT_FLUSH_START || type == GST_EVENT_FLUSH_STOP || type == GST_EVENT_INSTANT_RATE_CHANGE)
    g_ptr_array_add(kept, gst_event_ref(info->data));
  return GST_PAD_PROBE_OK;
}

static GPtrArray *events_at(GstPad *pad) {
  GPtrArray *kept = g_ptr_array_new_with_free_func((GDestroyNotify)gst_mini_object_unref);
  gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_EVENT_BOTH | GST_PAD_PROBE_TYPE_EVENT_FLUSH, keep_event, kept,
                    (GDestroyNotify)g_ptr_array_unref);
  return kept;
}

TEST(upstream_flushes_carry_the_seeks_number) {
  for (int pushed = 0; pushed < 2; pushed++) {
    Run *run = run_pause(run_new(sample_path("sunset.ani"), pushed ? PUSHED : PULLED, FILM));
    const GPtrArray *flushes = events_at(run_pad(run, "element", "sink"));
    GstEvent *seek =
        gst_event_new_seek(1, GST_FORMAT_TIME, FLUSH, GST_SEEK_TYPE_SET, GST_SECOND, GST_SEEK_TYPE_SET, -1);
    guint32 number = gst_event_get_seqnum(seek);
    g_assert_true(gst_element_send_event(run->pipeline, seek));
    g_assert_cmpuint(flushes->len, ==, 2);
    for (guint i = 0; i < flushes->len; i++)
      g_assert_cmpuint(gst_event_get_seqnum(flushes->pdata[i]), ==, number);
  }
}

TEST(an_instant_rate_change_keeps_its_trick_mode) {
  Run *run = run_pause(player_of(0, FALSE));
  const GPtrArray *events = events_at(run_pad(run, "element", "src"));
  g_assert_true(gst_element_seek(run->pipeline, 2, GST_FORMAT_TIME,
                                 GST_SEEK_FLAG_INSTANT_RATE_CHANGE | GST_SEEK_FLAG_TRICKMODE_NO_AUDIO,
                                 GST_SEEK_TYPE_NONE, 0, GST_SEEK_TYPE_NONE, 0));
  GstSegmentFlags flags;
  g_assert_cmpuint(events->len, ==, 1);
  gst_event_parse_instant_rate_change(events->pdata[0], NULL, &flags);
  g_assert_cmphex(flags, ==, GST_SEGMENT_FLAG_TRICKMODE_NO_AUDIO);
}

static GstPadProbeReturn fall_behind(GstPad *pad, GstPadProbeInfo *info, gpointer unused) {
  gst_pad_send_event(pad, gst_event_new_qos(GST_QOS_TYPE_UNDERFLOW, 2, 3600 * GST_SECOND, 0));
  return GST_PAD_PROBE_REMOVE;
}

TEST(frames_that_would_be_late_are_left_out_but_for_the_last) {
  for (guint sample = 0; playable[sample][0]; sample++) {
    const Run *whole = run_play(player_of(sample, FALSE));
    Run *run = run_new(sample_path(playable[sample][0]), PULLED " ! video/x-raw ! identity name=late" VIDEO_SINK,
                       playable[sample][1]);
    gst_pad_add_probe(run_pad(run, "late", "src"), GST_PAD_PROBE_TYPE_BUFFER, fall_behind, NULL, NULL);
    assert_frames(run_play(run), whole, 0, 2, (gint)whole->frames->len - 1);
    g_assert_true(run_frame(run, 1)->discont);
    g_assert_true(run_seek(run_pause(run), 1, FLUSH, 0, -1));
    assert_frames(run_play(run), whole, 0, whole->frames->len, 1);
  }
}

TEST(a_seek_before_the_input_has_come_is_kept) {
  const Run *whole = run_play(player_of(0, FALSE));
  Run *run = player_of(0, TRUE);
  GstPad *source = run_pad(run, "source", "src");
  gulong block = gst_pad_add_probe(source, GST_PAD_PROBE_TYPE_BLOCK | GST_PAD_PROBE_TYPE_BUFFER, NULL, NULL, NULL);
  gst_element_set_state(run->pipeline, GST_STATE_PAUSED);
  g_assert_true(gst_element_seek_simple(run->pipeline, GST_FORMAT_TIME, FLUSH, at(whole, 30)));
  gst_pad_remove_probe(source, block);
  assert_frames(run_play(run), whole, 30, 10, 1);
}

TEST(any_split_of_the_input_gives_the_same_stream) {
  g_autoptr(GRand) random = g_rand_new_with_seed(10);
  for (guint sample = 0; playable[sample][0]; sample++) {
    const Run *whole = run_play(player_of(sample, FALSE));
    for (int round = 0; round < 4; round++) {
      Run *run = player_of(sample, TRUE);
      g_object_set(run_element(run, "source"), "blocksize",
                   g_rand_int_range(random, whole->sound->len ? 7 : 1, 8 << 4 * round), NULL);
      assert_frames(run_play(run), whole, 0, whole->frames->len, 1);
      g_assert_cmpmem(run->sound->data, run->sound->len, whole->sound->data, whole->sound->len);
    }
  }
}

typedef struct {
  GstPad *source;
  gint64 start;
  gboolean has_sought;
} Interruption;

/* A second seek, without a flush, comes while the first one's flush is under way. The task then runs until it pauses.
 */
static GstPadProbeReturn seek_during_flush(GstPad *pad, GstPadProbeInfo *info, gpointer data) {
  Interruption *interruption = data;
  if (GST_EVENT_TYPE(info->data) != GST_EVENT_FLUSH_START || interruption->has_sought)
    return GST_PAD_PROBE_OK;
  interruption->has_sought = TRUE;
  /* The pad refuses events by now, so this is one that had just got past that check. */
  GstEvent *seek =
      gst_event_new_seek(1, GST_FORMAT_TIME, 0, GST_SEEK_TYPE_SET, interruption->start, GST_SEEK_TYPE_SET, -1);
  GST_PAD_EVENTFUNC(interruption->source)(interruption->source, GST_OBJECT_PARENT(interruption->source), seek);
  while (gst_pad_get_task_state(interruption->source) == GST_TASK_STARTED)
    g_thread_yield();
  return GST_PAD_PROBE_OK;
}

TEST(a_seek_during_anothers_flush_keeps_its_segment) {
  const Run *whole = run_play(run_new(sample_path("slime.bam"), PULLED VIDEO_SINK, "bamdec"));
  /* A full queue would hold the task until the probe has returned, and the probe waits for the task. */
  Run *run =
      run_pause(run_new(sample_path("slime.bam"),
                        PULLED " ! queue name=after max-size-buffers=0 max-size-bytes=0 max-size-time=0" VIDEO_SINK,
                        "bamdec name=element"));
  Interruption interruption = {.source = run_pad(run, "element", "src"), .start = (gint64)run_time_of(whole, 30)};
  gst_pad_add_probe(run_pad(run, "after", "src"), GST_PAD_PROBE_TYPE_EVENT_FLUSH, seek_during_flush, &interruption,
                    NULL);
  g_assert_true(run_seek(run, 1, GST_SEEK_FLAG_FLUSH, (gint64)run_time_of(whole, 10), -1));
  assert_frames(run_play(run), whole, 30, 10, 1);
  g_assert_cmpuint(run->segment.start, ==, interruption.start);
}
