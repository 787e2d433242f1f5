/* BAMs as the game draws them: false colours, shadows, effects, pieces and layers. */
#include "infinity/bam/bam.h"
#include "support.h"

#define GAME RA_ALL, RA_BAM_LOOK_GAME
#define GREYS "#101010,#202020,#303030,#404040,#505050,#606060,#707070"

static Opened *open_named(const char *name, GByteArray *file, const char *folder, RaBamOptions options) {
  Opened *opened = opening(file, folder);
  g_free(opened->source->name);
  opened->source->name = g_strdup(name);
  opened->clip = ra_bam_open(opened->source, &options, &opened->error);
  return opened;
}

static Opened *open_with(GByteArray *file, const char *folder, RaBamOptions options) {
  return open_named("input.bam", file, folder, options);
}

/* One row, whose pixel n has index n. */
static GByteArray *strip(guint32 shadow, gboolean false_colours) {
  Colours colours = colours_plain();
  colours.colours[1] = shadow;
  colours.colours[16] = false_colours ? 0xFFF6FFFF : 0xFF000000;
  Image *image = image_new(256, 1, 0, 0);
  for (gint i = 0; i < 256; i++)
    image->pixels[i] = (guint8)i;
  return write_bam(images_of(image, NULL), &colours, "0", 0);
}

/* Blue is the row, and at 24 bits red is the shade. */
static const char *folder_with_table(const char *name, guint rows, guint bits) {
  g_autofree guint32 *pixels = g_new(guint32, (gsize)12 * rows);
  for (guint i = 0; i < 12 * rows; i++)
    pixels[i] = i % 12 << 16 | i / 12;
  const char *folder = scratch_folder();
  scratch_file(folder, name, write_bmp(pixels, 12, rows, bits));
  return folder;
}

TEST(false_colours_come_from_the_games_table) {
  RaClip *clip =
      clip_of(open_with(strip(0xFF808080, TRUE), folder_with_table("ranges12.bmp", 60, 24), (RaBamOptions){GAME}));
  const guint32 wanted[][2] = {{0, 0},           {1, 0x80000000},  {3, 0xFF000000},  {4, 0xFF00001E},
                               {39, 0xFF0B0039}, {88, 0xFF020021}, {255, 0xFF09000E}};
  for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
    g_assert_cmphex(pixel_at(clip, 0, wanted[i][0], 0), ==, wanted[i][1]);
  g_assert_cmpstr(clip->look, ==, "creature");
}

TEST(colors_recolours_any_file_from_rows_or_single_colours) {
  RaClip *clip = clip_of(open_with(strip(0xFF808080, FALSE), folder_with_table("MPALETTE.BMP", 9, 8),
                                   (RaBamOptions){RA_ALL, RA_BAM_LOOK_PLAIN, "8, #C08040,0,0,0,0,0"}));
  const guint32 wanted[][2] = {{1, 0xFF808080}, {4, 0xFF080808}, {16, 0xFFDFBF9F}, {20, 0xFFC08040}, {27, 0xFF181008}};
  for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
    g_assert_cmphex(pixel_at(clip, 0, wanted[i][0], 0), ==, wanted[i][1]);
}

TEST(without_a_table_skin_is_still_skin) {
  enum { SKIN_INDEX = 44 };
  g_assert_cmphex(pixel_at(clip_of(open_with(strip(0, TRUE), NULL, (RaBamOptions){GAME})), 0, SKIN_INDEX, 0), ==,
                  0xFFD29B78);
  const Opened *opened = open_with(strip(0, TRUE), folder_with_table("ranges12.bmp", 40, 24), (RaBamOptions){GAME});
  g_assert_cmphex(pixel_at(assert_warns(opened, "not the game's"), 0, SKIN_INDEX, 0), ==, 0xFFD29B78);
}

static Opened *with_colors(const char *folder, const char *colors) {
  return open_with(strip(0, TRUE), folder, (RaBamOptions){GAME, colors});
}

