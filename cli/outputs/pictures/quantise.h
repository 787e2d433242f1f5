/* Reduces RGBA pixels to GIF's 256 colours and one bit of alpha. */
#pragma once

#include "outputs/pictures/palette.h"

/* The least alpha that shows; and that shows here and there, when it is dithered. */
#define CLI_LEAST_SOLID 128
#define CLI_LEAST_DITHERED 8

/* Makes each pixel of `area` opaque or zero, and returns whether any is zero. The pattern for dithering is fixed to the
 * canvas, so that it does not crawl. */
gboolean cli_harden_alpha(RaPixel *pixels, RaRect area, gboolean dither);

/* Gives hardened pixels their indices, in an empty palette whose first colour is zero if `has_clear`. It is exact if
 * there are few enough colours; else the palette is of use only as a list. */
void cli_quantise(const RaPixel *pixels, gsize count, gboolean has_clear, guint8 *indices, CliPalette *palette);
