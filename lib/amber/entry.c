#include "amber/entry.h"

#define BACK_AND_FORTH_FLAG 1
#define MAX_TILE_STEPS 100000 /* a real set has some hundreds */

RaAmberEntry *ra_amber_entry_new(GBytes *pixels) {
  RaAmberEntry *self = g_new(RaAmberEntry, 1);
  *self = (RaAmberEntry){g_bytes_ref(pixels), g_array_new(FALSE, FALSE, sizeof(RaAmberFrame)),
                         g_array_new(FALSE, FALSE, sizeof(RaAmberAction)), g_array_new(FALSE, FALSE, sizeof(guint))};
  return self;
}

void ra_amber_entry_free(RaAmberEntry *self) {
  g_bytes_unref(self->pixels);
  g_array_unref(self->frames);
  g_array_unref(self->actions);
  g_array_unref(self->steps);
  g_free(self->name);
  g_free(self);
}

RaAmberPixmap ra_amber_read_pixels(RaReader *reader, guint width, guint height, guint planes, guint run) {
  RaAmberPixmap pixmap = {width, height, ra_planes_in_runs(width, planes, run), reader->offset};
  ra_skip(reader, (guint64)pixmap.layout.row_step * height);
  return pixmap;
}

RaAmberPixmap ra_amber_standing(RaAmberPixmap pixmap) {
  pixmap.x = -(gint)(pixmap.width / 2);
  pixmap.y = -(gint)pixmap.height;
  return pixmap;
}

void ra_amber_add_frame(RaAmberEntry *self, RaAmberPixmap body) {
  g_array_append_vals(self->frames, &(RaAmberFrame){body}, 1);
}

void ra_amber_add_steps(RaAmberEntry *self, guint first, guint count) {
  for (guint frame = first; frame < MIN(first + count, self->frames->len); frame++)
    g_array_append_val(self->steps, frame);
}

RaAmberAction *ra_amber_end_action(RaAmberEntry *self, guint number, gboolean back_and_forth) {
  const RaAmberAction *last =
      self->actions->len ? &g_array_index(self->actions, RaAmberAction, self->actions->len - 1) : NULL;
  guint first = last ? last->first + last->count : 0;
  if (first == self->steps->len)
    return NULL;
  for (guint step = self->steps->len - 1; back_and_forth && step > first + 1; step--)
    ra_amber_add_steps(self, g_array_index(self->steps, guint, step - 1), 1);
  RaAmberAction action = {number ? number : self->actions->len + 1, first, self->steps->len - first};
  g_array_append_val(self->actions, action);
  return &g_array_index(self->actions, RaAmberAction, self->actions->len - 1);
}

void ra_amber_add_tile(RaAmberEntry *self, guint32 flags, guint first, guint count) {
  if (count < 2 || first < 1 || first - 1 + count > self->frames->len || self->steps->len > MAX_TILE_STEPS)
    return;
  ra_amber_add_steps(self, first - 1, count);
  ra_amber_end_action(self, 0, (flags & BACK_AND_FORTH_FLAG) != 0);
}
