#include "paint/planes.h"

#include <string.h>

static gsize plane_row_size(guint width) {
  return ((gsize)width + 15) / 16 * 2;
}

RaPlaneLayout ra_planes_consecutive(guint width, guint height, guint planes) {
  return (RaPlaneLayout){planes, plane_row_size(width) * height, 2, plane_row_size(width), 1};
}

RaPlaneLayout ra_planes_interleaved(guint width, guint planes) {
  return (RaPlaneLayout){planes, 2, (gsize)planes * 2, plane_row_size(width) * planes, 1};
}

RaPlaneLayout ra_planes_in_runs(guint width, guint planes, guint run) {
  gsize bytes = ((gsize)width + 7) / 8;
  return run == 2   ? ra_planes_interleaved(width, planes)
         : run == 1 ? (RaPlaneLayout){planes, 1, (gsize)planes * 2, bytes * planes, planes}
                    : (RaPlaneLayout){planes, bytes, 2, bytes * planes, 1};
}

guint64 ra_planes_size(guint width, guint height, guint planes) {
  return (guint64)plane_row_size(width) * height * planes;
}

/* Bit 7 - i of `bits` becomes the lowest bit of byte i. */
static guint64 spread(guint8 bits) {
  return (bits * G_GUINT64_CONSTANT(0x8040201008040201)) >> 7 & G_GUINT64_CONSTANT(0x0101010101010101);
}

gboolean ra_planes_unpack(RaPicture *picture, const guint8 *data, RaPlaneLayout layout, GError **error) {
  if (!ra_picture_allocate(picture, error))
    return FALSE;
  for (gsize y = 0; y < picture->height; y++) {
    for (gsize x = 0; x < picture->width; x += 8) {
      gsize first_plane = y * layout.row_step + x / 16 * layout.group_step + x / 8 % 2 * layout.byte_step;
      guint64 eight = 0;
      for (guint plane = 0; plane < layout.planes; plane++)
        eight |= spread(data[first_plane + plane * layout.plane_step]) << plane;
      eight = GUINT64_TO_LE(eight);
      memcpy(picture->pixels + y * picture->width + x, &eight, MIN(8, picture->width - x));
    }
  }
  return TRUE;
}
