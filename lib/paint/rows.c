#include "paint/rows.h"

#include "paint/vectorised.h"

RA_VECTORISED(void, ra_row_fill, (RaPixel * out, RaPixel pixel, gsize count), (out, pixel, count)) {
  for (gsize i = 0; i < count; i++)
    out[i] = pixel;
}

/* Narrow strips are usual, so there is no loop for a row's remainder: the last step overlaps. */
RA_VECTORISED(void, ra_rows_fill, (guint8 * out, gssize stride, RaPixel pixel, gsize count, gsize rows),
              (out, stride, pixel, count, rows)) {
  const RaPixel four[] = {pixel, pixel, pixel, pixel};
  for (gsize y = 0; count >= 4 && y < rows; y++, out += stride) {
    for (gsize x = 0; x < count - 4; x += 4)
      memcpy(out + x * sizeof pixel, four, sizeof four);
    memcpy(out + (count - 4) * sizeof pixel, four, sizeof four);
  }
  for (gsize x = 0; count < 4 && x < count; x++)
    for (gssize y = 0; y < (gssize)rows; y++)
      memcpy(out + y * stride + x * sizeof pixel, &pixel, sizeof pixel);
}

RA_VECTORISED(void, ra_row_look_up,
              (RaPixel *restrict out, const guint8 *restrict indices, const RaPalette *restrict palette, gsize count),
              (out, indices, palette, count)) {
  for (gsize i = 0; i < count; i++)
    out[i] = palette->colours[indices[i]];
}

RA_VECTORISED(void, ra_row_enlarge, (RaPixel *restrict out, const RaPixel *restrict in, gsize count, gsize scale),
              (out, in, count, scale)) {
  if (scale == 2) {
    for (gsize i = 0; i < count; i++)
      out[2 * i] = out[2 * i + 1] = in[i];
    return;
  }
  for (gsize i = 0; i < count; i++)
    for (gsize k = 0; k < scale; k++)
      out[i * scale + k] = in[i];
}

static RaPixel mix(RaPixel top, guint top_alpha, RaPixel bottom) {
  guint over = top_alpha * 255, under = ra_alpha(bottom) * (255 - top_alpha), total = over + under;
  return ra_rgba((ra_red(top) * over + ra_red(bottom) * under + total / 2) / total,
                 (ra_green(top) * over + ra_green(bottom) * under + total / 2) / total,
                 (ra_blue(top) * over + ra_blue(bottom) * under + total / 2) / total, (total + 127) / 255);
}

RA_VECTORISED(void, ra_row_blend, (RaPixel *restrict out, const RaPixel *restrict in, gsize count, guint opacity),
              (out, in, count, opacity)) {
  /* Most pixels are hidden, hide what is below, or have nothing below. Those take a loop without branches. */
  guint mixing = 0;
  for (gsize i = 0; i < count; i++) {
    guint alpha = (ra_alpha(in[i]) * opacity + 127) / 255;
    mixing |= (alpha != 0) & (alpha != 255) & (ra_alpha(out[i]) != 0);
  }
  if (!mixing) {
    for (gsize i = 0; i < count; i++) {
      guint alpha = (ra_alpha(in[i]) * opacity + 127) / 255;
      RaPixel top = ra_with_alpha(in[i], alpha), bottom = out[i];
      out[i] = alpha ? top : bottom;
    }
    return;
  }
  for (gsize i = 0; i < count; i++) {
    guint alpha = (ra_alpha(in[i]) * opacity + 127) / 255;
    if (alpha)
      out[i] = alpha == 255 ? in[i] : mix(in[i], alpha, out[i]);
  }
}

static gint32 fixed(double value) {
  return (gint32)(value * 65536 + (value < 0 ? -0.5 : 0.5));
}

RaYuvMatrix ra_yuv_matrix(double red_weight, double blue_weight, gboolean full_range) {
  /* A full chroma range stops just short of 255.5, which would round out of a byte. */
  double luma = full_range ? 1 : 219 / 255.0, chroma = (full_range ? 254.9 : 224) / 255 / 2;
  RaYuvMatrix matrix = {
      .y = {fixed(luma * red_weight), 0, fixed(luma * blue_weight)},
      .u = {fixed(-chroma * red_weight / (1 - blue_weight)), 0, fixed(chroma)},
      .v = {fixed(chroma), 0, fixed(-chroma * blue_weight / (1 - red_weight))},
      .black = full_range ? 0 : 16,
  };
  /* Green takes the rounding, so that greys stay exactly grey. */
  matrix.y[1] = fixed(luma) - matrix.y[0] - matrix.y[2];
  matrix.u[1] = -matrix.u[0] - matrix.u[2];
  matrix.v[1] = -matrix.v[0] - matrix.v[2];
  return matrix;
}

RA_VECTORISED(void, ra_row_to_luma,
              (guint8 *restrict y, const RaPixel *restrict in, gsize count, const RaYuvMatrix *matrix),
              (y, in, count, matrix)) {
  const guint32 red = matrix->y[0], green = matrix->y[1], blue = matrix->y[2], bias = (matrix->black << 16) + (1 << 15);
  for (gsize i = 0; i < count; i++)
    y[i] = (guint8)((ra_red(in[i]) * red + ra_green(in[i]) * green + ra_blue(in[i]) * blue + bias) >> 16);
}

RA_VECTORISED(void, ra_row_to_chroma,
              (guint8 *restrict u, guint8 *restrict v, const RaPixel *upper, const RaPixel *lower, gsize pairs,
               const RaYuvMatrix *matrix),
              (u, v, upper, lower, pairs, matrix)) {
  const RaYuvMatrix m = *matrix;
  const gint32 bias = (128 << 18) + (1 << 17);
  for (gsize i = 0; i < pairs; i++) {
    const guint32 a = GUINT32_FROM_LE(upper[2 * i]), b = GUINT32_FROM_LE(upper[2 * i + 1]);
    const guint32 c = GUINT32_FROM_LE(lower[2 * i]), d = GUINT32_FROM_LE(lower[2 * i + 1]);
    const guint32 red_and_blue = (a & 0xFF00FF) + (b & 0xFF00FF) + (c & 0xFF00FF) + (d & 0xFF00FF);
    const gint32 red = (gint32)(red_and_blue & 0xFFFF), blue = (gint32)(red_and_blue >> 16);
    const gint32 green = (gint32)(((a & 0xFF00) + (b & 0xFF00) + (c & 0xFF00) + (d & 0xFF00)) >> 8);
    u[i] = (guint8)((red * m.u[0] + green * m.u[1] + blue * m.u[2] + bias) >> 18);
    v[i] = (guint8)((red * m.v[0] + green * m.v[1] + blue * m.v[2] + bias) >> 18);
  }
}

RaPixel ra_to_yuv(RaPixel colour, const RaYuvMatrix *matrix) {
  const RaPixel pair[] = {colour, colour};
  guint8 y, u, v;
  ra_row_to_luma(&y, pair, 1, matrix);
  ra_row_to_chroma(&u, &v, pair, pair, 1, matrix);
  return ra_rgba(y, u, v, 0);
}
