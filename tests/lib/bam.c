#include "infinity/bam/bam.h"

#include "support.h"

static Opened *open_with(GByteArray *file, const char *folder, gint cycle, RaBamLook look) {
  Opened *opened = opening(file, folder);
  opened->clip = ra_bam_open(opened->source, &(RaBamOptions){cycle, look}, &opened->error);
  return opened;
}

static Opened *open_bam(GByteArray *file) {
  return open_with(file, NULL, RA_ALL, RA_BAM_LOOK_PLAIN);
}

static GByteArray *still(const char *rows, Colours colours, gint run_index) {
  return write_bam(images_of(image_from_text(rows, 0, 0), NULL), &colours, "0", run_index);
}

/* Frame n is one pixel of index n + 1. */
static GByteArray *dots(const char *cycles) {
  Colours colours = colours_plain();
  return write_bam(images_of(image_from_text("1", 0, 0), image_from_text("2", 0, 0), image_from_text("3", 0, 0), NULL),
                   &colours, cycles, 0);
}

TEST(what_is_written_is_read_back) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  Colours colours = colours_plain();
  colours.colours[0] = 0;
  for (gint round = 0; round < 60; round++) {
    g_autofree Image *image =
        image_random(random, g_rand_int_range(random, 1, 90), g_rand_int_range(random, 1, 40), 256);
    GByteArray *file = write_bam(images_of(image_copy(image), NULL), &colours, "0", round % 3 - 1);
    assert_shows(clip_of(open_bam(round % 2 ? write_bamc(file) : file)), 0, image, &colours, 0);
  }
}

TEST(last_run_may_overshoot) {
  GByteArray *file = still("12/00", colours_plain(), 0);
  file->data[file->len - 1] = 200;
  g_assert_cmpstr(clip_text(clip_of(open_bam(file))), ==, "12/..");
}

TEST(last_run_may_lack_its_count) {
  GByteArray *file = still("12/30", colours_plain(), 0);
  g_assert_cmpstr(clip_text(clip_of(open_bam(bytes_cut(file, file->len - 1)))), ==, "12/3.");
}

TEST(first_pure_green_is_transparent_and_later_ones_are_not) {
  Colours colours = colours_plain();
  colours.colours[2] = colours.colours[3] = 0xFF00FF00;
  RaClip *clip = clip_of(open_bam(still("023", colours, 0)));
  g_assert_cmpstr(clip_text(clip), ==, "0.0");
  g_assert_cmphex(pixel_at(clip, 0, 2, 0), ==, 0xFF00FF00);
}

TEST(a_stray_green_is_not_the_transparent_index) {
  Colours colours = colours_plain();
  colours.colours[9] = 0xFF00FF00;
  g_assert_cmpstr(clip_text(clip_of(open_bam(still("000/011/001", colours, 0)))), ==, ".../.11/..1");
  g_assert_cmpstr(clip_text(clip_of(open_bam(still("001/011/011", colours, 0)))), ==, "001/011/011");
  g_assert_cmpstr(clip_text(clip_of(open_bam(still("000/011/001", colours, 9)))), ==, "000/011/001");
  colours.colours[0] = 0xFF009797;
  g_assert_cmpstr(clip_text(clip_of(open_bam(still("011", colours, 0)))), ==, ".11");
  GByteArray *used_later =
      write_bam(images_of(image_from_text("01", 0, 0), image_from_text("9", 0, 0), NULL), &colours, "0", 0);
  g_assert_cmpstr(clip_text(clip_of(open_bam(used_later))), ==, "01");
}

TEST(a_teal_border_is_transparent_even_if_a_later_green_is_used) {
  Colours colours = colours_plain();
  colours.colours[9] = 0xFF00FF00;
  g_assert_cmphex(pixel_at(clip_of(open_bam(still("000/090/000", colours, 0))), 0, 1, 1), ==, 0);
  colours.colours[0] = 0xFF009797;
  RaClip *clip = clip_of(open_bam(still("000/090/000", colours, 0)));
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0);
  g_assert_cmphex(pixel_at(clip, 0, 1, 1), ==, 0xFF00FF00);
  g_assert_cmpstr(clip_text(clip_of(open_bam(still("999/909/999", colours, 0)))), ==, ".../.0./...");
}

