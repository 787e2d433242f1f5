/* What spidyanidemux has of its own: two pads, and a stream that is never held whole. */
#include <fcntl.h>
#include <unistd.h>

#include "support.h"

#define TO_MP4                                                                                                         \
  "spidyanidemux name=d d.video ! queue ! videoconvert ! x264enc ! identity name=coded ! mp4mux name=m ! filesink "    \
  "location=/dev/null "                                                                                                \
  "d.audio ! queue max-size-time=0 max-size-buffers=0 ! audioconvert ! audioresample ! opusenc ! m."

static const char *film_file(const char *name, guint frames, const char *order) {
  return scratch_file(scratch_folder(), name, numbered_film(frames, order));
}

static const char *tag_of(GstPad *pad, const char *tag) {
  for (guint i = 0;; i++) {
    g_autoptr(GstEvent) event = gst_pad_get_sticky_event(pad, GST_EVENT_TAG, i);
    GstTagList *tags;
    const char *text;
    g_assert_nonnull(event);
    gst_event_parse_tag(event, &tags);
    if (gst_tag_list_peek_string_index(tags, tag, 0, &text))
      return text;
  }
}

static guint group_of(GstPad *pad) {
  g_autoptr(GstEvent) start = gst_pad_get_sticky_event(pad, GST_EVENT_STREAM_START, 0);
  guint group;
  g_assert_true(gst_event_parse_group_id(start, &group));
  return group;
}

TEST(pads_carry_caps_tags_and_one_group) {
  Run *run = run_pause(run_new(film_file("a", 3, "PSF"), PULLED, FILM));
  GstPad *video = run_pad(run, "element", "video"), *audio = run_pad(run, "element", "audio");
  g_assert_cmpint(GST_VIDEO_INFO_FORMAT(&run->info), ==, GST_VIDEO_FORMAT_RGB8P);
  g_assert_true(run->info.width == 8 && run->info.height == 4 && run->info.fps_n == 1789 && run->info.fps_d == 100);
  g_assert_cmpuint(group_of(video), ==, group_of(audio));
  g_assert_cmpstr(tag_of(video, GST_TAG_VIDEO_CODEC), ==, "SpidyAni RLE 2");
  g_assert_cmpstr(tag_of(audio, GST_TAG_LANGUAGE_CODE), ==, "en");
  gint64 duration;
  g_assert_true(gst_element_query_duration(run->pipeline, GST_FORMAT_TIME, &duration));
  g_assert_cmpuint(duration, ==, run_time_of(run, 4)); /* with the held frame, before anything has played */
}

TEST(the_palette_reaches_a_converter) {
  const Run *run = run_play(
      run_new(film_file("a", 3, "PF"), PULLED " ! videoconvert ! video/x-raw,format=RGBA" VIDEO_SINK, "spidyanidemux"));
  g_assert_cmphex(run_frame(run, 2)->corner, ==, 0x020406FF);
}

TEST(either_pad_may_stay_unlinked_but_not_both) {
  const char *path = film_file("a", 60, "SFFF");
  g_assert_cmpuint(run_play(run_new(path, PUSHED, "spidyanidemux name=d d.video" VIDEO_SINK))->frames->len, ==, 60);
  g_assert_cmpuint(run_play(run_new(path, PULLED, "spidyanidemux name=d d.audio ! fakesink name=audio"))->sound->len,
                   ==, 20 * SPIDY_SOUND_SIZE);
  g_assert_nonnull(run_until(run_new(path, PULLED, "spidyanidemux"), GST_MESSAGE_EOS)->error);
}

TEST(a_silent_film_has_no_audio_pad) {
  g_assert_null(
      run_pad(run_play(run_new(film_file("a", 3, "F"), PUSHED VIDEO_SINK, "spidyanidemux name=d")), "d", "audio"));
}

TEST(the_delay_goes_by_the_upstream_name) {
  const char *path = film_file("block1.ani", 3, "SF");
  g_assert_cmpuint(run_play(run_new(path, PUSHED, FILM))->sound->len, ==, 22186 + 3 * SPIDY_SOUND_SIZE);
  Run *run = run_new(path, PULLED, FILM);
  g_object_set(run_element(run, "element"), "audio-delay", 0, NULL);
  g_assert_cmpuint(run_play(run)->sound->len, ==, 3 * SPIDY_SOUND_SIZE);
}

