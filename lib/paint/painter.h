/* The one place where scenes become video frames: it draws, enlarges and converts, for every format. */
#pragma once

#include "paint/rows.h"

/* A frame's memory, which the caller owns: one plane of RGBA, or the three of I420. */
typedef struct {
  guint8 *planes[3];
  gint strides[3];
} RaSurface;

typedef struct RaPainter RaPainter;

/* The side of a frame for `side` pixels of canvas: even, and at least 16, which is the least that x264 takes. */
gint64 ra_padded_side(gint64 side);

/* Frames show `canvas` at their top left, enlarged and then padded. With a `matrix` they are I420, else RGBA. */
RaPainter *ra_painter_new(RaRect canvas, guint scale, RaPixel background, const RaYuvMatrix *matrix);
void ra_painter_free(RaPainter *painter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaPainter, ra_painter_free)

/* The whole of a frame. */
RaRect ra_painter_frame(const RaPainter *painter);

/* `stale` is the part of the surface that may hold anything but background: ra_painter_frame() for new memory, else
 * what painting that surface last returned. */
RaRect ra_painter_paint(RaPainter *painter, const GArray *scene, const RaSurface *surface, RaRect stale);

/* Paints only every `step`th row and column of an RGBA frame, without padding, into rows that follow one another. */
void ra_painter_paint_reduced(RaPainter *painter, const GArray *scene, guint step, RaPixel *out);
