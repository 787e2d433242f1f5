/* Pac.Pic., AMOS's packed pictures. */
#pragma once

#include "amos/colours.h"
#include "core/clip.h"

enum { RA_AMOS_LACED = 4, RA_AMOS_HAM = 0x800, RA_AMOS_HIRES = 0x8000 };

/* Hardware sprites are placed from the beam's start, and the screen's corner is here. */
enum { RA_AMOS_HARDWARE_X = 128, RA_AMOS_HARDWARE_Y = 50 };

/* It points into the file's bytes. */
typedef struct {
  RaReader data, masks, points;
  guint byte_width, bands, band_rows, planes;
  guint screen_width, screen_height, mode; /* 0 without a screen header */
  RaAmosColours colours;
} RaPacPic;

/* How often a row is shown, so that pixels are square. */
static inline guint ra_amos_row_repeats(guint mode) {
  return (mode & (RA_AMOS_HIRES | RA_AMOS_LACED)) == RA_AMOS_HIRES ? 2 : 1;
}

/* Reads the headers, and makes sure that the pixels are all there. */
gboolean ra_pacpic_read(RaPacPic *pic, RaReader body, RaSource *source, GError **error);

/* Declares it as a picture of `clip`, in its `colours`. */
RaPicture *ra_pacpic_declare(const RaPacPic *pic, RaClip *clip);
gboolean ra_pacpic_load(const RaPacPic *pic, RaPicture *picture, RaSource *source, GError **error);