static GstPadProbeReturn count(GstPad *pad, GstPadProbeInfo *info, gpointer total) {
  ++*(guint *)total;
  return GST_PAD_PROBE_OK;
}

TEST(sound_anywhere_in_the_file_stalls_no_muxer) {
  g_autofree char *frames = g_strnfill(200, 'F');
  g_autofree char *sounds = g_strnfill(190, 'S');
  const char *const orders[] = {"SF", later(g_strconcat("S", frames, NULL)), later(g_strconcat(frames, sounds, NULL)),
                                later(g_strconcat(sounds, frames, NULL))};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(orders); i++) {
    Run *run = run_new(film_file("a", 200, orders[i / 2]), i % 2 ? PUSHED : PULLED, TO_MP4);
    guint coded = 0;
    gst_pad_add_probe(run_pad(run, "coded", "src"), GST_PAD_PROBE_TYPE_BUFFER, count, &coded, NULL);
    run_play(run);
    g_assert_cmpuint(coded, ==, i < 2 ? 207 : 200);
  }
}

TEST(a_long_stream_whose_sound_stops_stalls_no_muxer) {
  GByteArray *film = numbered_film(1, "SF");
  Colours colours = colours_plain();
  for (int frame = 0; frame < 400; frame++) {
    for (int i = 0; i < 70; i++) /* bulk, to outlast the look-ahead */
      spidy_put_palette(film, &colours, 0);
    spidy_put_strip(film, 4, BYTES("\xA0"));
  }
  Run *run = run_new(scratch_file(scratch_folder(), "a", film), PUSHED, TO_MP4);
  guint coded = 0;
  gst_pad_add_probe(run_pad(run, "coded", "src"), GST_PAD_PROBE_TYPE_BUFFER, count, &coded, NULL);
  run_play(run);
  g_assert_cmpuint(coded, ==, 401);
}

TEST(from_a_pipe_it_plays_but_does_not_seek) {
  int ends[2];
  g_autoptr(GByteArray) film = numbered_film(30, "SFF");
  g_assert_cmpint(pipe(ends), ==, 0);
  g_assert_cmpint(write(ends[1], film->data, film->len), ==, film->len);
  close(ends[1]);
  Run *run = run_pause(run_new(NULL, "fdsrc fd=%d ! " FILM, ends[0]));
  g_assert_false(run_seek(run, 1, GST_SEEK_FLAG_FLUSH, GST_SECOND, -1));
  assert_frames(run_play(run), run, 0, 30, 1);
  close(ends[0]);
}

TEST(damage_is_warned_of_once) {
  GByteArray *film = numbered_film(2, "F");
  for (int i = 0; i < 3; i++) {
    put_text(film, "Junk");
    put_part(film, g_byte_array_remove_range(numbered_film(1, "F"), 0, SPIDY_HEADER_SIZE));
  }
  const char *path = scratch_file(scratch_folder(), "a.ani", film);
  for (int pushed = 0; pushed < 2; pushed++) {
    const Run *run = run_play(run_new(path, pushed ? PUSHED VIDEO_SINK : PULLED VIDEO_SINK, "spidyanidemux"));
    g_assert_cmpuint(run->frames->len, ==, 5);
    g_assert_cmpstr(run->warnings->str, ==, "a.ani: no valid block at offset 69: skipped 4 bytes\n");
  }
}

TEST(a_bad_header_is_an_error_behind_decodebin_too) {
  const char *path = scratch_file(scratch_folder(), "a.ani", spidy_begin(0, 1, 9000, 1, 1));
  for (int round = 0; round < 20; round++)
    assert_contains(
        run_until(run_new(path, round % 2 ? PUSHED VIDEO_SINK : PULLED VIDEO_SINK, "decodebin"), GST_MESSAGE_EOS)
            ->error,
        "a.ani: the frame is 9000x1");
}
