/* AMOS's packed pictures, AGA palettes and compiled programs, and the choice between a file's shows. */
#include "amos/amos.h"
#include "core/text.h"
#include "support.h"

enum { LACED = 4, HAM = 0x800, HIRES = 0x8000 };

static Opened *showing(GByteArray *file, RaAmosShow show) {
  Opened *opened = opening(file, NULL);
  opened->clip = ra_amos_open(opened->source, &(RaAmosOptions){RA_ALL, RA_ALL, .show = show}, &opened->error);
  return opened;
}

static Opened *open_amos(GByteArray *file) {
  return showing(file, RA_AMOS_SHOW_AUTO);
}

/* Index 0 is 0x111, and 1 is 0x2EF. */
static GByteArray *small(const char *rows, gint planes, guint count, guint mode) {
  const Colours colours = {{0x111111, 0x22EEFF}};
  return write_pacpic(image_from_text(rows, 0, 0), planes, &colours, count, mode);
}

static GByteArray *with_indices(const guint8 indices[4], gint planes, guint mode) {
  const Colours colours = {{0x111111, 0x22EEFF}};
  Image *image = image_new(8, 2, 0, 0);
  memcpy(image->pixels, indices, 4);
  return write_pacpic(image, planes, &colours, 32, mode);
}

TEST(pictures_and_sprites_with_an_aga_palette_are_read_back) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  for (gint round = 0; round < 16; round++) {
    Colours colours = colours_plain();
    gint planes = round % 8 + 1;
    g_autofree Image *image =
        image_random(random, 8 * g_rand_int_range(random, 1, 9), 2 * g_rand_int_range(random, 1, 20), 1 << planes);
    image->anchor_x = image->anchor_y = 0;
    assert_shows(clip_of(open_amos(write_pacpic(image_copy(image), planes, &colours, 256, 0))), 0, image, &colours, 0);
    GByteArray *sprites = write_sprite_bank("AmSp", images_of(image_copy(image), NULL), planes, &colours);
    put_amiga_colours(bytes_cut(sprites, sprites->len - 64), &colours, 256);
    colours.colours[0] = 0;
    assert_shows(clip_of(open_amos(write_bank_set(sprites, write_amos_bank("Music", BYTES("")), NULL))), 0, image,
                 &colours, 0);
  }
}

TEST(six_planes_are_half_bright_or_ham) {
  g_assert_cmphex(pixel_at(clip_of(open_amos(with_indices((guint8[]){33, 0, 0, 0}, 6, 0))), 0, 0, 0), ==, 0xFF117777);
  RaClip *clip = clip_of(open_amos(with_indices((guint8[]){16 + 5, 1, 32 + 6, 48 + 7}, 6, HAM)));
  const guint32 wanted[] = {0xFF111155, 0xFF22EEFF, 0xFF66EEFF, 0xFF6677FF};
  for (gint x = 0; x < 4; x++)
    g_assert_cmphex(pixel_at(clip, 0, x, 0), ==, wanted[x]);
}

TEST(rows_of_hires_are_doubled_unless_it_is_laced) {
  g_assert_cmpstr(clip_text(clip_of(open_amos(small("10000000/00000001", 1, 32, HIRES)))), ==,
                  "21111111/21111111/11111112/11111112");
  g_assert_cmpstr(canvas_text(clip_of(open_amos(small("10000000/00000001", 1, 32, HIRES | LACED)))), ==, "0,0 8x2");
}

TEST(an_index_without_a_colour_is_grey) {
  g_assert_cmphex(pixel_at(assert_warns(open_amos(small("10000000/00000000", 2, 0, 0)), "greys"), 0, 0, 0), ==,
                  0xFF555555);
  g_assert_cmphex(pixel_at(assert_warns(open_amos(with_indices((guint8[]){127, 0, 0, 0}, 7, 0)), "greys"), 0, 0, 0), ==,
                  0xFFFFFFFF);
}

static GByteArray *picture(void) {
  return small("10000000/00000001", 1, 32, 0);
}

TEST(a_bad_picture_is_left_out) {
  GByteArray *cut = picture(), *flat = picture();
  assert_fails(open_amos(bytes_cut(cut, cut->len - 1)), DAMAGED, "is cut off");
  set_be16(flat, AMOS_BANK_HEADER_SIZE + 90 + 10, 0);
  RaClip *clip = assert_warns(open_amos(write_bank_set(picture(), flat, picture(), NULL)), "claims 8x0 pixels");
  g_assert_cmpuint(clip->frames, ==, 2);
  g_assert_cmpint(clip->rate.numerator, ==, 1);
  assert_fails(open_amos(write_amos_bank("Pac.Pic.", BYTES("junk"))), DAMAGED, "has no header");
}

static GByteArray *images(const char *signature) {
  return write_sprite_bank(signature, images_of(image_from_text("1", 0, 0), NULL), 1, &(Colours){0});
}

