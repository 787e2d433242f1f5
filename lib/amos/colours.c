#include "amos/colours.h"

#define HALF_BRIGHT_PLANES 6
#define AGA_SIGNATURE "AGAP"

static RaPixel join_halves(guint high, guint low) {
  return ra_rgba((high >> 4 & 0xF0) | (low >> 8 & 15), (high & 0xF0) | (low >> 4 & 15), (high << 4 & 0xF0) | (low & 15),
                 255);
}

RaPixel ra_amos_colour(guint rgb) {
  return join_halves(rgb, rgb);
}

guint ra_amos_colour_word(RaPixel colour) {
  return ra_red(colour) >> 4 << 8 | (ra_green(colour) & 0xF0) | ra_blue(colour) >> 4;
}

void ra_amos_read_colours(RaReader *reader, guint count, RaAmosColours *colours) {
  gboolean aga = RA_SEES(reader, AGA_SIGNATURE);
  colours->count = aga ? G_N_ELEMENTS(colours->colours) : count;
  ra_skip(reader, aga ? strlen(AGA_SIGNATURE) + sizeof(guint16) : 0); /* and a count, which is not to be trusted */
  for (guint i = 0; i < colours->count; i++) {
    guint rgb = ra_read_be16(reader);
    colours->colours[i] = ra_amos_colour(reader->failed ? 0x111 * (15 - i * 5 % 12) : rgb);
  }
  ra_skip(reader, aga ? sizeof(guint16) : 0);
  for (guint i = 0; aga && i < colours->count; i++) {
    guint low = ra_read_be16(reader);
    if (!reader->failed)
      colours->colours[i] = join_halves(ra_amos_colour_word(colours->colours[i]), low);
  }
}

static guint coloured_indices(const RaAmosColours *colours, guint planes) {
  return colours->count == RA_AMOS_COLOURS && planes == HALF_BRIGHT_PLANES ? 2 * RA_AMOS_COLOURS : colours->count;
}

void ra_amos_make_palette(const RaAmosColours *colours, guint planes, RaPalette *palette) {
  guint last = (1U << CLAMP(planes, 1, 8)) - 1;
  for (guint i = 0; i <= last; i++) {
    guint grey = i * 255 / last;
    if (i < colours->count)
      palette->colours[i] = colours->colours[i];
    else if (i < coloured_indices(colours, planes))
      palette->colours[i] = ra_amos_colour(ra_amos_colour_word(colours->colours[i - RA_AMOS_COLOURS]) >> 1 & 0x777);
    else
      palette->colours[i] = ra_rgba(grey, grey, grey, 255);
  }
}

void ra_amos_note_greys(const RaAmosColours *colours, guint planes, const RaPicture *picture, RaSource *source) {
  guint coloured = coloured_indices(colours, planes);
  for (gsize i = 0; picture->palette && coloured < 1U << planes && i < ra_picture_bytes(picture); i++) {
    if (picture->pixels[i] >= coloured) {
      ra_source_warn(source, "a picture of %u planes has %u colours, so greys stand in for the rest", planes,
                     colours->count);
      return;
    }
  }
}
