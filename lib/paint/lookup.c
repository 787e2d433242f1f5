#include "paint/lookup.h"

#include "paint/lookup-avx512.h"

#define PAIRS 65536
#define PIXELS_WORTH_PAIRS (32 * PAIRS)

static gboolean forced_portable;

void ra_table_force_portable(gboolean portable) {
  forced_portable = portable;
}

void ra_table_set(RaTable *table, const RaPalette *palette) {
  table->palette = *palette;
  table->has_pairs = FALSE;
  table->pixels_done = 0;
  for (int channel = 0; channel < 4; channel++)
    for (int i = 0; i < 256; i++)
      table->channels[channel][i] = (guint8)(GUINT32_FROM_LE(palette->colours[i]) >> 8 * channel);
}

void ra_table_clear(RaTable *table) {
  g_clear_pointer(&table->pairs, g_free);
}

static void make_pairs(RaTable *table) {
  table->pairs = table->pairs ? table->pairs : g_new(guint64, PAIRS);
  for (gsize second = 0; second < 256; second++)
    for (gsize first = 0; first < 256; first++) {
      const RaPixel pixels[] = {table->palette.colours[first], table->palette.colours[second]};
      memcpy(&table->pairs[second << 8 | first], pixels, sizeof pixels);
    }
  table->has_pairs = TRUE;
}

/* The compiler's vector version of this gathers through memory, and is slower than plain loads and stores. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-tree-vectorize", "unroll-loops")
#endif

static inline void look_up_eight(const guint64 *pairs, const guint8 *in, guint8 *out) {
  typedef guint64 Four __attribute__((vector_size(16)));
  guint16 two[4];
  memcpy(two, in, sizeof two);
  const Four first = {pairs[GUINT16_FROM_LE(two[0])], pairs[GUINT16_FROM_LE(two[1])]};
  const Four second = {pairs[GUINT16_FROM_LE(two[2])], pairs[GUINT16_FROM_LE(two[3])]};
  memcpy(out, &first, sizeof first);
  memcpy(out + sizeof first, &second, sizeof second);
}

/* Neighbours have like colours, so little of the large table is ever in use. A row's last step overlaps. */
static void look_up_pairs(const guint64 *pairs, RaIndices indices, guint8 *out, gssize stride) {
  const guint8 *in = indices.first;
  gsize last = indices.width - 8;
  for (gsize y = 0; y < indices.height; y++, in += indices.stride, out += stride) {
#pragma GCC unroll 1
    for (gsize x = 0; x < last; x += 8)
      look_up_eight(pairs, in + x, out + x * sizeof(RaPixel));
    look_up_eight(pairs, in + last, out + last * sizeof(RaPixel));
  }
}

void ra_table_to_rgba(RaTable *table, RaIndices indices, guint8 *out, gssize stride) {
  if (!forced_portable && ra_avx512_to_rgba(table, indices, out, stride))
    return;
  table->pixels_done += indices.width * indices.height;
  if (!table->has_pairs && table->pixels_done > (guint64)PIXELS_WORTH_PAIRS)
    make_pairs(table);
  if (table->has_pairs && indices.width >= 8) {
    look_up_pairs(table->pairs, indices, out, stride);
    return;
  }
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

/* Each sample is written eight at a time, and the next one writes over what was too much. */
static void enlarge_samples(const guint8 *channel, const guint8 *in, gsize count, gsize scale, guint8 *out) {
  for (gsize x = 0; x < count; x++) {
    guint64 eight = channel[in[x]] * G_GUINT64_CONSTANT(0x0101010101010101);
    memcpy(out + x * scale, &eight, sizeof eight);
    if (scale > sizeof eight)
      memset(out + x * scale, channel[in[x]], scale);
  }
}

void ra_table_to_enlarged_i420(const RaTable *table, RaIndices indices, gsize scale, guint8 *scratch,
                               guint8 *const planes[3], const gint strides[3]) {
  for (int plane = 0; plane < 3; plane++) {
    gsize factor = plane ? scale / 2 : scale;
    const guint8 *in = indices.first;
    guint8 *out = planes[plane];
    for (gsize y = 0; y < indices.height; y++, in += indices.stride) {
      enlarge_samples(table->channels[plane], in, indices.width, factor, scratch);
      for (gsize copy = 0; copy < factor; copy++, out += strides[plane])
        memcpy(out, scratch, indices.width * factor);
    }
  }
}