static GByteArray *everything(void) {
  return write_compiled((GByteArray *[]){
      picture(), images("AmIc"), BYTES("\x01\x02 squashed"), images("AmSp"),
      write_amal_bank((AmalMovement[]){{"", 1, "\1", "\1"}}, 1, (const char *[]){"", "Pause", NULL}), NULL});
}

TEST(show_reaches_every_bank_of_a_compiled_program) {
  const char *const codecs[] = {"AMOS AMAL",      "AMOS AMAL", "AMOS AMAL",    "AMOS sprite bank",
                                "AMOS icon bank", NULL,        "AMOS Pac.Pic."};
  for (RaAmosShow show = 0; show < RA_AMOS_SHOWS; show++) {
    const Opened *opened = showing(everything(), show);
    if (!codecs[show]) {
      assert_fails(opened, NO_PART, "has no scene; show can be movements, programs, sprites, icons, pictures");
      continue;
    }
    g_assert_cmpstr(clip_of(opened)->codec, ==, codecs[show]);
    g_assert_cmpstr(opened->clip->show, ==, ra_amos_show_names[MAX(show, RA_AMOS_SHOW_MOVEMENTS)]);
  }
  g_auto(RaAmosContents) contents = {0};
  ra_amos_survey(opening(everything(), NULL)->source, &(RaAmosOptions){0}, NULL, &contents);
  g_autoptr(GPtrArray) shows = ra_amos_list_shows(&contents);
  g_assert_cmpstr(later(ra_text_list(shows)), ==, "movements, programs, sprites, icons, pictures");
  g_assert_cmpuint(g_array_index(contents.programs, guint, 0), ==, 1);
}

static GByteArray *varied_images(const char *signature) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  Colours colours = colours_plain();
  return write_sprite_bank(
      signature,
      images_of(image_random(random, 32, 40, 16), image_new(0, 0, 0, 0), image_random(random, 16, 1, 16), NULL), 4,
      &colours);
}

TEST(squashed_banks_and_the_old_compilers_show_the_same) {
  const char *sprites = clip_text(clip_of(showing(varied_images("AmSp"), RA_AMOS_SHOW_SPRITES)));
  GByteArray *files[] = {
      write_compiled((GByteArray *[]){picture(), write_squashed(varied_images("AmSp")), NULL}),
      write_old_compiled((GByteArray *[]){write_old_images(varied_images("AmSp")), picture(), NULL}),
      write_old_compiled((GByteArray *[]){picture(), write_squashed(write_old_images(varied_images("AmSp"))), NULL})};
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_assert_cmpuint(clip_of(showing(g_byte_array_ref(files[i]), RA_AMOS_SHOW_PICTURES))->frames, ==, 1);
    g_assert_cmpstr(clip_text(clip_of(showing(files[i], RA_AMOS_SHOW_SPRITES))), ==, sprites);
  }
  g_assert_cmpstr(
      clip_text(clip_of(showing(write_old_compiled((GByteArray *[]){write_old_images(varied_images("AmIc")), NULL}),
                                RA_AMOS_SHOW_ICONS))),
      ==, sprites);
}

static const Opened *beside_a_picture(GByteArray *hunk) {
  return showing(write_old_compiled((GByteArray *[]){hunk, picture(), NULL}), RA_AMOS_SHOW_PICTURES);
}

TEST(a_damaged_bank_of_a_compiled_program_costs_only_itself) {
  GByteArray *flipped = write_squashed(varied_images("AmSp")), *longer = write_squashed(BYTES("abcdabcd")),
             *huge = write_squashed(BYTES("abcd"));
  flipped->data[20] ^= 1;
  set_be32(longer, longer->len - 4, 99);
  set_be32(huge, huge->len - 4, G_MAXINT32);
  assert_warns(beside_a_picture(flipped), "has a wrong checksum");
  assert_warns(beside_a_picture(longer), "is damaged");
  assert_warns(beside_a_picture(huge), "unpacks to more than the limit");
  assert_warns(beside_a_picture(bytes_cut(write_squashed(varied_images("AmSp")), 40)), "is cut off");
  assert_warns(beside_a_picture(bytes_cut(write_old_images(varied_images("AmSp")), 200)), "is cut off");
}

TEST(only_amos_s_executables_are_claimed) {
  g_assert_cmpint(match_of(ra_amos_probe, everything()), ==, RA_MATCH_CERTAIN);
  GByteArray *other = write_compiled((GByteArray *[]){NULL}), *cut = everything();
  other->data[20 + 9 * 4 + 8] = 0x4E;
  g_assert_cmpint(match_of(ra_amos_probe, other), ==, RA_MATCH_NO);
  assert_warns(showing(bytes_cut(cut, cut->len - 90), RA_AMOS_SHOW_ICONS), "compiled program is cut off");
}
