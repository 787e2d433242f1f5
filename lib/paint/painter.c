/* A frame is made row by row, inside the box around its sprites; outside it, only what the surface showed before is
 * cleared. Plain RGBA is composed straight into the surface. */
#include "paint/painter.h"

#include <string.h>

#include "paint/lookup.h"

struct RaPainter {
  RaRect canvas, frame;
  gint64 scale;
  RaPixel background;
  gboolean i420;
  RaYuvMatrix matrix;
  RaPixel background_yuv;

  RaTable table; /* `table_palette`, drawn over the background */
  RaPalette table_palette;
  guint table_opacity;

  RaPixel *sprite_row, *canvas_row, *frame_rows[2];
};

gint64 ra_padded_side(gint64 side) {
  return MAX(16, side + side % 2);
}

RaPainter *ra_painter_new(RaRect canvas, guint scale, RaPixel background, const RaYuvMatrix *matrix) {
  RaPainter *self = g_new0(RaPainter, 1);
  self->canvas = canvas;
  self->frame =
      ra_rect(0, 0, ra_padded_side(ra_rect_width(canvas) * scale), ra_padded_side(ra_rect_height(canvas) * scale));
  self->scale = scale;
  self->background = matrix ? ra_with_alpha(background, 255) : background;
  if (matrix) {
    self->i420 = TRUE;
    self->matrix = *matrix;
    self->background_yuv = ra_to_yuv(background, matrix);
  }
  gsize room = (gsize)self->frame.right + scale; /* evening out the box adds at most one enlarged pixel */
  self->sprite_row = g_new(RaPixel, room);
  self->canvas_row = g_new(RaPixel, room);
  self->frame_rows[0] = g_new(RaPixel, room);
  self->frame_rows[1] = g_new(RaPixel, room);
  return self;
}

void ra_painter_free(RaPainter *self) {
  ra_table_clear(&self->table);
  g_free(self->sprite_row);
  g_free(self->canvas_row);
  g_free(self->frame_rows[0]);
  g_free(self->frame_rows[1]);
  g_free(self);
}

RaRect ra_painter_frame(const RaPainter *self) {
  return self->frame;
}

static guint8 *plane_at(const RaSurface *surface, int plane, gint64 byte, gint64 row) {
  return surface->planes[plane] + row * surface->strides[plane] + byte;
}

static RaPixel *pixel_at(const RaSurface *surface, gint64 x, gint64 y) {
  return (RaPixel *)plane_at(surface, 0, x * (gint64)sizeof(RaPixel), y);
}

static void clear(const RaPainter *self, const RaSurface *surface, RaRect rect) {
  if (ra_rect_is_empty(rect))
    return;
  gsize width = (gsize)ra_rect_width(rect);
  if (!self->i420) {
    ra_rows_fill((guint8 *)pixel_at(surface, rect.left, rect.top), surface->strides[0], self->background, width,
                 (gsize)ra_rect_height(rect));
    return;
  }
  for (int plane = 0; plane < 3; plane++) {
    int shift = plane > 0;
    for (gint64 y = rect.top >> shift; y < rect.bottom >> shift; y++)
      memset(plane_at(surface, plane, rect.left >> shift, y), ((const guint8 *)&self->background_yuv)[plane],
             width >> shift);
  }
}

static void clear_around(const RaPainter *self, const RaSurface *surface, RaRect stale, RaRect spared) {
  RaRect hole = ra_rect_intersection(stale, spared);
  if (ra_rect_is_empty(hole)) {
    clear(self, surface, stale);
    return;
  }
  clear(self, surface, (RaRect){stale.left, stale.top, stale.right, hole.top});
  clear(self, surface, (RaRect){stale.left, hole.top, hole.left, hole.bottom});
  clear(self, surface, (RaRect){hole.right, hole.top, stale.right, hole.bottom});
  clear(self, surface, (RaRect){stale.left, hole.bottom, stale.right, stale.bottom});
}