TEST(filler_cycles_are_skipped_unless_chosen) {
  Colours colours = colours_plain();
  for (gint cycle = RA_ALL; cycle <= 0; cycle++) {
    GByteArray *file =
        write_bam(images_of(image_from_text("1", 9, 9), image_from_text("23", 0, 0), NULL), &colours, "0 0 7|1|0", 0);
    g_assert_cmpstr(chapters_text(clip_of(open_with(file, NULL, cycle, RA_BAM_LOOK_PLAIN))), ==,
                    cycle ? "1:Cycle 1@0+1" : "0:Cycle 0@0+3");
  }
}

TEST(a_frame_may_lack_its_last_pixel) {
  for (gint run_index = -1; run_index <= 0; run_index++) {
    GByteArray *file = still("12/34", colours_plain(), run_index);
    g_assert_cmpstr(clip_text(clip_of(open_bam(bytes_cut(file, file->len - 1)))), ==, "12/3.");
  }
}

TEST(palette_alpha_is_straight) {
  Colours colours = colours_plain();
  colours.colours[1] = 0x40C08020;
  g_assert_cmphex(pixel_at(clip_of(open_bam(still("1", colours, 0))), 0, 0, 0), ==, 0x40C08020);
}

TEST(palette_ends_at_the_lookup_table) {
  GByteArray *file = still("12", colours_plain(), 0);
  const guint palette = BAM_FRAMES_OFFSET + 16;
  set_le32(file, 20, palette + 8);
  set_le16(file, palette + 8, 0);
  RaClip *clip = clip_of(open_bam(file));
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFF010203);
  g_assert_cmphex(pixel_at(clip, 0, 1, 0), ==, 0xFF000000);
}

TEST(canvas_is_the_union_of_the_frames_shown) {
  Colours colours = colours_plain();
  RaClip *clip = clip_of(open_bam(
      write_bam(images_of(image_from_text("11", 2, 1), image_from_text("2", -1, 0), image_from_text("3", 90, 90), NULL),
                &colours, "0 1", 0)));
  g_assert_cmpstr(canvas_text(clip), ==, "-2,-1 4x2");
  g_assert_cmpstr(clip_text(clip), ==, "11../.... ..../...2");
  g_assert_cmpint(clip->rate.numerator, ==, 15);
}

TEST(cycles_are_chapters_and_empty_ones_are_skipped) {
  RaClip *clip = clip_of(open_bam(dots("0 0 1||2 9")));
  g_assert_cmpstr(clip_text(clip), ==, "1 1 2 3 .");
  g_assert_cmpstr(chapters_text(clip), ==, "0:Cycle 0@0+3 2:Cycle 2@3+2");
}

TEST(a_cycle_can_be_chosen) {
  g_assert_cmpstr(clip_text(clip_of(open_with(dots("0||2 1"), NULL, 2, RA_BAM_LOOK_PLAIN))), ==, "3 2");
  assert_fails(open_with(dots("0||2"), NULL, 1, RA_BAM_LOOK_PLAIN), NO_PART, "cycle 1 is empty; the file has 0, 2");
  assert_fails(open_with(dots("0|1"), NULL, 5, RA_BAM_LOOK_PLAIN), NO_PART, "cycle 5 does not exist; the file has 0-1");
}

TEST(an_excerpt_is_like_the_chosen_cycle) {
  Colours colours = colours_plain();
  RaClip *whole = clip_of(open_bam(
      write_bam(images_of(image_from_text("11", 9, 9), image_from_text("23", 0, 1), NULL), &colours, "0||1 7", 0)));
  g_autoptr(RaClip) excerpt = ra_clip_excerpt(whole, 1);
  g_assert_cmpstr(canvas_text(excerpt), ==, "0,-1 2x1");
  g_assert_cmpstr(clip_text(excerpt), ==, "23 ..");
  g_assert_cmpstr(chapters_text(excerpt), ==, "2:Cycle 2@0+2");
}

TEST(without_cycles_frames_play_in_stored_order) {
  g_assert_cmpstr(clip_text(clip_of(open_bam(dots("|")))), ==, "1 2 3");
  Colours colours = colours_plain();
  assert_fails(open_bam(write_bam(images_new(), &colours, "|", 0)), NO_PICTURES, "no frames");
}

