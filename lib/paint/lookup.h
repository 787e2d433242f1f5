/* The hottest loops: from palette indices to pixels. Compilers make nothing fast of a table look-up, so where the
 * processor can keep a whole table of bytes in registers (AVX-512 VBMI) that is spelled out. Both ways give the same
 * bytes. */
#pragma once

#include "paint/table.h"

/* A table starts as zeros. */
void ra_table_set(RaTable *table, const RaPalette *palette);
void ra_table_clear(RaTable *table);

void ra_table_to_rgba(RaTable *table, RaIndices indices, guint8 *out, gssize stride);

/* Width and height are even. A chroma sample is the mean of its four pixels'. */
void ra_table_to_i420(const RaTable *table, RaIndices indices, guint8 *const planes[3], const gint strides[3]);

/* `scale` is even, so a pixel has chroma samples of its own. `scratch` has room for an enlarged row and 8 bytes more.
 */
void ra_table_to_enlarged_i420(const RaTable *table, RaIndices indices, gsize scale, guint8 *scratch,
                               guint8 *const planes[3], const gint strides[3]);

/* For tests, which compare the two ways. */
void ra_table_force_portable(gboolean portable);
