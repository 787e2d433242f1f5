/* The hottest loops: from palette indices to pixels. Compilers make nothing fast of a table look-up, so where the
 * processor can keep a whole table of bytes in registers (AVX-512 VBMI) that is spelled out. Both ways give the same
 * bytes. */
#pragma once

#include "paint/table.h"

void ra_table_set(RaTable *table, const RaPalette *palette);

void ra_table_to_rgba(const RaTable *table, RaIndices indices, guint8 *out, gssize stride);

/* Width and height are even. A chroma sample is the mean of its four pixels'. */
void ra_table_to_i420(const RaTable *table, RaIndices indices, guint8 *const planes[3], const gint strides[3]);

/* For tests, which compare the two ways. */
void ra_table_force_portable(gboolean portable);