TEST(creature_look_makes_index_1_a_shadow) {
  RaClip *clip = clip_of(open_with(still("12", colours_plain(), 0), NULL, RA_ALL, RA_BAM_LOOK_CREATURE));
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0x80000000);
  g_assert_cmphex(pixel_at(clip, 0, 1, 0), ==, 0xFF020406);
}

TEST(effect_look_turns_brightness_into_alpha) {
  RaClip *clip = clip_of(
      open_with(still("012", (Colours){{0xFF00FF00, 0xFF000000, 0xFF804000}}, 0), NULL, RA_ALL, RA_BAM_LOOK_EFFECT));
  g_assert_cmpstr(clip_text(clip), ==, "..f");
  g_assert_cmphex(pixel_at(clip, 0, 2, 0), ==, 0x80FF8000);
}

TEST(bamc_trusts_the_stream_and_not_the_size) {
  GByteArray *file = write_bamc(dots("1"));
  set_le32(file, 8, 0xFFFFFFFF);
  g_assert_cmpstr(clip_text(clip_of(open_bam(file))), ==, "2");
  assert_fails(open_bam(write_bamc(BYTES("something else"))), DAMAGED, "holds no BAM V1");
}

TEST(a_cut_keeps_the_frames_before_it) {
  GByteArray *file = dots("0 1 2");
  g_assert_cmpstr(clip_text(assert_warns(open_bam(bytes_cut(file, file->len - 2)), "frame 2 at offset")), ==, "1 . .");
  file = still("12/34", colours_plain(), -1);
  g_assert_cmpstr(clip_text(assert_warns(open_bam(bytes_cut(file, file->len - 2)), "cut off")), ==, "12/..");
}

TEST(a_cut_that_leaves_nothing_says_where) {
  assert_fails(open_bam(bytes_cut(dots("0"), 5)), DAMAGED, "header is cut off at offset 5");
  assert_fails(open_bam(bytes_cut(dots("0"), 20)), DAMAGED, "header is cut off at offset 20");
  assert_fails(open_bam(bytes_cut(dots("0"), 30)), DAMAGED, "palette at offset 64 is cut off");
  assert_fails(open_bam(bytes_cut(dots("0"), 100)), DAMAGED, "lookup table at offset 1088 is cut off");
  assert_fails(open_bam(bytes_cut(dots("1"), 1090)), DAMAGED, "frame 1 at offset 1091");
  const BamBlock block = {0};
  assert_fails(open_bam(bytes_cut(write_bam_v2(1, 1, 1, &block, 1), 20)), DAMAGED, "header is cut off");
  assert_fails(open_bam(bytes_cut(write_bam_v2(1, 1, 1, &block, 1), 40)), DAMAGED, "frame table");
  assert_fails(open_bam(bytes_cut(write_bam_v2(1, 1, 1, &block, 1), 46)), DAMAGED, "cycle table");
  assert_fails(open_bam(bytes_cut(write_bam_v2(1, 1, 1, &block, 1), 60)), DAMAGED, "blocks of frame 0");
}

TEST(a_frame_without_its_pixels_does_not_enlarge_the_canvas) {
  GByteArray *file = dots("0 1");
  set_le32(file, BAM_FRAMES_OFFSET + 12, 8000 << 16 | 8000);
  g_assert_cmpstr(canvas_text(assert_warns(open_bam(file), "frame 1")), ==, "0,0 1x1");
}

TEST(other_files_are_named) {
  assert_fails(open_bam(BYTES("\x1f\x8b\x08\x04 reads")), WRONG_TYPE, "genomics");
  assert_fails(open_bam(BYTES("something else")), WRONG_TYPE, "no BAM V1");
  g_assert_cmpint(match_of(ra_bam_probe, BYTES("BAM\1 reads")), ==, RA_MATCH_NO);
  g_assert_cmpint(match_of(ra_bam_probe, dots("0")), ==, RA_MATCH_CERTAIN);
}

/* A page of one 4x4 block. */
static const char *folder_with_page(guint format, GByteArray *block) {
  const char *folder = scratch_folder();
  scratch_file(folder, "mos0007.pvrz", write_pvrz(format, 4, 4, block));
  return folder;
}

static Opened *open_page(const char *folder) {
  return open_with(write_bam_v2(4, 4, 1, &(BamBlock){7, 0, 0, 4, 4, 0, 0}, 1), folder, RA_ALL, RA_BAM_LOOK_PLAIN);
}

