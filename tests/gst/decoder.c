/* The base class, through bamdec: properties, messages, tags, chapters and queries. */
#include <sys/stat.h>
#include <unistd.h>

#include "support.h"

#define SLIME_FRAMES 40

static Run *slime(const char *properties) {
  return run_new(sample_path("slime.bam"), "filesrc name=source ! bamdec name=element %s" VIDEO_SINK, properties);
}

static const char *error_of(const char *name, GByteArray *file, const char *element) {
  const char *path = scratch_file(scratch_folder(), name, file);
  const char *pulled = run_until(run_new(path, PULLED VIDEO_SINK, element), GST_MESSAGE_EOS)->error;
  g_assert_cmpstr(run_until(run_new(path, PUSHED VIDEO_SINK, element), GST_MESSAGE_EOS)->error, ==, pulled);
  return pulled;
}

TEST(frames_are_rgba_and_timed_by_their_number) {
  Run *run = run_play(slime(""));
  g_assert_cmpint(GST_PAD_MODE(run_pad(run, "element", "sink")), ==, GST_PAD_MODE_PULL);
  g_assert_cmpint(GST_VIDEO_INFO_FORMAT(&run->info), ==, GST_VIDEO_FORMAT_RGBA);
  g_assert_cmpint(run->info.fps_n, ==, 15);
  assert_frames(run, run, 0, SLIME_FRAMES, 1);
  g_assert_true(run_frame(run, 0)->discont && !run_frame(run, 1)->discont && !run_frame(run, 2)->discont);
}

TEST(a_small_still_is_padded) {
  Colours colours = colours_plain();
  const char *path =
      scratch_file(scratch_folder(), "a", write_bam(images_of(image_new(4, 17, 0, 0), NULL), &colours, "0", 0));
  const Run *run = run_play(run_new(path, PULLED VIDEO_SINK, "bamdec"));
  g_assert_cmpint(run->info.width, ==, 16);
  g_assert_cmpint(run->info.height, ==, 18);
}

TEST(shared_properties) {
  const Run *plain = run_play(slime("")), *run = run_play(slime("loops=2 framerate=30000/1001"));
  g_assert_cmpint(run->info.fps_d, ==, 1001);
  assert_frames(run, run, 0, 2 * SLIME_FRAMES, 1);
  g_assert_cmphex(run_frame(run, SLIME_FRAMES + 3)->checksum, ==, run_frame(plain, 3)->checksum);
  g_assert_cmpint(run_play(slime("scale=3"))->info.width, ==, 3 * plain->info.width);
  g_assert_cmphex(run_frame(plain, 0)->corner, ==, 0);
  g_assert_cmphex(run_frame(run_play(slime("background=0x80102030")), 0)->corner, ==, 0x10203080);
  g_assert_cmphex(run_frame(run_play(slime("look=creature")), 0)->checksum, !=, run_frame(plain, 0)->checksum);
  g_assert_cmpuint(run_play(slime("cycle=1"))->frames->len, ==, 16);
}

