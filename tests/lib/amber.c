#include "amber/amber.h"

#include "amber/lob.h"
#include "support.h"

#define TABLE(...) write_amber_table("AMPC", FALSE, __VA_ARGS__, NULL)

/* The entry as text, or the error's message. */
static const char *entry_of(GByteArray *file, guint number) {
  Opened *opened = opening(file, NULL);
  g_autoptr(RaAmberContainer) container =
      ra_amber_container_open(opened->source->bytes, opened->source, &opened->error);
  g_autoptr(GBytes) entry = container ? ra_amber_container_entry(container, number, &opened->error) : NULL;
  return entry ? later(g_strndup(g_bytes_get_size(entry) ? g_bytes_get_data(entry, NULL) : "", g_bytes_get_size(entry)))
               : opened->error->message;
}

static Opened *open_with(GByteArray *file, const char *folder, gint entry) {
  Opened *opened = opening(file, folder);
  opened->clip = ra_amber_open(opened->source, entry, NULL, &opened->error);
  return opened;
}

static RaClip *play(GByteArray *file) {
  return clip_of(open_with(file, NULL, RA_ALL));
}

static Image *flat(gint width, gint height, int index) {
  Image *image = image_new(width, height, 0, 0);
  memset(image->pixels, index, (gsize)width * height);
  return image;
}

static GByteArray *small_monster(int index) {
  return amber_monster(images_of(flat(16, 1, index), NULL));
}

TEST(what_is_packed_is_unpacked) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  for (int round = 0; round < 60; round++) {
    g_autofree Image *data = image_random(random, g_rand_int_range(random, 1, 9000), 1, round % 2 ? 256 : 2);
    RaSource *source = opening(write_lob(bytes_new(data->pixels, data->width)), NULL)->source;
    g_autoptr(GBytes) entry = ra_lob_unpack(ra_reader_of(source->bytes), 0, source, NULL);
    g_assert_cmpmem(g_bytes_get_data(entry, NULL), (int)g_bytes_get_size(entry), data->pixels, data->width);
  }
}

TEST(a_copy_may_overlap_and_is_cut_at_the_end) {
  g_assert_cmpstr(entry_of(BYTES("VOL1\6\0\0\7\0\0\0\5\xC0"
                                 "ab\x0F\2"),
                           1),
                  ==, "abababa");
}

TEST(scrambling_follows_the_known_keys) {
  guint8 data[7] = {0};
  ra_jh_scramble(data, sizeof data, 1);
  g_assert_cmpmem(data, sizeof data, "\x00\x01\x00\x68\x07\x3F\x7B", 7);
}

TEST(every_table_gives_its_entries_packed_or_plain) {
  const char *const magics[] = {"AMBR", "AMPC", "AMNC", "AMNP"}, *const entries[] = {"first", "", "odd odd odd"};
  for (guint i = 0; i < 4 * 2 * 3; i++) {
    GByteArray *file =
        write_amber_table(magics[i % 4], i / 4 % 2 != 0, BYTES("first"), BYTES(""), BYTES("odd odd odd"), NULL);
    g_assert_cmpint(match_of(ra_amber_probe, bytes_new(file->data, file->len)), ==, RA_MATCH_CERTAIN);
    g_assert_cmpstr(entry_of(file, i / 8 + 1), ==, entries[i / 8]);
  }
}

TEST(jh_wraps_a_block_a_table_or_plain_bytes) {
  g_assert_cmpstr(entry_of(write_jh(write_lob(BYTES("packed")), 0x1234), 1), ==, "packed");
  g_assert_cmpstr(entry_of(write_jh(write_amber_table("AMBR", TRUE, BYTES("1"), BYTES("2"), NULL), 9), 2), ==, "2");
  g_assert_cmpstr(entry_of(write_jh(BYTES("plain"), 9), 1), ==, "plain");
  g_assert_cmpint(match_of(ra_amber_probe, write_jh(write_lob(BYTES("packed")), 0x1234)), ==, RA_MATCH_CERTAIN);
  g_assert_cmpint(match_of(ra_amber_probe, BYTES("JH are somebody's initials")), ==, RA_MATCH_NO);
}

