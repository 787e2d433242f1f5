#include "cs2/cs2.h"
#include "support.h"

static Opened *open_hg3(GByteArray *file) {
  Opened *opened = opening(file, NULL);
  opened->clip = ra_cs2_open(opened->source, &(RaCs2Options){0}, &opened->error);
  return opened;
}

static GByteArray *two_images(Hg3Coding coding) {
  Colours colours = colours_plain();
  return write_hg3(images_of(image_from_text("12/34", 0, 0), image_from_text("5", -2, 0), NULL), (gint[]){9, 2},
                   &colours, coding);
}

static void round_trip(Hg3Coding coding, gboolean with_alpha, guint tolerance) {
  g_autoptr(GRand) random = g_rand_new_with_seed(coding);
  Colours colours;
  for (int round = 0; round < 20; round++) {
    for (int i = 0; i < 256; i++)
      colours.colours[i] = g_rand_int(random) | (with_alpha ? 0 : 0xFF000000);
    g_autofree Image *image =
        image_random(random, g_rand_int_range(random, 1, 50), g_rand_int_range(random, 1, 30), 256);
    assert_shows(clip_of(open_hg3(write_hg3(images_of(image_copy(image), NULL), NULL, &colours, coding))), 0, image,
                 &colours, tolerance);
  }
}

TEST(own_coding_at_32_and_24_bits_and_in_slices) {
  round_trip(HG3_32, TRUE, 0);
  round_trip(HG3_24, FALSE, 0);
  round_trip(HG3_SLICED, TRUE, 0);
}

TEST(jpeg_with_and_without_alpha) {
  round_trip(HG3_JPEG, FALSE, 5);
  round_trip(HG3_JPEG_ALPHA, TRUE, 5);
}

TEST(webp) {
  round_trip(HG3_WEBP, TRUE, 0);
  round_trip(HG3_WEBP_ALPHA, TRUE, 0);
}

TEST(imgmode_exchanges_a_jpegs_red_and_blue) {
  round_trip(HG3_JPEG_EXCHANGED, FALSE, 5);
}

static GByteArray *older_images(guint version, guint bits_per_pixel) {
  Colours colours = colours_plain();
  return write_hg2(
      images_of(image_from_text("123/456", 0, 0), version > 0x10 ? image_from_text("7", -3, 0) : NULL, NULL), &colours,
      version, bits_per_pixel, 0);
}

TEST(hg2_in_each_version) {
  g_assert_cmpstr(clip_text(clip_of(open_hg3(older_images(0x10, 32)))), ==, "123/456");
  g_assert_cmpstr(clip_text(clip_of(open_hg3(older_images(0x20, 24)))), ==, "123./456. ...7/....");
  g_assert_cmpstr(canvas_text(clip_of(open_hg3(older_images(0x25, 32)))), ==, "0,0 4x2");
  g_assert_cmpint(match_of(ra_hg2_probe, older_images(0x25, 32)), ==, RA_MATCH_CERTAIN);
  assert_fails(open_hg3(older_images(0x30, 32)), UNSUPPORTED, "version 0x30");
  assert_fails(open_hg3(bytes_cut(older_images(0x25, 32), 40)), DAMAGED, "HG-2 image at offset 12 lies past");
}

TEST(hg2_components_of_fewer_bits_are_widened) {
  const Colours colours = {{0xF8804008}};
  for (guint bits = 24; bits <= 32; bits += 8)
    g_assert_cmphex(
        pixel_at(clip_of(open_hg3(write_hg2(images_of(image_new(1, 1, 0, 0), NULL), &colours, 0x20, bits, 5))), 0, 0,
                 0),
        ==, 0xFF844208);
  assert_fails(open_hg3(write_hg2(images_of(image_new(1, 1, 0, 0), NULL), &colours, 0x20, 32, 2)), DAMAGED,
               "depth is 2");
}

TEST(images_play_in_stored_order_at_their_places) {
  RaClip *clip = clip_of(open_hg3(two_images(HG3_32)));
  g_assert_cmpstr(clip_text(clip), ==, "12./34. ..5/...");
  g_assert_cmpint(clip->rate.numerator, ==, 10);
  g_assert_cmpint(match_of(ra_hg3_probe, two_images(HG3_32)), ==, RA_MATCH_CERTAIN);
  g_assert_cmpint(match_of(ra_hg3_probe, BYTES("HG-3 is a format")), ==, RA_MATCH_SIGNATURE);
}

static Opened *open_patched(Hg3Coding coding, gsize offset, guint32 value) {
  GByteArray *file = two_images(coding);
  set_le32(file, offset, value);
  return open_hg3(file);
}

TEST(links_that_leave_the_file_or_stand_still_end_the_chain) {
  g_assert_cmpuint(assert_warns(open_patched(HG3_32, 12, 0xFFFFFFF4), "past the end of the file")->frames, ==, 1);
  assert_fails(open_patched(HG3_32, 12, 1), DAMAGED, "bad link");
  assert_fails(open_patched(HG3_32, 4, 99999), DAMAGED, "offset 99999");
  assert_warns(open_patched(HG3_32, HG3_FIRST_TAG_OFFSET + 8, 0xFFFFFFFF), "2 of its rows have no pixels");
  assert_warns(open_patched(HG3_32, HG3_FIRST_TAG_OFFSET + 8, 1), "rows have no pixels");
}

TEST(one_bad_image_leaves_the_others) {
  const gsize info = HG3_FIRST_TAG_OFFSET + 16, pixels = HG3_PIXELS_TAG_OFFSET + 16;
  g_assert_cmpstr(clip_text(assert_warns(open_patched(HG3_32, HG3_FIRST_TAG_OFFSET, 0),
                                         "image 9 at offset 12 of the HG-3: it has no stdinfo")),
                  ==, ". 5");
  assert_warns(open_patched(HG3_32, HG3_FIRST_TAG_OFFSET + 12, 8), "stdinfo tag is cut off");
  assert_warns(open_patched(HG3_32, info + 8, 8), "8 bits per pixel");
  assert_warns(open_patched(HG3_32, info, 300), "runs do not match");
  assert_warns(open_patched(HG3_32, pixels, 1), "rows do not fit");
  assert_warns(open_patched(HG3_32, pixels + 8, 0x7FFFFFFF), "reach past their end");
  assert_warns(open_patched(HG3_JPEG, info, 3), "the JPEG is 2x2, not 3x2");
  assert_warns(open_patched(HG3_JPEG, pixels, 0), "the JPEG is damaged");
  assert_warns(open_patched(HG3_JPEG, pixels - 4, 620), "the JPEG is damaged");
  assert_warns(open_patched(HG3_WEBP, info, 3), "the WebP is 2x2");
  assert_warns(open_patched(HG3_WEBP, pixels, 0), "no valid header");
  assert_fails(open_patched(HG3_32, info, 0xFFFFFFFF), LIMIT, "4294967295x2");
}