TEST(each_elements_own_properties_reach_the_library) {
  const struct {
    const char *sample, *element;
    guint frames;
  } cases[] = {{"paths.abk", "amaldec movement=2 sprites=butterflies.abk", 151},
               {"butterflies.abk", "amaldec program=1 max-frames=7", 7},
               {"paths.abk", "amaldec script=\"Move 1,1,Z(255)\" seed=1", 47},
               {"cat.anm", "anmdec images=cat.hg3 max-frames=9", 9},
               {"monsters.amb", "amberdec entry=2", 14}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpuint(run_play(run_new(sample_path(cases[i].sample), PULLED VIDEO_SINK, cases[i].element))->frames->len,
                     ==, cases[i].frames);
}

TEST(errors_name_the_file_and_the_cause) {
  g_assert_cmpstr(error_of("a\x1b\xff.bam", BYTES(""), "bamdec"), ==, "a\\x1b\\xff.bam: the file is empty");
  assert_contains(error_of("a", BYTES("\x1f\x8b\x08\x04"), "bamdec"), "genomics");
  assert_contains(error_of("a", sample_orb(), "bamdec"), "MOS0001.PVRZ is missing");
  assert_contains(error_of("a", sample_slime(), "bamdec cycle=2"), "the file has 0-1");
  assert_contains(error_of("a", sample_slime(), "bamdec scale=200"), "8192 pixels a side");
  assert_contains(error_of("a", sample_slime(), "bamdec loops=250001"), "10000040 frames");
  assert_contains(error_of("a", sample_slime(), "bamdec framerate=1/601"), "below the limit");
}

TEST(damage_is_one_warning) {
  const Run *run = run_play(
      run_new(scratch_file(scratch_folder(), "cut.bam", bytes_cut(sample_slime(), 2000)), PUSHED VIDEO_SINK, "bamdec"));
  assert_contains(run->warnings->str, "cut.bam: the zlib stream is cut off at offset 2000");
  g_assert_true(strchr(run->warnings->str, '\n')[1] == '\0');
}

TEST(directory_says_where_the_files_beside_are) {
  Run *run = run_new(scratch_file(scratch_folder(), "a", sample_orb()), PULLED VIDEO_SINK, "bamdec name=element");
  g_object_set(run_element(run, "element"), "directory", sample_path(""), NULL);
  g_assert_cmpuint(run_play(run)->frames->len, ==, 16);
}

TEST(files_play_the_same_however_people_keep_them) {
  const char *folder = scratch_folder(), *link = later(g_build_filename(scratch_folder(), "link", NULL));
  const char *const names[] = {"A B.BAM", "#1%20.ani",   "mOS0001.pVRZ", "film.txt", "no-extension",
                               "x.mp3",   "Ünï\xff.Anm", "Ünï\xff.hG3",  "x.bam"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    GByteArray *file = samples[i].make();
    put_fill(file, i % 2 ? 0x1A : 0, 3000);
    scratch_file(folder, names[i], file);
  }
  g_assert_cmpint(chmod(folder, 0500), ==, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    if (samples[i].make == sample_orb_page)
      continue;
    const char *path = later(g_build_filename(folder, names[i], NULL)), *tail = "decodebin ! video/x-raw" VIDEO_SINK;
    const Run *whole = run_play(run_new(sample_path(samples[i].name), PULLED, tail)),
              *run = run_play(run_new(path, PUSHED, tail));
    assert_frames(run, whole, 0, whole->frames->len, 1);
    g_assert_cmpstr(run->warnings->str, ==, "");
    if (samples[i].make == sample_orb) {
      g_assert_cmpint(symlink(path, link), ==, 0);
      assert_frames(run_play(run_new(link, PULLED, tail)), whole, 0, whole->frames->len, 1);
    }
  }
}

TEST(codec_and_chapters_are_announced) {
  Run *run = run_pause(slime(""));
  g_autoptr(GstEvent) tag_event = gst_pad_get_sticky_event(run_pad(run, "video", "sink"), GST_EVENT_TAG, 0);
  g_autoptr(GstEvent) toc_event = gst_pad_get_sticky_event(run_pad(run, "video", "sink"), GST_EVENT_TOC, 0);
  GstTagList *tags;
  const char *text;
  gst_event_parse_tag(tag_event, &tags);
  g_assert_true(gst_tag_list_peek_string_index(tags, GST_TAG_VIDEO_CODEC, 0, &text));
  g_assert_cmpstr(text, ==, "Infinity Engine BAMC");

  g_autoptr(GstToc) toc = NULL;
  gint64 start, stop;
  gst_event_parse_toc(toc_event, &toc, NULL);
  gst_toc_entry_get_start_stop_times(gst_toc_find_entry(toc, "cycle-1"), &start, &stop);
  g_assert_true(gst_tag_list_peek_string_index(gst_toc_entry_get_tags(gst_toc_find_entry(toc, "cycle-1")),
                                               GST_TAG_TITLE, 0, &text));
  g_assert_cmpstr(text, ==, "Cycle 1");
  g_assert_cmpuint(start, ==, run_time_of(run, 24));
  g_assert_cmpuint(stop, ==, run_time_of(run, SLIME_FRAMES));

  g_assert_false(gst_element_send_event(run->pipeline, gst_event_new_toc_select("cycle-9")));
  g_assert_true(gst_element_send_event(run->pipeline, gst_event_new_toc_select("cycle-1")));
  g_assert_cmpuint(run_frame(run_play(run), 0)->time, ==, start);
}

TEST(queries_are_answered_in_time_and_frames) {
  Run *run = run_pause(slime(""));
  GstPad *pad = run_pad(run, "element", "src");
  gint64 value;
  g_assert_true(gst_pad_query_duration(pad, GST_FORMAT_TIME, &value) &&
                value == (gint64)run_time_of(run, SLIME_FRAMES));
  g_assert_true(gst_pad_query_duration(pad, GST_FORMAT_DEFAULT, &value) && value == SLIME_FRAMES);
  g_assert_false(gst_pad_query_duration(pad, GST_FORMAT_BYTES, &value));
  g_assert_true(gst_pad_query_convert(pad, GST_FORMAT_TIME, (gint64)run_time_of(run, 7), GST_FORMAT_DEFAULT, &value) &&
                value == 7);
  g_assert_true(gst_element_seek_simple(run->pipeline, GST_FORMAT_DEFAULT, GST_SEEK_FLAG_FLUSH, 7));
  run_pause(run);
  g_assert_true(gst_pad_query_position(pad, GST_FORMAT_DEFAULT, &value) && value == 7);

  g_autoptr(GstQuery) query = gst_query_new_seeking(GST_FORMAT_TIME);
  gboolean seekable;
  g_assert_true(gst_pad_query(pad, query));
  gst_query_parse_seeking(query, NULL, &seekable, NULL, &value);
  g_assert_true(seekable && value == (gint64)run_time_of(run, SLIME_FRAMES));
}

TEST(an_element_is_used_again_with_another_file) {
  for (int pushed = 0; pushed < 2; pushed++) {
    Run *run = run_play(
        run_new(sample_path("slime.bam"), pushed ? PUSHED VIDEO_SINK : PULLED VIDEO_SINK, "bamdec name=element"));
    gst_element_set_state(run->pipeline, GST_STATE_READY);
    g_object_set(run_element(run, "source"), "location", sample_path("orb.bam"), NULL);
    g_object_set(run_element(run, "element"), "loops", 2, NULL);
    g_assert_cmpuint(run_play(run)->frames->len, ==, SLIME_FRAMES + 32);
    g_assert_cmpint(run->info.width, ==, 64);
    g_assert_cmpuint(run_frame(run, SLIME_FRAMES)->time, ==, 0);
  }
}
