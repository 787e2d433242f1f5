/* An effect is painted on black, so it fades out: the pixels at the ends of its rows are much darker than the whole.
 * Icons can be so too, but are not long. So can a creature with a dark outline, but that has several facings and a
 * shadow, and must then fade much further. A few frames from all over the file decide, whichever cycle is played. */
#include "bam/guess.h"

#include "bam/gradients.h"

#define FEWEST_FRAMES 6
#define SHORTEST_CYCLE 8
#define FEWEST_FACINGS 3
#define LEAST_SHADOW 0.04 /* of the pixels */
#define FADED 0.63        /* the edge's brightness over the whole's */
#define FADED_WITH_SHADOW 0.3
#define FAINT_RIM 0.9 /* a shadow is never this much of the edge */

#define FRAMES_PER_SAMPLE 8
#define MOST_SAMPLES 4
#define ROW_STEP 3
#define MOST_PIXELS (4 * 1024 * 1024)

/* How often each index occurs. */
typedef struct {
  guint whole[256], edge[256];
} Counts;

static void count_frame(Counts *counts, const guint8 *indices, gsize width, gsize height, guint8 clear) {
  for (gsize y = height % ROW_STEP / 2; y < height; y += ROW_STEP) {
    const guint8 *row = indices + y * width;
    for (gsize x = 0; x < width; x++) {
      if (row[x] == clear)
        continue;
      counts->whole[row[x]]++;
      counts->edge[row[x]] += x == 0 || x == width - 1 || row[x - 1] == clear || row[x + 1] == clear;
    }
  }
}

static void count_samples(Counts *counts, const RaBam *bam, guint solid) {
  guint samples = CLAMP(solid / FRAMES_PER_SAMPLE, 1, MOST_SAMPLES);
  gint64 allowance = MOST_PIXELS;
  for (guint number = 0, seen = 0, taken = 0; number < bam->sprites->len && taken < samples; number++) {
    RaSprite frame = ra_bam_frame(bam, number);
    if (!ra_bam_is_solid(frame) || seen++ != (2 * taken + 1) * solid / (2 * samples))
      continue;
    taken++;
    g_autofree guint8 *indices = ra_bam_v1_peek(bam, frame.picture, &allowance);
    if (indices)
      count_frame(counts, indices, frame.picture->width, frame.picture->height, bam->transparent_index);
  }
}

static double share_of_shadow(const guint *counts) {
  double total = 0;
  for (int i = 0; i < 256; i++)
    total += counts[i];
  return counts[RA_BAM_SHADOW_INDEX] / MAX(total, 1);
}

static double mean_brightness(const guint *counts, const RaPalette *palette) {
  double sum = 0, total = 0;
  for (int i = 0; i < 256; i++) {
    sum += (double)counts[i] * ra_brightness(palette->colours[i]);
    total += counts[i];
  }
  return sum / MAX(total, 1);
}

static gboolean has_own_alpha(const RaBam *bam) {
  for (int i = 0; bam->has_lookup && i < 256; i++)
    if (ra_alpha(bam->palette.colours[i]) != 255 && i != bam->transparent_index)
      return TRUE;
  return !bam->has_lookup;
}

gboolean ra_bam_seems_an_effect(const RaBam *bam) {
  guint solid = 0, facings = 0, longest = 0;
  for (guint number = 0; number < bam->sprites->len; number++)
    solid += ra_bam_is_solid(ra_bam_frame(bam, number));
  for (guint number = 0; number < bam->cycle_count; number++) {
    facings += ra_bam_cycle(bam, number).count > 0;
    longest = MAX(longest, ra_bam_cycle(bam, number).count);
  }
  if (solid < FEWEST_FRAMES || longest < SHORTEST_CYCLE || has_own_alpha(bam) ||
      ra_bam_has_false_colours(&bam->palette))
    return FALSE;

  Counts counts = {0};
  count_samples(&counts, bam, solid);
  gboolean has_shadow = facings >= FEWEST_FACINGS && share_of_shadow(counts.whole) >= LEAST_SHADOW;
  if (has_shadow || share_of_shadow(counts.edge) < FAINT_RIM)
    counts.whole[RA_BAM_SHADOW_INDEX] = counts.edge[RA_BAM_SHADOW_INDEX] = 0;
  return mean_brightness(counts.edge, &bam->palette) <
         (has_shadow ? FADED_WITH_SHADOW : FADED) * mean_brightness(counts.whole, &bam->palette);
}