TEST(the_table_is_checked_and_not_only_the_magic) {
  g_assert_cmpint(match_of(ra_amber_probe, BYTES("AMBROSIA is the food of the gods")), ==, RA_MATCH_SIGNATURE);
  g_assert_cmpint(match_of(ra_amber_probe, BYTES("VOL1 is a tape label")), ==, RA_MATCH_SIGNATURE);
  g_assert_cmpint(match_of(ra_amber_probe, BYTES("AMBR\0\1\0\0\0\x09short")), ==, RA_MATCH_SIGNATURE);
  g_assert_cmpint(match_of(ra_amber_probe, BYTES("AMBR\0\1\0\0\0\1xpadding")), ==, RA_MATCH_LIKELY);
}

TEST(damage_names_the_entry) {
  assert_contains(entry_of(BYTES("AMBR\0\2\0\0\0\1\0\0\0\x09xy"), 2),
                  "entry 2: its 9 bytes at offset 15 pass the end of the file");
  assert_contains(entry_of(BYTES("\1LOB\6\0\0\7\0\0\0\4\x80"
                                 "a\0\2"),
                           1),
                  "entry 1: the distance 2 at offset 14 reaches before the start");
  assert_contains(entry_of(BYTES("\1LOB\6\0\0\7\0\0\0\4\x80"
                                 "a\0\0"),
                           1),
                  "distance 0");
  assert_contains(entry_of(BYTES("\1LOB\6\xFF\0\0\0\0\0\2\x80"
                                 "a"),
                           1),
                  "entry 1: the unpacked size 16711680 at offset 5 is impossible");
  assert_contains(entry_of(BYTES("\1LOB\6\0\0\7\0\0\0\2\x80"
                                 "a"),
                           1),
                  "packed data is cut off");
  assert_contains(entry_of(BYTES("\1LOB\6\0\0\7\0\0\0\x09"), 1), "packed size 9");
  assert_contains(entry_of(BYTES("\1LOB\6"), 1), "header at offset 0 is cut off");
  assert_contains(entry_of(BYTES("AMNP\0\1\0\0\0\4junk"), 1), "neither");
  assert_contains(entry_of(BYTES("AMBR\0\2\0\0\0\1"), 1), "table is cut off");
}

TEST(unsupported_variants_are_named) {
  assert_contains(entry_of(BYTES("\2LOB\6\0\0\1\0\0\0\2\x80"
                                 "a"),
                           1),
                  "packed 2 times");
  assert_contains(entry_of(BYTES("\1LOB\x10\0\0\1\0\0\0\2\x80"
                                 "a"),
                           1),
                  "method 16");
  assert_contains(entry_of(BYTES("AMPC\x80\1"), 1), "fan remake");
  assert_contains(entry_of(BYTES("AMTX\0\1"), 1), "AMTX");
  assert_contains(entry_of(BYTES("something else"), 1), "not a Thalion container");
}

TEST(monsters_stand_centred_on_the_bottom_edge) {
  RaClip *clip =
      play(TABLE(amber_monster(images_of(flat(16, 1, 1), flat(48, 3, 12), NULL)), BYTES(""), small_monster(0)));
  g_assert_cmpstr(canvas_text(clip), ==, "-24,-3 48x3");
  g_assert_cmpstr(chapters_text(clip), ==, "1:Monster 1@0+2 3:Monster 3@2+1");
  g_assert_cmphex(pixel_at(clip, 0, -8, -1), ==, 0xFFB60000);
  g_assert_cmphex(pixel_at(clip, 0, -9, -1), ==, 0);
  g_assert_cmphex(pixel_at(clip, 1, 0, -3), ==, 0xFF246D92);
  g_assert_cmphex(pixel_at(clip, 2, 0, -1), ==, 0);
  g_assert_cmpint(clip->rate.numerator, ==, 6);
}

TEST(scenes_take_the_palette_after_them) {
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  g_autofree Image *image = image_random(random, 80, 80, 16);
  image->anchor_x = image->anchor_y = 0;
  Colours colours;
  for (guint i = 0; i < 16; i++)
    colours.colours[i] = 0xFF0000FF | (i % 8 * 510 + 7) / 14 << 16 | i / 8 * 36 << 8;
  RaClip *clip = play(TABLE(amber_pixels(flat(80, 80, 0)), amber_short_palette(1), amber_pixels(image_copy(image)),
                            amber_short_palette(7)));
  g_assert_cmpstr(chapters_text(clip), ==, "1:Scene 1@0+1 3:Scene 3@1+1");
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFF000024);
  assert_shows(clip, 1, image, &colours, 0);
}