static void set_table(RaPainter *self, const RaSprite *sprite) {
  const RaPalette *palette = sprite->picture->palette;
  if (sprite->opacity == self->table_opacity && memcmp(palette, &self->table_palette, sizeof *palette) == 0)
    return;
  self->table_palette = *palette;
  self->table_opacity = sprite->opacity;
  RaPalette flat;
  ra_row_fill(flat.colours, self->background, G_N_ELEMENTS(flat.colours));
  ra_row_blend(flat.colours, palette->colours, G_N_ELEMENTS(flat.colours), sprite->opacity);
  for (gsize i = 0; self->i420 && i < G_N_ELEMENTS(flat.colours); i++)
    flat.colours[i] = ra_to_yuv(flat.colours[i], &self->matrix);
  ra_table_set(&self->table, &flat);
}

/* The number, in the sprite's picture, of the first stored pixel that lies in the top row of `part`. */
static gsize first_pixel(const RaSprite *sprite, RaRect part) {
  RaRect whole = ra_sprite_rect(sprite);
  gint64 row = sprite->mirror & RA_MIRROR_Y ? whole.bottom - 1 - part.top : part.top - whole.top;
  gint64 column = sprite->mirror & RA_MIRROR_X ? whole.right - part.right : part.left - whole.left;
  return (gsize)(row * sprite->picture->width + column);
}

static const RaPixel *sprite_pixels(RaPainter *self, const RaSprite *sprite, RaRect part) {
  const RaPicture *picture = sprite->picture;
  gsize first = first_pixel(sprite, part), count = (gsize)ra_rect_width(part);
  RaPixel *row = self->sprite_row;
  if (picture->palette)
    ra_row_look_up(row, picture->pixels + first, picture->palette, count);
  else if (sprite->mirror & RA_MIRROR_X)
    memcpy(row, (const RaPixel *)picture->pixels + first, count * sizeof(RaPixel));
  else
    return (const RaPixel *)picture->pixels + first;

  for (gsize i = 0; sprite->mirror & RA_MIRROR_X && i < count / 2; i++) {
    RaPixel left = row[i];
    row[i] = row[count - 1 - i];
    row[count - 1 - i] = left;
  }
  return row;
}

/* Draws `span`, a one-row rectangle in the scene's coordinates. */
static void compose(RaPainter *self, const GArray *scene, RaRect span, RaPixel *out) {
  RaRect visible = ra_rect_intersection(span, self->canvas);
  ra_row_fill(out, self->background, (gsize)ra_rect_width(span));
  for (guint i = 0; i < scene->len; i++) {
    const RaSprite *sprite = &g_array_index(scene, RaSprite, i);
    RaRect part = ra_rect_intersection(visible, ra_sprite_rect(sprite));
    if (!ra_rect_is_empty(part))
      ra_row_blend(out + (part.left - span.left), sprite_pixels(self, sprite, part), (gsize)ra_rect_width(part),
                   sprite->opacity);
  }
}

/* Draws the part of frame row `y` that lies in `box`, which is in canvas pixels from the canvas's corner. */
static void draw_row(RaPainter *self, const GArray *scene, RaRect box, gint64 y, RaPixel *out) {
  gboolean enlarged = self->scale > 1;
  RaRect span =
      ra_rect(self->canvas.left + box.left, self->canvas.top + (enlarged ? y / self->scale : y), ra_rect_width(box), 1);
  compose(self, scene, span, enlarged ? self->canvas_row : out);
  if (enlarged)
    ra_row_enlarge(out, self->canvas_row, (gsize)ra_rect_width(box), (gsize)self->scale);
}

static gboolean repeats_row_above(const RaPainter *self, gint64 y) {
  return self->scale > 1 && y % self->scale != 0;
}

static void paint_rgba(RaPainter *self, const GArray *scene, const RaSurface *surface, RaRect box, RaRect area) {
  for (gint64 y = area.top; y < area.bottom; y++) {
    RaPixel *out = pixel_at(surface, area.left, y);
    if (repeats_row_above(self, y))
      memcpy(out, pixel_at(surface, area.left, y - 1), (gsize)ra_rect_width(area) * sizeof(RaPixel));
    else
      draw_row(self, scene, box, y, out);
  }
}

