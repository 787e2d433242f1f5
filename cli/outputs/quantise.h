/* Reduces RGBA pixels to GIF's 256 colours and one bit of alpha. */
#pragma once

#include "core/picture.h"

typedef struct {
  guint8 rgb[256][3];
  guint count;
  gboolean transparent; /* index 0 is */
} CliPalette;

/* Makes each pixel of `area` opaque or clear by a pattern that is fixed to the canvas, so that it does not crawl. */
void cli_dither_alpha(RaPixel *pixels, RaRect area);

/* Exact if there are few enough colours. A pixel is transparent if its alpha is under half. */
void cli_quantise(const RaPixel *pixels, gsize count, guint8 *indices, CliPalette *palette);
