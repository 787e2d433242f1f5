#include "outputs/pictures/renderer.h"

#include "paint/painter.h"

struct CliRenderer {
  RaPainter *painter;
  RaPixel *pixels;
  RaRect stale, whole;
  guint step;
};

CliRenderer *cli_renderer_new(const CliStreamInfo *reel) {
  g_autoptr(CliRenderer) self = g_new(CliRenderer, 1);
  RaPainter *painter = ra_painter_new(reel->canvas, reel->scale, reel->background, NULL);
  RaRect whole = ra_rect(0, 0, reel->width, reel->height), frame = reel->step > 1 ? whole : ra_painter_frame(painter);
  /* Zeroed memory is clear already, and costs nothing until it is painted on. */
  *self = (CliRenderer){painter, g_try_new0(RaPixel, frame.right * frame.bottom),
                        reel->background ? frame : (RaRect){0}, whole, reel->step};
  return self->pixels ? g_steal_pointer(&self) : NULL;
}

void cli_renderer_free(CliRenderer *self) {
  ra_painter_free(self->painter);
  g_free(self->pixels);
  g_free(self);
}

CliImage cli_renderer_draw(CliRenderer *self, const CliFrame *shot) {
  if (self->step > 1) {
    ra_painter_paint_reduced(self->painter, shot->scene, self->step, self->pixels);
    return (CliImage){self->pixels, (gsize)self->whole.right, self->whole};
  }
  gsize stride = (gsize)ra_painter_frame(self->painter).right;
  RaSurface surface = {{(guint8 *)self->pixels}, {(gint)(stride * sizeof(RaPixel))}};
  self->stale = ra_painter_paint(self->painter, shot->scene, &surface, self->stale);
  return (CliImage){self->pixels, stride, ra_rect_intersection(self->stale, self->whole)};
}
