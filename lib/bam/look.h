/* The game draws some sprites in ways that the file does not record. */
#pragma once

#include "core/picture.h"

typedef enum {
  RA_BAM_LOOK_PLAIN,
  RA_BAM_LOOK_CREATURE, /* index 1 is a half-transparent black shadow */
  RA_BAM_LOOK_EFFECT,   /* painted on black: brightness becomes alpha */
} RaBamLook;

/* Turns pixels painted on black into ones that look the same on black, and glow over anything else. */
void ra_bam_make_glow(RaPixel *pixels, gsize count);
