/* The loops of paint/lookup.h for AVX-512 VBMI. Each returns FALSE, having done nothing, where that is not there. */
#pragma once

#include "paint/table.h"

gboolean ra_avx512_to_rgba(const RaTable *table, RaIndices indices, guint8 *out, gssize stride);
gboolean ra_avx512_to_i420(const RaTable *table, RaIndices indices, guint8 *const planes[3], const gint strides[3]);
