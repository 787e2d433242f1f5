#include "amber/palettes.h"

#define COLOURS 16
#define FIRST_COMBAT_VARIABLE 12

static RaPixel from_components(guint red, guint green, guint blue) {
  static const guint8 levels[] = {0, 36, 73, 109, 146, 182, 219, 255};
  return ra_rgba(levels[red & 7], levels[green & 7], levels[blue & 7], 255);
}

static void set_colours(RaPixel *colours, const guint16 *words, gsize count) {
  for (gsize i = 0; i < count; i++)
    colours[i] = from_components(words[i] >> 8, words[i] >> 4, words[i]);
}

void ra_amber_read_short_palette(RaReader *reader, RaPalette *palette) {
  for (int i = 0; i < COLOURS; i++) {
    guint16 word = ra_read_be16(reader);
    set_colours(&palette->colours[i], &word, 1);
  }
}

gboolean ra_amber_read_long_palette(RaReader *reader, RaPalette *palette) {
  guint count = ra_read_be16(reader);
  for (int i = 0; i < COLOURS; i++) {
    guint32 rgb = ra_read_be32(reader);
    palette->colours[i] = from_components(rgb >> 16, rgb >> 8, rgb);
  }
  return count == COLOURS && !reader->failed;
}

void ra_amber_interface_palette(RaPalette *palette) {
  static const guint16 words[COLOURS] = {0x000, 0x750, 0x333, 0x222, 0x111, 0x742, 0x631, 0x200,
                                         0x566, 0x345, 0x754, 0x643, 0x532, 0x421, 0x310, 0x765};
  set_colours(palette->colours, words, COLOURS);
}

void ra_amber_combat_palette(guint variant, RaPalette *palette) {
  static const guint16 words[COLOURS] = {0x000, 0x500, 0x444, 0x332, 0x122, 0x552,       0x531,
                                         0x420, 0x310, 0x150, 0x031, 0x200, [15] = 0x666};
  static const guint16 variants[][3] = {
      {0x566, 0x456, 0x345}, {0x142, 0x466, 0x355}, {0x467, 0x366, 0x640}, {0x355, 0x244, 0x133}, {0x134, 0x023, 0x455},
      {0x566, 0x456, 0x142}, {0x134, 0x023, 0x455}, {0x555, 0x641, 0x000}, {0x221, 0x321, 0x000}, {0x335, 0x223, 0x113},
      {0x134, 0x012, 0x455}, {0x555, 0x234, 0x000}, {0x121, 0x556, 0x000}, {0x134, 0x023, 0x455}};
  set_colours(palette->colours, words, COLOURS);
  set_colours(palette->colours + FIRST_COMBAT_VARIABLE, variants[variant <= G_N_ELEMENTS(variants) ? variant - 1 : 0],
              3);
}

guint ra_amber_wall_palette_number(guint entry) {
  static const guint8 numbers[] = {1, 1, 1, 1, 1, 1, 1, 1,  1, 2, 2, 2, 2, 3, 2, 2, 4, 4, 4, 4, 6, 4, 5,
                                   5, 5, 5, 7, 5, 5, 7, 5,  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 4, 7, 9,
                                   2, 3, 2, 2, 5, 8, 8, 10, 3, 3, 6, 3, 6, 2, 2, 2, 5, 2, 6, 9, 7, 5};
  return entry <= G_N_ELEMENTS(numbers) ? numbers[entry - 1] : 1;
}

guint ra_amber_sky_palette_number(guint entry) {
  static const guint8 numbers[] = {1, 1, 2, 2, 4, 4, 5, 5, 1, 1};
  return entry <= G_N_ELEMENTS(numbers) ? numbers[entry - 1] : 1;
}
