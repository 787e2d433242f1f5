#include "bam/look.h"

#include "bam/guess.h"

#define BRIGHTEST_SHADOW 8
#define PINK_SHADOW ra_rgba(255, 101, 151, 0)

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

const char *ra_bam_apply_style(RaBamStyle *style, RaBam *bam, GError **error) {
  gboolean as_game = style->look == RA_BAM_LOOK_GAME;
  if (!style->guessed)
    style->is_effect = style->look == RA_BAM_LOOK_EFFECT || (as_game && ra_bam_seems_an_effect(bam));
  style->guessed = TRUE;
  bam->glows = style->is_effect;
  if (!bam->has_lookup)
    return style->is_effect ? "effect" : "plain";

  RaPixel *colours = bam->palette.colours;
  gboolean false_colours = as_game && ra_bam_has_false_colours(&bam->palette);
  if (false_colours || style->colors) {
    if (!style->has_gradients && !ra_bam_choose_gradients(&style->gradients, style->colors, style->source, error))
      return NULL;
    style->has_gradients = TRUE;
    ra_bam_recolour(&bam->palette, &style->gradients);
  }
  gboolean has_shadow =
      style->look == RA_BAM_LOOK_CREATURE || false_colours || (as_game && seems_a_shadow(colours[RA_BAM_SHADOW_INDEX]));
  if (style->is_effect)
    ra_bam_make_glow(colours, G_N_ELEMENTS(bam->palette.colours));
  else if (has_shadow)
    colours[RA_BAM_SHADOW_INDEX] = ra_rgba(0, 0, 0, 128);
  colours[bam->transparent_index] = 0;
  return style->is_effect ? "effect" : has_shadow ? "creature" : "plain";
}
