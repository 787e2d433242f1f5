/* Up to 256 colours, and the way from a pixel to its index. */
#pragma once

#include "core/picture.h"

#define CLI_COLOUR_SLOTS 2048

/* Start it as all zero. */
typedef struct {
  guint count;
  RaPixel colours[256];
  guint16 slots[CLI_COLOUR_SLOTS]; /* a hash table of indices from 1 */
} CliColours;

/* Returns the colour's index, or -1 if it is one too many. */
gint cli_colours_add(CliColours *colours, RaPixel colour);

/* The pixels' colours must all have been added. */
void cli_colours_index(const CliColours *colours, const RaPixel *pixels, gsize count, guint8 *indices);
