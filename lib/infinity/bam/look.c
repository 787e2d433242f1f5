#include "infinity/bam/look.h"

#include "infinity/bam/guess.h"

#define BRIGHTEST_SHADOW 8
#define PINK_SHADOW ra_rgba(255, 101, 151, 0)
#define LONGEST_CYCLE_OF_STILLS 4 /* a button's states */

void ra_bam_make_glow(RaPixel *pixels, gsize count) {
  for (gsize i = 0; i < count; i++) {
    guint red = ra_red(pixels[i]), green = ra_green(pixels[i]), blue = ra_blue(pixels[i]);
    guint brightness = ra_brightness(pixels[i]), half = brightness / 2;
    pixels[i] = brightness == 0
                    ? 0
                    : ra_rgba((red * 255 + half) / brightness, (green * 255 + half) / brightness,
                              (blue * 255 + half) / brightness, (ra_alpha(pixels[i]) * brightness + 127) / 255);
  }
}

static gboolean seems_a_shadow(RaPixel colour) {
  return ra_brightness(colour) <= BRIGHTEST_SHADOW || ra_with_alpha(colour, 0) == PINK_SHADOW;
}

/* A shadow needs a clear background to fall on. Each still is taken by itself. The frames of an animation go together,
 * as a large creature's middle part may fill one. Returns whether any frame is left with the shadow. */
static gboolean spare_opaque_frames(RaBam *bam, gint64 allowance) {
  gboolean are_stills = !bam->piece_count && ra_bam_longest_cycle(bam) <= LONGEST_CYCLE_OF_STILLS, any_clear = FALSE;
  g_autoptr(GPtrArray) opaque = g_ptr_array_new();
  for (guint number = 0; number < bam->sprites->len; number++) {
    RaSprite frame = ra_bam_frame(bam, number);
    if (!ra_bam_is_solid(frame))
      continue;
    if (!ra_bam_v1_has_clear_pixel(bam, frame.picture, &allowance))
      g_ptr_array_add(opaque, frame.picture);
    else if (are_stills)
      any_clear = TRUE;
    else
      return TRUE;
  }
  bam->palette_without_shadow = bam->palette;
  for (guint i = 0; i < opaque->len; i++)
    ((RaPicture *)opaque->pdata[i])->palette = &bam->palette_without_shadow;
  return any_clear || opaque->len == 0;
}

/* Some editors store 255 for every colour, so that is the file's own choice only beside other values. */
static gboolean wants_shadow(RaBam *bam, gboolean false_colours, const RaSource *source) {
  return (false_colours || seems_a_shadow(bam->palette.colours[RA_BAM_SHADOW_INDEX])) &&
         !(bam->states_shadow_alpha && ra_bam_has_own_alpha(bam)) && spare_opaque_frames(bam, source->work_budget);
}

const char *ra_bam_apply_style(RaBamStyle *style, RaBam *bam, GError **error) {
  gboolean as_game = style->look == RA_BAM_LOOK_GAME;
  if (!style->guessed)
    style->is_effect = style->look == RA_BAM_LOOK_EFFECT || (as_game && ra_bam_seems_an_effect(bam));
  style->guessed = TRUE;
  bam->glows = style->is_effect && !(as_game && ra_bam_has_own_alpha(bam));
  if (!bam->has_lookup)
    return bam->glows ? "effect" : "plain";

  RaPixel *colours = bam->palette.colours;
  gboolean false_colours = as_game && ra_bam_has_false_colours(&bam->palette);
  if (false_colours || style->colors) {
    if (!style->has_gradients && !ra_bam_choose_gradients(&style->gradients, style->colors, style->source, error))
      return NULL;
    style->has_gradients = TRUE;
    ra_bam_recolour(&bam->palette, &style->gradients);
  }
  gboolean has_shadow = style->look == RA_BAM_LOOK_CREATURE ||
                        (as_game && !bam->glows && wants_shadow(bam, false_colours, style->source));
  if (bam->glows)
    ra_bam_make_glow(colours, G_N_ELEMENTS(bam->palette.colours));
  else if (has_shadow)
    colours[RA_BAM_SHADOW_INDEX] = RA_BAM_SHADOW;
  colours[bam->transparent_index] = 0;
  return bam->glows ? "effect" : has_shadow ? "creature" : "plain";
}
