/* An effect is painted on black, so it fades out: the pixels at the ends of its rows are much darker than the whole.
 * Icons can be so too, but are not long. So can a solid thing with a dark outline, but that has its full brightness
 * two pixels in, and little of it is bright. A creature with several facings and a shadow must fade much further.
 * A few frames from all over the file decide, whichever cycle is played. */
#include "infinity/bam/guess.h"

#include "infinity/bam/gradients.h"

#define FEWEST_FRAMES 6
#define SHORTEST_CYCLE 8
#define FEWEST_FACINGS 3
#define LEAST_SHADOW 0.04 /* of the pixels */
#define FADED 0.63        /* the edge's brightness over the whole's */
#define FADED_WITH_SHADOW 0.3
#define FADED_IF_GRADUAL 0.75 /* for what is bright and also fades inside its outline */
#define FAINT_RIM 0.9         /* a shadow is never this much of the edge */

/* A pixel's depth is how far it is from a clear one, along its row or column. */
#define INSIDE_OUTLINE 3
#define CORE 5
#define GRADUAL 0.75 /* the brightness just inside the outline over the core's */
#define BRIGHT 180
#define LEAST_BRIGHT 0.25 /* of the pixels */

#define FRAMES_PER_SAMPLE 8
#define MOST_SAMPLES 4
#define ROW_STEP 3
#define MOST_PIXELS (4 * 1024 * 1024)

/* How often each index occurs. */
typedef struct {
  guint whole[256], edge[256], inside_outline[256], core[256];
} Counts;

/* At most CORE. The frame's sides count as clear. */
static gsize depth_at(const guint8 *pixel, gsize room, gsize width, guint8 clear) {
  gsize depth = 1;
  while (depth < CORE && depth <= room && *(pixel - depth) != clear && pixel[depth] != clear &&
         *(pixel - depth * width) != clear && pixel[depth * width] != clear)
    depth++;
  return depth;
}

static void count_frame(Counts *counts, const guint8 *indices, gsize width, gsize height, guint8 clear) {
  for (gsize y = height % ROW_STEP / 2; y < height; y += ROW_STEP) {
    const guint8 *row = indices + y * width;
    for (gsize x = 0; x < width; x++) {
      if (row[x] == clear)
        continue;
      counts->whole[row[x]]++;
      counts->edge[row[x]] += x == 0 || x == width - 1 || row[x - 1] == clear || row[x + 1] == clear;
      gsize depth = depth_at(row + x, MIN(MIN(x, width - 1 - x), MIN(y, height - 1 - y)), width, clear);
      counts->inside_outline[row[x]] += depth == INSIDE_OUTLINE;
      counts->core[row[x]] += depth == CORE;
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

static double share_of_bright(const guint *counts, const RaPalette *palette) {
  double bright = 0, total = 0;
  for (int i = 0; i < 256; i++) {
    bright += ra_brightness(palette->colours[i]) >= BRIGHT ? counts[i] : 0;
    total += counts[i];
  }
  return bright / MAX(total, 1);
}

static gboolean fades_out(Counts *counts, const RaPalette *palette, guint facings) {
  gboolean has_shadow = facings >= FEWEST_FACINGS && share_of_shadow(counts->whole) >= LEAST_SHADOW;
  if (has_shadow || share_of_shadow(counts->edge) < FAINT_RIM)
    counts->whole[RA_BAM_SHADOW_INDEX] = counts->edge[RA_BAM_SHADOW_INDEX] =
        counts->inside_outline[RA_BAM_SHADOW_INDEX] = counts->core[RA_BAM_SHADOW_INDEX] = 0;
  double core = mean_brightness(counts->core, palette);
  gboolean is_gradual = mean_brightness(counts->inside_outline, palette) < GRADUAL * core;
  gboolean is_bright = share_of_bright(counts->whole, palette) >= LEAST_BRIGHT;
  if (core > 0 && !is_gradual && !is_bright) /* sparks have no core */
    return FALSE;
  double faded = has_shadow ? FADED_WITH_SHADOW : is_gradual && is_bright ? FADED_IF_GRADUAL : FADED;
  return mean_brightness(counts->edge, palette) < faded * mean_brightness(counts->whole, palette);
}

gboolean ra_bam_seems_an_effect(const RaBam *bam) {
  guint solid = 0, facings = 0;
  for (guint number = 0; number < bam->sprites->len; number++)
    solid += ra_bam_is_solid(ra_bam_frame(bam, number));
  for (guint number = 0; number < bam->cycle_count; number++)
    facings += ra_bam_cycle(bam, number).count > 0;
  if (solid < FEWEST_FRAMES || ra_bam_longest_cycle(bam) < SHORTEST_CYCLE || ra_bam_has_own_alpha(bam) ||
      ra_bam_has_false_colours(&bam->palette))
    return FALSE;

  Counts counts = {0};
  count_samples(&counts, bam, solid);
  return fades_out(&counts, &bam->palette, facings);
}
