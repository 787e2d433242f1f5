/* Bit planes, as on the Amiga and the Atari ST: 16 pixels a big-endian word, and plane p is bit p of the index. */
#pragma once

#include "core/picture.h"

/* The distances in bytes between the words of neighbouring planes, 16-pixel groups and rows. */
typedef struct {
  guint planes; /* at most 8 */
  gsize plane_step, group_step, row_step;
} RaPlaneLayout;

/* Each plane whole, one after the other. */
RaPlaneLayout ra_planes_consecutive(guint width, guint height, guint planes);

/* The planes' words side by side for each 16 pixels. */
RaPlaneLayout ra_planes_interleaved(guint width, guint planes);

/* The bytes that a picture takes in either layout. */
guint64 ra_planes_size(guint width, guint height, guint planes);

/* Gives an indexed picture its pixels. `data` must hold ra_planes_size() bytes. */
gboolean ra_planes_unpack(RaPicture *picture, const guint8 *data, RaPlaneLayout layout, GError **error);