TEST(wrong_colors_say_what_to_do) {
  clip_of(with_colors(NULL, GREYS));
  assert_fails(with_colors(scratch_folder(), "1,2,3,4,5,6,7"), MISSING, "or give the colours as #rrggbb");
  assert_fails(with_colors(NULL, GREYS ",1"), CHOICE, "has 8 values, but needs 7");
  assert_fails(with_colors(NULL, "#12345g,2,3,4,5,6,7"), CHOICE, "'#12345g' in colors is neither");
  const char *folder = folder_with_table("ranges12.bmp", 7, 24);
  assert_fails(with_colors(folder, "1,2,3,4,5,6,7"), CHOICE, "row 7 does not exist; RANGES12.BMP has 0-6");
  scratch_file(folder, "ranges12.bmp", bytes_cut(sample_gradients(), 100));
  assert_fails(with_colors(folder, "1,2,3,4,5,6,7"), DAMAGED, "cut off");
  scratch_file(folder, "ranges12.bmp", BYTES("text"));
  assert_fails(with_colors(folder, "1,2,3,4,5,6,7"), DAMAGED, "not an uncompressed bitmap");
}

TEST(index_1_is_a_shadow_if_it_is_black_or_pink) {
  const guint32 cases[][2] = {{0xFF080808, 0x80000000}, {0xFFFF6597, 0x80000000}, {0xFF090000, 0xFF090000}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmphex(pixel_at(clip_of(open_with(strip(cases[i][0], FALSE), NULL, (RaBamOptions){GAME})), 0, 1, 0), ==,
                    cases[i][1]);
}

/* Index 1 is black; `alphas` are stored for it and for index 2. */
static RaClip *two_frames(const char *first, const char *second, const char *cycles, const guint8 alphas[2]) {
  Colours colours = colours_plain();
  colours.colours[1] = 0xFF000000;
  GByteArray *file =
      write_bam(images_of(image_from_text(first, 0, 0), image_from_text(second, 0, 0), NULL), &colours, cycles, 0);
  guint8 *palette = file->data + file->data[16];
  palette[1 * 4 + 3] = alphas[0];
  palette[2 * 4 + 3] = alphas[1];
  return clip_of(open_with(file, NULL, (RaBamOptions){GAME}));
}

TEST(a_still_without_a_clear_pixel_casts_no_shadow) {
  const guint8 unset[2] = {0};
  RaClip *clip = two_frames("12", "0", "0|1", unset);
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFF000000);
  g_assert_cmpstr(clip->look, ==, "plain");
  clip = two_frames("12", "10", "0|1", unset);
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFF000000);
  g_assert_cmphex(pixel_at(clip, 1, 0, 0), ==, 0x80000000);
}

TEST(an_animation_keeps_its_shadow_if_any_frame_has_a_clear_pixel) {
  const guint8 unset[2] = {0};
  g_assert_cmphex(pixel_at(two_frames("12", "10", "0 1 0 1 0", unset), 0, 0, 0), ==, 0x80000000);
  g_assert_cmphex(pixel_at(two_frames("12", "13", "0 1 0 1 0", unset), 0, 0, 0), ==, 0xFF000000);
}

