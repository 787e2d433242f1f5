#include "outputs/pictures/renderer.h"

#include "paint/painter.h"

struct CliRenderer {
  RaPainter *painter;
  RaPixel *pixels;
  RaRect stale, whole;
  guint step;
};

CliRenderer *cli_renderer_new(const CliStreamInfo *info) {
  g_autoptr(CliRenderer) self = g_new(CliRenderer, 1);
  RaPainter *painter = ra_painter_new(info->canvas, info->scale, info->background, NULL);
  RaRect whole = ra_rect(0, 0, info->width, info->height), frame = info->step > 1 ? whole : ra_painter_frame(painter);
  /* Zeroed memory is clear already, and costs nothing until it is painted on. */
  *self = (CliRenderer){painter, g_try_new0(RaPixel, frame.right * frame.bottom),
                        info->background ? frame : (RaRect){0}, whole, info->step};
  return self->pixels ? g_steal_pointer(&self) : NULL;
}

void cli_renderer_free(CliRenderer *self) {
  ra_painter_free(self->painter);
  g_free(self->pixels);
  g_free(self);
}

CliImage cli_renderer_draw(CliRenderer *self, const CliFrame *frame) {
  if (self->step > 1) {
    ra_painter_paint_reduced(self->painter, frame->scene, self->step, self->pixels);
    return (CliImage){self->pixels, (gsize)self->whole.right, self->whole};
  }
  gsize stride = (gsize)ra_painter_frame(self->painter).right;
  RaSurface surface = {{(guint8 *)self->pixels}, {(gint)(stride * sizeof(RaPixel))}};
  self->stale = ra_painter_paint(self->painter, frame->scene, &surface, self->stale);
  return (CliImage){self->pixels, stride, ra_rect_intersection(self->stale, self->whole)};
}
