/* People and their equipment are stored in false colours, which the game replaces from seven gradients. */
#pragma once

#include "core/picture.h"
#include "core/source.h"

#define RA_BAM_GRADIENTS 7 /* metal, minor colour, major colour, skin, leather, armour, hair */
#define RA_BAM_SHADES 12   /* from light to dark */

typedef struct {
  RaPixel shades[RA_BAM_GRADIENTS][RA_BAM_SHADES];
} RaBamGradients;

gboolean ra_bam_has_false_colours(const RaPalette *palette);

/* `colors` is the property, or NULL for a believable person. Rows come from the game's table beside the input. */
gboolean ra_bam_choose_gradients(RaBamGradients *gradients, const char *colors, RaSource *source, GError **error);

/* Every colour keeps its alpha. */
void ra_bam_recolour(RaPalette *palette, const RaBamGradients *gradients);
