/* One file after another into the same element, without a gap. */
#include "support.h"

static const char *uri_of(const char *name) {
  return later(gst_filename_to_uri(sample_path(name), NULL));
}

static void queue_next(GstElement *player, GPtrArray *uris) {
  if (uris->len)
    g_object_set(player, "uri", g_ptr_array_steal_index(uris, 0), NULL);
}

/* `run` got the files' frames in turn, and nothing of ours warned. */
static void assert_in_turn(const Run *run, const char *const *names) {
  guint at = 0;
  for (; *names; names++) {
    const Run *whole = run_play(run_new(sample_path(*names), PULLED VIDEO_SINK, "decodebin"));
    for (guint i = 0; i < whole->frames->len; i++)
      g_assert_cmphex(run_frame(run, at++)->checksum, ==, run_frame(whole, i)->checksum);
    g_assert_null(strstr(run->warnings->str, *names));
  }
  g_assert_cmpuint(run->frames->len, ==, at);
}

static void assert_no_gap(const Run *run) {
  for (guint i = 1; i < run->frames->len; i++)
    g_assert_cmpuint(run_frame(run, i)->running_time, ==,
                     run_frame(run, i - 1)->running_time + run_frame(run, i - 1)->duration);
}

/* It plays in real time, as decodebin3 ends the stream if one file is over before the next has been read. */
TEST(playbin3_plays_each_file_whole_with_its_own_images) {
  const char *const names[] = {"orb.bam", "slime.bam", "cat.anm", "orb.bam", "orb.bam", NULL};
  g_autoptr(GPtrArray) uris = g_ptr_array_new();
  for (const char *const *name = names + 1; *name; name++)
    g_ptr_array_add(uris, (gpointer)uri_of(*name));
  Run *run = run_player("playbin3", uri_of(names[0]));
  g_object_set(run_element(run, "video"), "sync", TRUE, NULL);
  g_signal_connect(run->pipeline, "about-to-finish", G_CALLBACK(queue_next), uris);
  assert_in_turn(run_play(run), names);
}

static guint frames_at_request;

static void note_request(GstElement *player, Run *run) {
  frames_at_request = run->frames->len;
}

/* Asked for any sooner, a film with sound would take the player over before the sprite had started. */
TEST(the_next_file_is_asked_for_only_once_this_one_plays) {
  Run *run = run_player("playbin3", uri_of("slime.bam"));
  g_signal_connect(run->pipeline, "about-to-finish", G_CALLBACK(note_request), run);
  g_assert_cmpuint(run_play(run)->frames->len, ==, 40);
  g_assert_cmpuint(frames_at_request, >, 0);
}

static Run *concatenation(const char *const *paths) {
  g_autoptr(GString) sources = g_string_new(NULL);
  for (; *paths; paths++)
    g_string_append_printf(sources, " filesrc location=\"%s\" ! c.", *paths);
  return run_new(NULL, "concat name=c ! queue ! bamdec" VIDEO_SINK "%s", sources->str);
}

TEST(concat_plays_each_file_after_the_last_with_the_pages_beside_it) {
  const char *slime = scratch_file(scratch_folder(), "slime.bam", sample_slime());
  const Run *run = run_play(concatenation((const char *[]){slime, sample_path("orb.bam"), slime, NULL}));
  assert_in_turn(run, (const char *[]){"slime.bam", "orb.bam", "slime.bam", NULL});
  assert_no_gap(run);
}

static const char *film_file(guint frames, const char *order) {
  return scratch_file(scratch_folder(), "a.ani", numbered_film(frames, order));
}

TEST(concat_plays_each_film_with_its_own_header_and_keeps_the_sound_in_step) {
  const char *paths[] = {film_file(9, "PSFFF"), sample_path("sunset.ani"), film_file(5, "PF"), film_file(4, "PSF")};
  g_autoptr(GString) sources = g_string_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++)
    g_string_append_printf(sources, " filesrc location=\"%s\" ! c.", paths[i]);
  const Run *run = run_play(run_new(NULL, "concat name=c ! " FILM "%s", sources->str));
  g_assert_cmpstr(run->warnings->str, ==, "");
  assert_no_gap(run);
  guint at = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
    const Run *alone = run_play(run_new(paths[i], PULLED, i == 2 ? "spidyanidemux" VIDEO_SINK : FILM));
    gsize start = (gsize)gst_util_uint64_scale(run_frame(run, at)->running_time, 22050, GST_SECOND);
    g_assert_true(alone->sound->len == 0 || /* each film's end is rounded up to a sample */
                  memmem(run->sound->data + start, alone->sound->len + i + 1, alone->sound->data, alone->sound->len));
    for (guint k = 0; k < alone->frames->len; k++)
      g_assert_cmphex(run_frame(run, at++)->checksum, ==, run_frame(alone, k)->checksum);
  }
  g_assert_cmpuint(run->frames->len, ==, at);
}

static GstPadProbeReturn start_another(GstPad *pad, GstPadProbeInfo *info, gpointer unused) {
  if (GST_EVENT_TYPE(info->data) != GST_EVENT_EOS)
    return GST_PAD_PROBE_OK;
  gst_pad_send_event(pad, gst_event_new_stream_start("next"));
  return GST_PAD_PROBE_DROP;
}

/* Not with concat, which leaks a buffer that it is stopped with. */
TEST(a_held_file_lets_the_playing_one_stop) {
  Run *run = run_new(sample_path("slime.bam"), "filesrc name=source ! queue name=queue ! bamdec" VIDEO_SINK);
  gst_pad_add_probe(run_pad(run, "queue", "sink"), GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, start_another, NULL, NULL);
  g_assert_cmpint(gst_element_set_state(run_pause(run)->pipeline, GST_STATE_NULL), ==, GST_STATE_CHANGE_SUCCESS);
}

TEST(a_held_file_lets_the_playing_one_seek) {
  const char *slime = sample_path("slime.bam");
  Run *run = run_pause(concatenation((const char *[]){slime, slime, slime, NULL}));
  g_assert_true(run_seek(run, 1, GST_SEEK_FLAG_FLUSH, (gint64)run_time_of(run, 30), -1));
  g_assert_cmpuint(run_play(run)->frames->len, ==, 10 + 40 + 40);
  assert_no_gap(run);
}
