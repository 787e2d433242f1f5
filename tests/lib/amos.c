/* AMOS's containers, banks and sprites. */
#include "amos/amos.h"

#include "support.h"

#define ALL .movement = RA_ALL, .program = RA_ALL

static const AmalMovement movements[] = {{"R\xe9tro\x9b", 1, "\2\2", "\x81"}, {0}, {"", 1, "\x7f", "\1"}};

static Opened *open_with(GByteArray *file, const char *folder, RaAmosOptions options) {
  Opened *opened = opening(file, folder);
  opened->clip = ra_amos_open(opened->source, &options, &opened->error);
  return opened;
}

static Opened *open_amos(GByteArray *file) {
  return open_with(file, NULL, (RaAmosOptions){ALL});
}

static GByteArray *bank(void) {
  return write_amal_bank(movements, 3, (const char *[]){"Let X=1", "", "Let X=2", NULL});
}

static Colours amiga_colours(void) {
  Colours colours = {0};
  for (guint i = 0; i < 64; i++) {
    guint red = i % 16 >> i / 32, green = 15 >> i / 32, blue = i % 32 / 2 >> i / 32;
    colours.colours[i] = (i ? 0xFF000000 : 0) | (red << 16 | green << 8 | blue) * 17;
  }
  return colours;
}

static GByteArray *sprites(const char *signature) {
  Colours colours = amiga_colours();
  return write_sprite_bank(
      signature, images_of(image_from_text("12/30", 1, 0), image_new(0, 0, 0, 0), image_from_text("4", 0, 0), NULL), 3,
      &colours);
}

TEST(what_is_written_is_read_back_with_half_bright_colours) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  Colours colours = amiga_colours();
  for (gint round = 0; round < 30; round++) {
    gint planes = round % 6 + 1;
    g_autofree Image *image =
        image_random(random, g_rand_int_range(random, 1, 70), g_rand_int_range(random, 1, 30), 1 << planes);
    assert_shows(clip_of(open_amos(write_sprite_bank("AmSp", images_of(image_copy(image), NULL), planes, &colours))), 0,
                 image, &colours, 0);
  }
}

TEST(movements_play_in_turn_under_their_names) {
  RaClip *clip = clip_of(open_amos(bank()));
  g_assert_cmpstr(chapters_text(clip), ==, "1:Rétro@0+3 3:Movement 3@3+2");
  g_assert_cmpstr(trace_of(clip, x), ==, "2 4 4 -1 -1");
  g_assert_cmpint(clip->rate.numerator, ==, 50);
  g_assert_cmpstr(chapters_text(clip_of(open_with(bank(), NULL, (RaAmosOptions){ALL, .max_frames = 3}))), ==,
                  "1:Rétro@0+3");
}

TEST(a_movement_or_a_program_can_be_chosen) {
  g_assert_cmpstr(trace_of(clip_of(open_with(bank(), NULL, (RaAmosOptions){3, RA_ALL})), x), ==, "-1 -1");
  g_assert_cmpstr(trace_of(clip_of(open_with(bank(), NULL, (RaAmosOptions){RA_ALL, 2})), x), ==, "2");
  assert_fails(open_with(bank(), NULL, (RaAmosOptions){2, RA_ALL}), NO_PART,
               "movement 2 is not defined; the file has 1, 3");
  assert_fails(open_with(bank(), NULL, (RaAmosOptions){RA_ALL, 1}), NO_PART,
               "program 1 is empty or not defined; the file has 0, 2");
  assert_fails(open_with(bank(), NULL, (RaAmosOptions){1, 0}), CHOICE, "only one of");
}

TEST(programs_run_at_once_and_share_registers) {
  const char *const programs[] = {"Let RA=5; Let R0=1; Pause; Let X=RB", "", "Let X=RA+R0; Let RB=7", NULL};
  RaClip *clip = clip_of(open_amos(write_amal_bank(NULL, 0, programs)));
  g_assert_cmpstr(trace_of(clip, x), ==, "0|5 7|5");
  g_assert_cmpstr(trace_of(clip, channel), ==, "0|2 0|2");
  assert_fails(open_amos(write_amal_bank(NULL, 0, (const char *[]){"", "Jump Q", NULL})), SCRIPT, "program 1: label Q");
}

