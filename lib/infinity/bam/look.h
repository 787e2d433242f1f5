/* The game draws some sprites in ways that the file does not record. */
#pragma once

#include "infinity/bam/file.h"
#include "infinity/bam/gradients.h"

typedef enum {
  RA_BAM_LOOK_PLAIN,
  RA_BAM_LOOK_CREATURE, /* index 1 is a half-transparent black shadow */
  RA_BAM_LOOK_EFFECT,   /* painted on black: brightness becomes alpha */
  RA_BAM_LOOK_GAME,     /* whichever of these the file seems to need, and false colours replaced */
} RaBamLook;

/* What an input and its layers share. Set the first three. */
typedef struct {
  RaSource *source;
  RaBamLook look;
  const char *colors;
  gboolean guessed, is_effect;
  gboolean has_gradients;
  RaBamGradients gradients;
} RaBamStyle;

/* Finishes a file's palette, and returns the name of the look that it got; NULL after an error. */
const char *ra_bam_apply_style(RaBamStyle *style, RaBam *bam, GError **error);

#define RA_BAM_SHADOW ra_rgba(0, 0, 0, 128)

/* Turns pixels painted on black into ones that look the same on black, and glow over anything else. */
void ra_bam_make_glow(RaPixel *pixels, gsize count);
