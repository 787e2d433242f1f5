#include "outputs/pictures/palette.h"

/* The colour's own slot, or the empty one that it would get. */
static guint slot_of(const CliPalette *self, RaPixel colour) {
  guint slot = (colour * 2654435761U) / (G_MAXUINT32 / CLI_PALETTE_SLOTS + 1);
  while (self->slots[slot] && self->colours[self->slots[slot] - 1] != colour)
    slot = (slot + 1) % CLI_PALETTE_SLOTS;
  return slot;
}

gint cli_palette_add(CliPalette *self, RaPixel colour) {
  guint16 *slot = &self->slots[slot_of(self, colour)];
  if (!*slot && self->count < G_N_ELEMENTS(self->colours)) {
    self->colours[self->count++] = colour;
    *slot = (guint16)self->count;
  }
  return *slot - 1;
}

void cli_palette_index(const CliPalette *self, const RaPixel *pixels, gsize count, guint8 *indices) {
  for (gsize i = 0; i < count; i++)
    indices[i] = (guint8)(self->slots[slot_of(self, pixels[i])] - 1);
}
