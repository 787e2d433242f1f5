/* Pictures that do not all fit in memory are unpacked as they are shown. */
#include <stdio.h>

#include "cs2/cs2.h"
#include "infinity/bam/bam.h"
#include "support.h"

enum { SIDE = 64, FRAMES = 40, BUDGET = 100000 };

/* Frame n is red 8n, on page n. */
static const char *folder_of_pages(void) {
  const char *folder = scratch_folder();
  for (guint page = 0; page < FRAMES; page++) {
    GByteArray *blocks = g_byte_array_new();
    for (guint i = 0; i < SIDE * SIDE / 16; i++) {
      put_le32(blocks, page % 32 << 11);
      put_le32(blocks, 0);
    }
    scratch_file(folder, later(g_strdup_printf("MOS%04u.PVRZ", page)), write_pvrz(7, SIDE, SIDE, blocks));
  }
  return folder;
}

static Opened *open_paged(const char *folder, gsize unpack_budget, gint64 work_budget) {
  BamBlock blocks[FRAMES];
  for (guint i = 0; i < FRAMES; i++)
    blocks[i] = (BamBlock){i, 0, 0, SIDE, SIDE, 0, 0};
  Opened *opened = opening(write_bam_v2(SIDE, SIDE, FRAMES, blocks, 1), folder);
  opened->source->unpack_budget = unpack_budget;
  opened->source->work_budget = work_budget;
  opened->clip = ra_bam_open(opened->source, &(RaBamOptions){.cycle = RA_ALL}, &opened->error);
  return opened;
}

static guint64 bytes_held(const RaClip *clip) {
  guint64 bytes = 0;
  for (guint i = 0; i < clip->pictures->len; i++)
    bytes += ((RaPicture *)clip->pictures->pdata[i])->pixels ? ra_picture_bytes(clip->pictures->pdata[i]) : 0;
  return bytes;
}

TEST(a_bam_over_the_budget_plays_in_any_order_within_it) {
  const Opened *opened = open_paged(folder_of_pages(), BUDGET, RA_MAX_WORK);
  RaClip *clip = clip_of(opened);
  for (guint i = 0; i < 3 * FRAMES; i++) {
    guint frame = i * 7 % FRAMES;
    g_assert_cmpuint(pixel_at(clip, frame, 5, 5) >> 19 & 31, ==, frame % 32);
    g_assert_cmpuint(bytes_held(clip), <=, BUDGET / 2);
  }
  g_assert_cmpuint(opened->source->needs->len, ==, FRAMES);
}

TEST(the_work_for_all_frames_is_not_counted_together) {
  g_assert_cmphex(pixel_at(clip_of(open_paged(folder_of_pages(), RA_MAX_UNPACKED, 20000)), 31, 0, 0), ==, 0xFFFF0000);
}

TEST(a_missing_page_is_still_an_error_at_the_start) {
  const char *folder = folder_of_pages();
  g_assert_cmpint(remove(later(g_build_path("/", folder, "MOS0030.PVRZ", NULL))), ==, 0);
  assert_fails(open_paged(folder, BUDGET, RA_MAX_WORK), MISSING, "MOS0030.PVRZ");
}

TEST(damage_met_while_playing_costs_that_picture_and_a_lost_file_is_an_error) {
  const char *folder = folder_of_pages();
  scratch_file(folder, "MOS0020.PVRZ", write_pvrz(7, SIDE, SIDE, BYTES("short")));
  Opened *opened = open_paged(folder, BUDGET, RA_MAX_WORK);
  g_assert_cmphex(pixel_at(clip_of(opened), 20, 0, 0), ==, 0);
  assert_warns(opened, "MOS0020.PVRZ: the texture is cut off");
  g_assert_cmpint(remove(later(g_build_path("/", folder, "MOS0030.PVRZ", NULL))), ==, 0);
  g_autoptr(GArray) scene = ra_scene_new();
  g_assert_cmpuint(ra_clip_show(opened->clip, 30, scene, &opened->error), ==, 0);
  assert_contains(opened->error->message, "MOS0030.PVRZ is missing");
}

TEST(a_range_of_frames_passes_on_an_error_met_while_playing) {
  const char *folder = folder_of_pages();
  Opened *opened = open_paged(folder, BUDGET, RA_MAX_WORK);
  g_autoptr(RaClip) range = ra_clip_cut(clip_of(opened), 29, 31);
  g_assert_cmpint(remove(later(g_build_path("/", folder, "MOS0030.PVRZ", NULL))), ==, 0);
  g_autoptr(GArray) scene = ra_scene_new();
  g_assert_cmpuint(ra_clip_show(range, 0, scene, NULL), ==, 1);
  g_assert_cmpuint(ra_clip_show(range, 1, scene, &opened->error), ==, 0);
  assert_contains(opened->error->message, "MOS0030.PVRZ is missing");
}

TEST(a_large_set_of_images_plays_within_the_budget) {
  Colours colours = colours_plain();
  GPtrArray *images = images_new();
  while (images->len < FRAMES) {
    Image *image = image_new(SIDE, SIDE, 0, 0);
    image->pixels[0] = (guint8)images->len;
    g_ptr_array_add(images, image);
  }
  Opened *opened = opening(write_hg3(images, NULL, &colours, HG3_32), NULL);
  opened->source->unpack_budget = BUDGET;
  opened->clip = ra_cs2_open(opened->source, &(RaCs2Options){0}, &opened->error);
  for (guint i = 0; i < 2 * FRAMES; i++) {
    g_assert_cmphex(pixel_at(clip_of(opened), i % FRAMES, 0, 0), ==, colours.colours[i % FRAMES]);
    g_assert_cmpuint(bytes_held(opened->clip), <=, BUDGET / 2);
  }
}
