/* The hot loops: operations on rows of pixels, written so that the compiler vectorises them. */
#pragma once

#include "core/picture.h"

void ra_row_fill(RaPixel *out, RaPixel pixel, gsize count);
void ra_rows_fill(guint8 *out, gssize stride, RaPixel pixel, gsize count, gsize rows);
void ra_row_look_up(RaPixel *restrict out, const guint8 *restrict indices, const RaPalette *restrict palette,
                    gsize count);

/* Repeats each of `count` pixels `scale` times. */
void ra_row_enlarge(RaPixel *restrict out, const RaPixel *restrict in, gsize count, gsize scale);

/* Draws `in` over `out`, with its alpha scaled by `opacity`. */
void ra_row_blend(RaPixel *restrict out, const RaPixel *restrict in, gsize count, guint opacity);

/* The weights of red, green and blue in each of Y, U and V, in 16.16 fixed point, and the Y of black. */
typedef struct {
  gint32 y[3], u[3], v[3];
  gint32 black;
} RaYuvMatrix;

RaYuvMatrix ra_yuv_matrix(double red_weight, double blue_weight, gboolean full_range);

/* Alpha is ignored. A chroma sample is the mean of two pixels of `upper` and the two below them. */
void ra_row_to_luma(guint8 *restrict y, const RaPixel *restrict in, gsize count, const RaYuvMatrix *matrix);
void ra_row_to_chroma(guint8 *restrict u, guint8 *restrict v, const RaPixel *upper, const RaPixel *lower, gsize pairs,
                      const RaYuvMatrix *matrix);

/* The bytes Y, U, V and 0. */
RaPixel ra_to_yuv(RaPixel colour, const RaYuvMatrix *matrix);
