/* The parts of a PNG file. libpng neither animates nor packs with libdeflate, which is several times as fast as zlib.
 */
#pragma once

#include "outputs/pictures/regions.h"

/* How pixels are stored: as indices of `colours`, else as RGBA. */
typedef struct {
  const CliPalette *colours;
  gboolean smooth; /* each row as its difference from the one above, which suits true colour */
} CliPngStyle;

/* The zlib stream of a region. NULL if memory ran out. */
GBytes *cli_png_encode(const CliImage *image, RaRect region, CliPngStyle style);

/* The signature, the header, any palette, and the text "anchor", which is "X,Y". */
void cli_png_put_head(GByteArray *out, guint width, guint height, CliPngStyle style, CliAnchor anchor);

/* A text chunk. Both are ASCII. */
void cli_png_put_text(GByteArray *out, const char *keyword, const char *text);

/* Whatever is added between these two is a chunk's data. */
guint cli_png_begin_chunk(GByteArray *out, const char *type);
void cli_png_end_chunk(GByteArray *out, guint start);

/* A region as a whole file of RGBA, or NULL. `anchor` is the image's. */
GBytes *cli_png_make(const CliImage *image, RaRect region, gboolean smooth, CliAnchor anchor);
