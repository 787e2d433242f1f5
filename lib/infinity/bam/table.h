/* The game's table of gradients: an uncompressed Windows bitmap with one in each row. */
#pragma once

#include "core/picture.h"
#include "core/source.h"

typedef struct {
  GBytes *file;
  const char *name;
  guint32 pixels_offset, palette_offset, width, rows, bits;
  gboolean top_first;
} RaBamTable;

/* Finds it beside the input. */
gboolean ra_bam_table_open(RaBamTable *table, RaSource *source, GError **error);

/* For another bitmap. It takes `file`, and borrows `name`. */
gboolean ra_bam_table_read(RaBamTable *table, GBytes *file, const char *name, GError **error);

void ra_bam_table_clear(RaBamTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaBamTable, ra_bam_table_clear)

/* The first `count` pixels of a row, counted from the top. */
gboolean ra_bam_table_row(const RaBamTable *table, guint row, RaPixel *shades, guint count, GError **error);

/* The colour table of an 8-bit one, all opaque. */
gboolean ra_bam_table_palette(const RaBamTable *table, RaPalette *palette, GError **error);
