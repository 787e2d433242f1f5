#include "outputs/pictures/easel.h"

#include "paint/painter.h"

struct CliEasel {
  RaPainter *painter;
  RaPixel *pixels, *thinned;
  RaRect stale, whole;
  guint step;
};

CliEasel *cli_easel_new(const CliReelFacts *reel) {
  CliEasel *self = g_new(CliEasel, 1);
  RaPainter *painter = ra_painter_new(reel->canvas, reel->scale, reel->background, NULL);
  RaRect frame = ra_painter_frame(painter), whole = ra_rect(0, 0, reel->width, reel->height);
  *self = (CliEasel){painter,
                     g_new(RaPixel, frame.right * frame.bottom),
                     reel->step > 1 ? g_new(RaPixel, whole.right * whole.bottom) : NULL,
                     frame,
                     whole,
                     reel->step};
  return self;
}

void cli_easel_free(CliEasel *self) {
  ra_painter_free(self->painter);
  g_free(self->pixels);
  g_free(self->thinned);
  g_free(self);
}

CliView cli_easel_paint(CliEasel *self, const CliShot *shot) {
  gsize stride = (gsize)ra_painter_frame(self->painter).right;
  RaSurface surface = {{(guint8 *)self->pixels}, {(gint)(stride * sizeof(RaPixel))}};
  self->stale = ra_painter_paint(self->painter, shot->scene, &surface, self->stale);
  if (!self->thinned)
    return (CliView){self->pixels, stride, ra_rect_intersection(self->stale, self->whole)};
  RaPixel *out = self->thinned;
  for (gint64 y = 0; y < self->whole.bottom; y++)
    for (gint64 x = 0; x < self->whole.right; x++)
      *out++ = self->pixels[(y * stride + x) * self->step];
  return (CliView){self->thinned, (gsize)self->whole.right, self->whole};
}
