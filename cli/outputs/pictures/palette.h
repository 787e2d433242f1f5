/* Up to 256 colours, and the way from a pixel to its index. */
#pragma once

#include "core/picture.h"

#define CLI_PALETTE_SLOTS 2048

/* Start it as all zero. */
typedef struct {
  guint count;
  RaPixel colours[256];
  guint16 slots[CLI_PALETTE_SLOTS]; /* a hash table of indices from 1 */
} CliPalette;

/* Returns the colour's index, or -1 if it is one too many. */
gint cli_palette_add(CliPalette *colours, RaPixel colour);

/* The pixels' colours must all have been added. */
void cli_palette_index(const CliPalette *colours, const RaPixel *pixels, gsize count, guint8 *indices);