TEST(an_alpha_that_the_file_gives_stays) {
  const guint8 cases[][3] = {{7, 0, 7}, {255, 90, 255}, {255, 255, 128}, {0, 90, 128}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpuint(pixel_at(two_frames("10", "10", "0", cases[i]), 0, 0, 0) >> 24, ==, cases[i][2]);
  GByteArray *person = strip(0x20000000, TRUE);
  person->data[person->data[16] + 44 * 4 + 3] = 0x40;
  RaClip *clip = clip_of(open_with(person, NULL, (RaBamOptions){GAME}));
  g_assert_cmphex(pixel_at(clip, 0, 1, 0), ==, 0x20000000);
  g_assert_cmphex(pixel_at(clip, 0, 44, 0), ==, 0x40D29B78);
}

/* Twelve equal frames, in which index n has the brightness 17n. */
static const char *look_of(const char *row, const char *cycles, guint32 last_colour, gint cycle) {
  Colours colours = {{0xFF00FF00, 0xFF000000}};
  for (guint i = 2; i < 16; i++)
    colours.colours[i] = 0xFF000000 | 17 * i;
  colours.colours[255] = last_colour;
  GPtrArray *frames = images_new();
  while (frames->len < 12)
    g_ptr_array_add(frames, image_from_text(row, 0, 0));
  return clip_of(open_with(write_bam(frames, &colours, cycles, 0), NULL, (RaBamOptions){cycle, RA_BAM_LOOK_GAME}))
      ->look;
}

#define LONG "0 1 2 3 4 5 6 7 8 9 10 11"

TEST(what_is_long_and_fades_out_is_an_effect) {
  g_assert_cmpstr(look_of("05fff50", LONG, 0, RA_ALL), ==, "effect");
  g_assert_cmpstr(look_of("01fff10", LONG, 0, RA_ALL), ==, "effect");
  g_assert_cmpstr(look_of("05fff50", LONG "|0", 0, 1), ==, "effect");
  g_assert_cmpstr(look_of("0cfffc0", LONG, 0, RA_ALL), ==, "creature");
  g_assert_cmpstr(look_of("05fff50", "0 1 2|3", 0, RA_ALL), ==, "creature");
  g_assert_cmpstr(look_of("05fff50", LONG, 0x80FFFFFF, RA_ALL), ==, "creature");
  g_assert_cmpstr(look_of("05fff50110", LONG "|0|1", 0, RA_ALL), ==, "creature");
}

/* A square whose rings, from the outside in, have those indices. */
static const char *rings(const char *indices) {
  gsize side = 2 * strlen(indices);
  GString *text = g_string_new(NULL);
  for (gsize y = 0; y < side; y++) {
    g_string_append(text, y ? "/" : "");
    for (gsize x = 0; x < side; x++)
      g_string_append_c(text, indices[MIN(MIN(x, side - 1 - x), MIN(y, side - 1 - y))]);
  }
  return later(g_string_free(text, FALSE));
}

TEST(a_dull_thing_that_is_dark_only_in_its_outline_is_solid) {
  g_assert_cmpstr(look_of(rings("028888888888"), LONG, 0, RA_ALL), ==, "creature");
  g_assert_cmpstr(look_of(rings("022888888888"), LONG, 0, RA_ALL), ==, "creature");
  g_assert_cmpstr(look_of(rings("023456788888"), LONG, 0, RA_ALL), ==, "effect");
  g_assert_cmpstr(look_of(rings("04ffffffffff"), LONG, 0, RA_ALL), ==, "effect");
  g_assert_cmpstr(look_of(rings("089abfffffff"), LONG, 0, RA_ALL), ==, "effect");
}

TEST(a_layer_with_alpha_of_its_own_does_not_glow_with_an_effect) {
  const char *folder = scratch_folder();
  Colours colours = {{0xFF00FF00, 0xFF000000, 0xFF202020, 0xFFFFFFFF}};
  GPtrArray *frames = images_new();
  while (frames->len < 12)
    g_ptr_array_add(frames, image_from_text("0233320", 0, 0));
  GByteArray *effect = write_bam(frames, &colours, LONG, 0);
  colours.colours[2] = 0x90202020;
  scratch_file(folder, "over.bam", write_bam(images_of(image_from_text("2", 0, 0), NULL), &colours, "0", 0));
  RaClip *clip = clip_of(open_with(effect, folder, (RaBamOptions){GAME, .layers = "over.bam"}));
  g_assert_cmpstr(clip->look, ==, "effect");
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0x90202020);
}