TEST(higher_channels_are_on_top) {
  GByteArray *file =
      write_bank_set(write_amal_bank(NULL, 0, (const char *[]){"Pause", "Let A=3", NULL}), sprites("AmSp"), NULL);
  g_assert_cmphex(pixel_at(clip_of(open_amos(file)), 0, 0, 0), ==, amiga_colours().colours[4]);
}

TEST(every_container_gives_the_same) {
  GByteArray *files[] = {g_byte_array_remove_range(bank(), 0, 8),
                         g_byte_array_remove_range(bank(), 0, AMOS_BANK_HEADER_SIZE),
                         write_bank_set(write_amos_bank("Music", BYTES("tune")), sprites("AmIc"), bank(), NULL),
                         write_amos_program(write_bank_set(bank(), NULL))};
  const RaMatch matches[] = {RA_MATCH_LIKELY, RA_MATCH_POSSIBLE, RA_MATCH_CERTAIN, RA_MATCH_CERTAIN};
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_assert_cmpint(match_of(ra_amos_probe, bytes_new(files[i]->data, files[i]->len)), ==, matches[i]);
    g_assert_cmpstr(trace_of(clip_of(open_amos(files[i])), x), ==, "2 4 4 -1 -1");
  }
}

TEST(text_and_zeros_are_not_claimed) {
  g_assert_cmpint(match_of(ra_amos_probe, BYTES("AMOS Professional is a dialect of BASIC")), <=, RA_MATCH_SIGNATURE);
  g_assert_cmpint(match_of(ra_amos_probe, BYTES("AmBk starts a bank")), <=, RA_MATCH_SIGNATURE);
  g_assert_cmpint(match_of(ra_amos_probe, bytes_new((guint8[999]){0}, 999)), ==, RA_MATCH_NO);
  assert_fails(open_amos(BYTES("something else")), WRONG_TYPE, "not an AMOS file");
}

TEST(other_banks_are_named) {
  assert_fails(open_amos(write_amos_bank("Music", BYTES("tune"))), NO_PICTURES, "type \"Music\"");
  assert_fails(open_amos(write_bank_set(write_amos_bank("Samples", BYTES("")), write_amal_bank(NULL, 0, NULL), NULL)),
               NO_PICTURES, "nothing to play; its banks are of type \"Samples\", \"Amal\"");
  assert_fails(open_amos(write_amos_program(BYTES(""))), NO_PICTURES, "it has no banks");
  assert_fails(open_with(write_amos_bank("Music", BYTES("")), NULL, (RaAmosOptions){1, RA_ALL}), NO_PICTURES,
               "no AMAL bank");
}

TEST(a_sprite_bank_plays_its_images_without_the_empty_slots) {
  g_assert_cmpuint(clip_of(open_with(sprites("AmIc"), NULL, (RaAmosOptions){ALL, .max_frames = 2}))->frames, ==, 2);
  RaClip *clip = clip_of(open_amos(sprites("AmSp")));
  g_assert_cmpint(clip->rate.numerator, ==, 10);
  g_assert_cmpstr(clip_text(clip), ==, "12.............../3................ .4.............../.................");
}

static const char *drawn_by(GByteArray *file, const char *script) {
  RaClip *clip = clip_of(open_with(file, NULL, (RaAmosOptions){ALL, .script = script}));
  return later(g_strconcat(canvas_text(clip), " ", clip_text(clip), NULL));
}

TEST(mirroring_is_over_the_padded_size) {
  g_assert_cmpstr(drawn_by(sprites("AmSp"), "Let A=$8001"), ==, "-15,0 16x2 ..............21/...............3");
  g_assert_cmpstr(drawn_by(sprites("AmSp"), "Let A=$4001; Let Y=9"), ==, "-1,7 16x2 3.............../12..............");
  GByteArray *stored_mirrored = sprites("AmSp");
  stored_mirrored->data[12] |= 0x80;
  g_assert_cmpstr(drawn_by(stored_mirrored, "Let A=$8001"), ==, "-1,0 16x2 12............../3...............");
  g_assert_cmpstr(drawn_by(sprites("AmSp"), "Let A=99"), ==, "0,0 0x0 ");
}

