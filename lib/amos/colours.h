/* The Amiga's palettes: 32 colours of 4 bits a component, or 256 with AGA. */
#pragma once

#include "core/picture.h"
#include "core/source.h"

#define RA_AMOS_COLOURS 32

typedef struct {
  guint count; /* 0, 32 or 256 */
  RaPixel colours[256];
} RaAmosColours;

/* Between the word 0RGB and a pixel. */
RaPixel ra_amos_colour(guint rgb);
guint ra_amos_colour_word(RaPixel colour);

/* Reads `count` words, or an AGA palette if one is there. Greys stand in for what is cut off. */
void ra_amos_read_colours(RaReader *reader, guint count, RaAmosColours *colours);

/* The opaque palette of a picture with that many planes: with the half-bright colours, and greys where there are none.
 */
void ra_amos_make_palette(const RaAmosColours *colours, guint planes, RaPalette *palette);

/* Warns if a loaded picture shows such greys. */
void ra_amos_note_greys(const RaAmosColours *colours, guint planes, const RaPicture *picture, RaSource *source);