static GByteArray *pieces(const char *cycles, gint overlap) {
  Colours colours = colours_plain();
  return write_bam(images_of(image_from_text("22", 2, 1), image_from_text("33", overlap, 1),
                             image_from_text("44", 2, 0), image_from_text("55", 0, 0), NULL),
                   &colours, cycles, 0);
}

TEST(an_items_four_pieces_are_one_still_unless_they_overlap) {
  g_assert_cmpstr(clip_text(clip_of(open_with(pieces("0 1 2 3", 0), NULL, (RaBamOptions){GAME}))), ==, "2233/4455");
  g_assert_cmpuint(clip_of(open_with(pieces("0 1 2 3", 1), NULL, (RaBamOptions){GAME}))->frames, ==, 4);
  g_assert_cmpuint(clip_of(open_with(pieces("0 1 2 3", 0), NULL, (RaBamOptions){RA_ALL}))->frames, ==, 4);
}

TEST(a_paperdolls_second_half_is_80_pixels_lower) {
  RaClip *clip = clip_of(open_named("CHMF1INV.BAM", pieces("0 0 2 2", 0), NULL, (RaBamOptions){GAME}));
  g_assert_cmpuint(clip->frames, ==, 1);
  g_assert_cmpstr(canvas_text(clip), ==, "-2,-1 2x82");
  g_assert_cmpuint(clip_of(open_named("chmf1g1.bam", pieces("0 0 2 2", 0), NULL, (RaBamOptions){GAME}))->frames, ==, 4);
  g_assert_cmpuint(clip_of(open_named("wpoin.bam", pieces("0 1 2", 0), NULL, (RaBamOptions){GAME}))->frames, ==, 3);
}

static Opened *with_layers(const char *layers) {
  const char *folder = scratch_folder();
  scratch_file(folder, "P1.bam", pieces("0 0|0", 0));
  scratch_file(folder, "p2.BAM", pieces("1", 1));
  scratch_file(folder, "P3.bam", pieces("|3 3 3|3", 0));
  scratch_file(folder, "text.bam", BYTES("text"));
  return open_named("p1.bam", pieces("0 0|0", 0), folder, (RaBamOptions){RA_ALL, .layers = layers});
}

TEST(a_cycle_counts_if_any_layer_fills_it) {
  const char *folder = scratch_folder();
  Colours colours = colours_plain();
  scratch_file(folder, "a.bam", pieces("1|1 1|1 1 1|", 0));
  scratch_file(folder, "b.bam", pieces("|3|3 3 3 3||3", 0));
  GByteArray *body =
      write_bam(images_of(image_from_text("22", 2, 1), image_from_text("0", 0, 0), NULL), &colours, "0 0|1||1", 0);
  const Opened *opened = open_with(g_byte_array_ref(body), folder, (RaBamOptions){RA_ALL, .layers = "a,b"});
  g_assert_cmpstr(chapters_text(clip_of(opened)), ==, "0:Cycle 0@0+2 1:Cycle 1@2+2 2:Cycle 2@4+4 4:Cycle 4@8+1");
  g_assert_cmpstr(clip_text(clip_of(open_with(body, folder, (RaBamOptions){4, .layers = "a,b"}))), ==, "55");
}

TEST(layers_take_the_same_cycle_and_step_and_need_no_extension) {
  const char *const spellings[] = {"P2.bam, p3.bam", "p[1-9].bam", "p2,P3", "p[23]"};
  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
    g_assert_cmpstr(clip_text(clip_of(with_layers(spellings[i]))), ==, "233./.... 22../.... 22../..55 ..../..55");
  assert_fails(with_layers("q*"), MISSING, "no file beside the input matches the layer q*");
  assert_fails(with_layers("none.bam"), MISSING, "the layer none.bam: ");
  assert_fails(with_layers("text.bam"), WRONG_TYPE, "the layer text.bam: not an Infinity");
  assert_fails(with_layers("*,*,*,*,*,*,*,*,*,*,*"), LIMIT, "33 layers");
}