TEST(sprites_come_from_the_named_file) {
  const char *folder = scratch_folder(), *path = scratch_file(folder, "Bobs.abk", sprites("AmIc"));
  scratch_file(folder, "none.abk", bank());
  g_assert_cmphex(pixel_at(clip_of(open_with(bank(), NULL, (RaAmosOptions){ALL, .sprites = path})), 0, 1, 0), ==,
                  amiga_colours().colours[1]);
  g_assert_cmphex(pixel_at(clip_of(open_with(bank(), folder, (RaAmosOptions){ALL, .sprites = "BOBS.ABK"})), 0, 1, 0),
                  ==, amiga_colours().colours[1]);
  assert_fails(open_with(bank(), folder, (RaAmosOptions){ALL, .sprites = "none.abk"}), MISSING,
               "the sprites in none.abk: the file holds no sprite");
  assert_fails(open_with(bank(), NULL, (RaAmosOptions){ALL, .sprites = "/no/such"}), MISSING, "cannot read /no/such");
}

TEST(without_sprites_the_path_so_far_is_drawn) {
  RaClip *clip = clip_of(open_with(bank(), NULL, (RaAmosOptions){ALL, .script = "Move 100,0,5; Move 0,100,5"}));
  g_assert_cmphex(pixel_at(clip, 9, 50, 0), !=, 0);
  g_assert_cmphex(pixel_at(clip, 9, 100, 50), !=, 0);
  g_assert_cmphex(pixel_at(clip, 9, 50, 1), ==, 0);
  g_assert_cmphex(pixel_at(clip, 9, 103, 100), !=, 0); /* the marker */
  g_assert_cmphex(pixel_at(clip, 4, 100, 50), ==, 0);
}

TEST(a_list_without_its_closing_zero_ends_with_the_bank) {
  GByteArray *file = write_amal_bank((AmalMovement[]){{"Open", 1, "\1\1\1", "\1\1\1"}}, 1, NULL);
  g_assert_cmpstr(trace_of(assert_warns(open_amos(bytes_cut(file, file->len - 2)), "no closing zero"), y), ==, "1 2 2");
}

TEST(a_cut_keeps_what_is_before_it) {
  GByteArray *file = bank();
  assert_warns(open_amos(bytes_cut(file, file->len - 4)), "program 2 at offset");
  g_assert_cmpuint(assert_warns(open_amos(bytes_cut(bank(), 76)), "movement 3 at offset")->chapters->len, ==, 1);
  g_assert_cmpuint(assert_warns(open_amos(bytes_cut(sprites("AmSp"), 40)), "after 2 images")->frames, ==, 1);
  assert_warns(open_amos(bytes_cut(write_bank_set(sprites("AmSp"), bank(), NULL), 130)),
               "bank at offset 124 is cut off");
  assert_fails(open_amos(bytes_cut(bank(), 40)), DAMAGED, "movement table at offset 24");
  assert_fails(open_amos(bytes_cut(bank(), 64)), DAMAGED, "movement 1 at offset");
  assert_fails(open_amos(bytes_cut(bank(), 10)), DAMAGED, "bank at offset 0 is cut off");
  assert_fails(open_amos(bytes_cut(sprites("AmSp"), 20)), DAMAGED, "first image");
  assert_fails(open_amos(bytes_cut(write_amos_program(bank()), 22)), DAMAGED, "BASIC program is cut off");
}

TEST(an_image_with_too_many_planes_is_damage) {
  Colours colours = amiga_colours();
  assert_fails(open_amos(write_sprite_bank("AmSp", images_of(image_new(1, 1, 0, 0), NULL), 9, &colours)), DAMAGED,
               "9 planes");
}
