#include "outputs/pictures/renderer.h"

#include "paint/painter.h"

struct CliEasel {
  RaPainter *painter;
  RaPixel *pixels;
  RaRect stale, whole;
  guint step;
};

CliEasel *cli_easel_new(const CliStreamInfo *reel) {
  g_autoptr(CliEasel) self = g_new(CliEasel, 1);
  RaPainter *painter = ra_painter_new(reel->canvas, reel->scale, reel->background, NULL);
  RaRect whole = ra_rect(0, 0, reel->width, reel->height), frame = reel->step > 1 ? whole : ra_painter_frame(painter);
  /* Zeroed memory is clear already, and costs nothing until it is painted on. */
  *self = (CliEasel){painter, g_try_new0(RaPixel, frame.right * frame.bottom), reel->background ? frame : (RaRect){0},
                     whole, reel->step};
  return self->pixels ? g_steal_pointer(&self) : NULL;
}

void cli_easel_free(CliEasel *self) {
  ra_painter_free(self->painter);
  g_free(self->pixels);
  g_free(self);
}

CliView cli_easel_paint(CliEasel *self, const CliFrame *shot) {
  if (self->step > 1) {
    ra_painter_paint_reduced(self->painter, shot->scene, self->step, self->pixels);
    return (CliView){self->pixels, (gsize)self->whole.right, self->whole};
  }
  gsize stride = (gsize)ra_painter_frame(self->painter).right;
  RaSurface surface = {{(guint8 *)self->pixels}, {(gint)(stride * sizeof(RaPixel))}};
  self->stale = ra_painter_paint(self->painter, shot->scene, &surface, self->stale);
  return (CliView){self->pixels, stride, ra_rect_intersection(self->stale, self->whole)};
}