static void paint_i420(RaPainter *self, const GArray *scene, const RaSurface *surface, RaRect box, RaRect area) {
  gsize width = (gsize)ra_rect_width(area);
  RaPixel *above = self->frame_rows[0], *row = above;
  gint64 equal_rows = 0; /* how many in a row, this one included */
  for (gint64 y = area.top; y < area.bottom; y++) {
    guint8 *luma = plane_at(surface, 0, area.left, y);
    above = row;
    if (repeats_row_above(self, y)) {
      memcpy(luma, luma - surface->strides[0], width);
      equal_rows++;
    } else {
      row = self->frame_rows[above == self->frame_rows[0]];
      draw_row(self, scene, box, y, row);
      ra_row_to_luma(luma, row, width, &self->matrix);
      equal_rows = 1;
    }
    if (y % 2 == 0)
      continue;
    guint8 *u = plane_at(surface, 1, area.left / 2, y / 2), *v = plane_at(surface, 2, area.left / 2, y / 2);
    if (equal_rows >= 4) {
      memcpy(u, u - surface->strides[1], width / 2);
      memcpy(v, v - surface->strides[2], width / 2);
    } else {
      ra_row_to_chroma(u, v, above, row, width / 2, &self->matrix);
    }
  }
}

/* The usual scene: one indexed picture, as stored, that fills `box`. Its pixels need only be looked up. */
static gboolean paint_directly(RaPainter *self, const GArray *scene, const RaSurface *surface, RaRect box,
                               RaRect area) {
  const RaSprite *sprite = &g_array_index(scene, RaSprite, 0);
  RaRect wanted = ra_rect_moved(box, self->canvas.left, self->canvas.top);
  RaRect covered = ra_rect_intersection(ra_sprite_rect(sprite), self->canvas);
  gboolean has_loop = self->scale == 1 || (self->i420 && self->scale % 2 == 0);
  if (scene->len > 1 || !has_loop || !sprite->picture->palette || sprite->mirror ||
      memcmp(&wanted, &covered, sizeof wanted) != 0)
    return FALSE;

  set_table(self, sprite);
  RaIndices indices = {sprite->picture->pixels + first_pixel(sprite, wanted), sprite->picture->width,
                       (gsize)ra_rect_width(box), (gsize)ra_rect_height(box)};
  if (self->i420) {
    guint8 *const planes[] = {plane_at(surface, 0, area.left, area.top),
                              plane_at(surface, 1, area.left / 2, area.top / 2),
                              plane_at(surface, 2, area.left / 2, area.top / 2)};
    if (self->scale == 1)
      ra_table_to_i420(&self->table, indices, planes, surface->strides);
    else
      ra_table_to_enlarged_i420(&self->table, indices, (gsize)self->scale, (guint8 *)self->canvas_row, planes,
                                surface->strides);
  } else {
    ra_table_to_rgba(&self->table, indices, (guint8 *)pixel_at(surface, box.left, box.top), surface->strides[0]);
  }
  return TRUE;
}

RaRect ra_painter_paint(RaPainter *self, const GArray *scene, const RaSurface *surface, RaRect stale) {
  RaRect box = ra_rect_intersection(ra_scene_rect(scene), self->canvas);
  if (ra_rect_is_empty(box)) {
    clear(self, surface, stale);
    return box;
  }
  box = ra_rect_moved(box, -self->canvas.left, -self->canvas.top);
  if (self->i420 && self->scale % 2 == 1)
    box = (RaRect){box.left & ~1, box.top & ~1, (box.right + 1) & ~1, (box.bottom + 1) & ~1};
  gint64 scale = self->scale;
  RaRect area = ra_rect_intersection(
      self->frame, (RaRect){box.left * scale, box.top * scale, box.right * scale, box.bottom * scale});

  clear_around(self, surface, stale, area);
  if (paint_directly(self, scene, surface, box, area))
    return area;
  if (self->i420)
    paint_i420(self, scene, surface, box, area);
  else
    paint_rgba(self, scene, surface, box, area);
  return area;
}

void ra_painter_paint_reduced(RaPainter *self, const GArray *scene, guint step, RaPixel *out) {
  RaRect canvas = self->canvas;
  for (gint64 y = 0; y < ra_rect_height(canvas) * self->scale; y += step) {
    compose(self, scene, ra_rect(canvas.left, canvas.top + y / self->scale, ra_rect_width(canvas), 1),
            self->canvas_row);
    for (gint64 x = 0; x < ra_rect_width(canvas) * self->scale; x += step)
      *out++ = self->canvas_row[self->scale == 1 ? x : x / self->scale];
  }
}
