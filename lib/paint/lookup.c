#include "paint/lookup.h"

#include "paint/lookup-avx512.h"

static gboolean forced_portable;

void ra_table_force_portable(gboolean portable) {
  forced_portable = portable;
}

void ra_table_set(RaTable *table, const RaPalette *palette) {
  table->palette = *palette;
  for (int channel = 0; channel < 4; channel++)
    for (int i = 0; i < 256; i++)
      table->channels[channel][i] = (guint8)(GUINT32_FROM_LE(palette->colours[i]) >> 8 * channel);
}

/* The compiler's vector version of this gathers through memory, and is slower than plain loads and stores. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-tree-vectorize", "unroll-loops")
#endif

void ra_table_to_rgba(const RaTable *table, RaIndices indices, guint8 *out, gssize stride) {
  if (!forced_portable && ra_avx512_to_rgba(table, indices, out, stride))
    return;
  const guint8 *in = indices.first;
  for (gsize y = 0; y < indices.height; y++, in += indices.stride, out += stride)
    for (gsize x = 0; x < indices.width; x++)
      ((RaPixel *)out)[x] = table->palette.colours[in[x]];
}

void ra_table_to_i420(const RaTable *table, RaIndices indices, guint8 *const planes[3], const gint strides[3]) {
  if (!forced_portable && ra_avx512_to_i420(table, indices, planes, strides))
    return;
  guint32 spread[256]; /* Y, U and V with room between them, so that one addition sums all three */
  for (int i = 0; i < 256; i++)
    spread[i] = table->channels[0][i] | table->channels[1][i] << 10 | (guint32)table->channels[2][i] << 22;

  for (gssize y = 0; y < (gssize)indices.height / 2; y++) {
    const guint8 *upper = indices.first + 2 * y * indices.stride, *lower = upper + indices.stride;
    guint8 *upper_luma = planes[0] + 2 * y * strides[0], *lower_luma = upper_luma + strides[0];
    guint8 *u = planes[1] + y * strides[1], *v = planes[2] + y * strides[2];
    for (gsize x = 0; x < indices.width / 2; x++) {
      guint32 a = spread[upper[2 * x]], b = spread[upper[2 * x + 1]], c = spread[lower[2 * x]],
              d = spread[lower[2 * x + 1]];
      guint32 sum = a + b + c + d + (2 << 10) + (2 << 22);
      upper_luma[2 * x] = (guint8)a;
      upper_luma[2 * x + 1] = (guint8)b;
      lower_luma[2 * x] = (guint8)c;
      lower_luma[2 * x + 1] = (guint8)d;
      u[x] = (guint8)(sum >> 12);
      v[x] = (guint8)(sum >> 24);
    }
  }
}