static void assert_first_pixels(RaClip *clip, const guint32 *wanted, gint count) {
  for (gint i = 0; i < count; i++)
    g_assert_cmphex(pixel_at(clip, 0, i % 4, i / 4), ==, wanted[i]);
}

TEST(bc1_has_four_colours_or_three_and_transparent) {
  assert_first_pixels(clip_of(open_page(folder_with_page(7, BYTES("\x00\xF8\x1F\x00\xE4\0\0\0")))),
                      (guint32[]){0xFFFF0000, 0xFF0000FF, 0xFFAA0055, 0xFF5500AA}, 4);
  assert_first_pixels(clip_of(open_page(folder_with_page(7, BYTES("\x1F\x00\x00\xF8\xE4\0\0\0")))),
                      (guint32[]){0xFF0000FF, 0xFFFF0000, 0xFF7F007F, 0}, 4);
}

TEST(bc3_has_two_kinds_of_alpha_ramp) {
  assert_first_pixels(clip_of(open_page(folder_with_page(11, BYTES("\x50\x0A\x88\xC6\xFA\0\0\0\0\0\0\0\xFF\xFF\0\0")))),
                      (guint32[]){80 << 24, 10 << 24, 70 << 24, 60 << 24, 50 << 24, 40 << 24, 30 << 24, 20 << 24}, 8);
  assert_first_pixels(clip_of(open_page(folder_with_page(11, BYTES("\x0A\x3C\x88\xC6\xFA\0\0\0\0\0\0\0\0\0\0\0")))),
                      (guint32[]){10 << 24, 60 << 24, 20 << 24, 30 << 24, 40 << 24, 50 << 24, 0, 0xFF000000}, 8);
}

TEST(blocks_are_copied_not_blended_and_clipped) {
  const char *folder = folder_with_page(7, BYTES("\x00\x00\x00\xF8\x55\x55\x55\xFF")); /* red, with a clear last row */
  const BamBlock blocks[] = {{7, 2, 0, 99, 2, 1, 0}, {7, 0, 3, 0xFFFFFFFF, 9, 2, 1}, {7, 0xFFFFFFF0, 0, 99, 9, 0, 0}};
  g_assert_cmpstr(
      clip_text(assert_warns(open_with(write_bam_v2(4, 2, 1, blocks, 3), folder, RA_ALL, RA_BAM_LOOK_EFFECT),
                             "far off page 7")),
      ==, ".ff./.f..");
  clip_of(open_with(write_bam_v2(4, 2, 1, &(BamBlock){7, 1, 1, 4, 4, 0, 0}, 1), folder, RA_ALL, RA_BAM_LOOK_PLAIN));
}

TEST(problems_with_pages_name_the_page) {
  assert_fails(open_page(scratch_folder()), MISSING, "MOS0007.PVRZ is missing");
  assert_fails(open_page(scratch_folder()), MISSING, "the directory property");
  assert_fails(open_page(NULL), MISSING, "set the directory property");
  assert_fails(open_page(folder_with_page(6, BYTES("12345678"))), UNSUPPORTED, "MOS0007.PVRZ: pixel format 6 (ETC1)");
  assert_fails(open_page(folder_with_page(7, BYTES("1234"))), DAMAGED, "MOS0007.PVRZ: the texture is cut off");
  const char *folder = scratch_folder();
  scratch_file(folder, "MOS0007.PVRZ", write_pvrz(7, 9000, 4, BYTES("")));
  assert_fails(open_page(folder), LIMIT, "9000x4");
}

TEST(blocks_past_the_table_are_damage) {
  GByteArray *file = write_bam_v2(4, 4, 1, &(BamBlock){0}, 1);
  set_le32(file, 16, 0);
  assert_fails(open_bam(file), DAMAGED, "past the end of the table");
}

TEST(copying_blocks_counts_as_work) {
  Opened *opened =
      opening(write_bam_v2(4, 4, 1, &(BamBlock){7, 0, 0, 4, 4, 0, 0}, 1), folder_with_page(7, BYTES("12345678")));
  opened->source->work_budget = 20;
  opened->clip = ra_bam_open(opened->source, &(RaBamOptions){.cycle = RA_ALL}, &opened->error);
  assert_fails(opened, LIMIT, "more work");
}
