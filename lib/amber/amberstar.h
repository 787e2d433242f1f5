/* Amberstar's seven kinds of picture. No entry carries a type: an entry is of a kind if it parses as one. */
#pragma once

#include "core/reader.h"

typedef struct {
  guint width, height;
  gsize offset; /* of its pixels in the entry */
  gint x, y;
} RaAmberPixmap;

typedef struct {
  RaAmberPixmap body, patch; /* the patch is drawn over the body; mostly it has no size */
} RaAmberFrame;

typedef enum {
  RA_AMBER_PALETTE_NEXT_ENTRY,
  RA_AMBER_PALETTE_BACKDROP,
  RA_AMBER_PALETTE_MONSTER,
  RA_AMBER_PALETTE_TILES,
  RA_AMBER_PALETTE_INTERFACE,
  RA_AMBER_PALETTE_WALL, /* these two are in COL_PALL.AMB */
  RA_AMBER_PALETTE_SKY,
} RaAmberPaletteRule;

#define RA_AMBER_TILE_PALETTE_OFFSET 2002

typedef struct {
  const char *codec;
  const char *noun;
  /* Appends an RaAmberFrame for each frame of a non-empty entry. FALSE if the entry is not of this kind. */
  gboolean (*parse)(RaReader entry, guint number, GArray *frames);
  RaAmberPaletteRule palette;
  gboolean transparent; /* index 0 is */
  guint window;         /* the side of a fixed canvas, or 0 */
} RaAmberKind;

/* Ended by one without a codec. */
extern const RaAmberKind ra_amber_kinds[];