TEST(backdrops_take_their_own_variant_of_the_combat_palette) {
  RaClip *clip = play(TABLE(amber_pixels(flat(176, 112, 12)), amber_pixels(flat(176, 112, 12))));
  g_assert_cmphex(pixel_at(clip, 0, 175, 111), ==, 0xFFB6DBDB);
  g_assert_cmphex(pixel_at(clip, 1, 0, 0), ==, 0xFF249249);
}

TEST(tiles_have_their_own_palette_and_a_transparent_index) {
  RaClip *clip = play(TABLE(amber_tiles(images_of(flat(16, 16, 9), flat(16, 16, 0), NULL))));
  g_assert_cmphex(pixel_at(clip, 0, 15, 15), ==, 0xFF24246D);
  g_assert_cmphex(pixel_at(clip, 1, 0, 0), ==, 0);
}

TEST(not_every_character_has_a_portrait) {
  RaClip *clip = play(TABLE(amber_portrait(NULL), amber_portrait(flat(32, 34, 1))));
  g_assert_cmpstr(chapters_text(clip), ==, "2:Portrait 2@0+1");
  g_assert_cmphex(pixel_at(clip, 0, 31, 33), ==, 0xFFFFB600);
  assert_fails(open_with(TABLE(amber_portrait(NULL), amber_portrait(flat(32, 34, 1))), NULL, 1), NO_PART,
               "entry 1 holds no picture; the file has 2");
}

static const char *folder_with_palettes(void) {
  const char *folder = scratch_folder();
  scratch_file(folder, "col_pall.amb",
               write_amber_table("AMBR", TRUE, amber_long_palette(1), amber_long_palette(2), NULL));
  return folder;
}

TEST(an_objects_close_up_is_a_body_with_patches) {
  GPtrArray *pixmaps = images_new();
  for (int i = 0; i < 8; i++)
    g_ptr_array_add(pixmaps, flat(3, 2, i));
  RaClip *clip = clip_of(open_with(TABLE(amber_block(3, 4, pixmaps)), folder_with_palettes(), RA_ALL));
  g_assert_cmpstr(canvas_text(clip), ==, "0,0 144x144");
  g_assert_cmpuint(clip->frames, ==, 7);
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0);
  g_assert_cmphex(pixel_at(clip, 3, 10, 1), ==, 0xFFB60024); /* view 1, phase 1 */
  g_assert_cmphex(pixel_at(clip, 6, 30, 3), ==, 0xFF6D0024);
  g_assert_cmphex(pixel_at(clip, 6, 100, 50), ==, 0xFFFF0024);
}

static GByteArray *skies(void) {
  return TABLE(BYTES(""), BYTES(""), amber_sky(images_of(flat(144, 2, 0), flat(144, 3, 1), NULL)), BYTES(""),
               amber_sky(images_of(flat(144, 1, 0), NULL)));
}

TEST(skies_need_the_shared_palettes) {
  g_assert_cmphex(pixel_at(clip_of(open_with(skies(), folder_with_palettes(), 3)), 0, 0, 0), ==, 0xFF000049);
  assert_fails(open_with(skies(), scratch_folder(), 3), MISSING, "COL_PALL.AMB is missing");
  assert_fails(open_with(skies(), folder_with_palettes(), 5), MISSING, "COL_PALL.AMB has no palette in entry 4");
  const char *folder = scratch_folder();
  scratch_file(folder, "COL_PALL.AMB", BYTES("junk"));
  assert_fails(open_with(skies(), folder, 3), MISSING, "COL_PALL.AMB: not a Thalion");
}

TEST(a_container_without_pictures_points_to_extract) {
  assert_fails(open_with(TABLE(small_monster(1), BYTES("some text")), NULL, RA_ALL), NO_PICTURES, "retroanim extract");
  assert_fails(open_with(TABLE(small_monster(1)), NULL, 2), NO_PART, "entry 2 does not exist; the file has 1");
}

TEST(a_damaged_entry_is_left_out_unless_it_is_chosen) {
  g_autoptr(GByteArray) file = TABLE(small_monster(1), small_monster(2));
  g_assert_cmpuint(assert_warns(open_with(bytes_new(file->data, file->len - 1), NULL, RA_ALL), "entry 2:")->frames, ==,
                   1);
  assert_fails(open_with(bytes_new(file->data, file->len - 1), NULL, 2), DAMAGED, "entry 2:");
  assert_fails(open_with(bytes_new(file->data, 20), NULL, RA_ALL), DAMAGED, "entry 1:");
}
