/* Bit planes, as on the Amiga and the Atari ST: 16 pixels a big-endian word, and plane p is bit p of the index. */
#pragma once

#include "core/picture.h"

/* The distances in bytes between the words of neighbouring planes, 16-pixel groups and rows. */
typedef struct {
  guint planes; /* at most 8 */
  gsize plane_step, group_step, row_step;
  gsize byte_step; /* between the two bytes of a word */
} RaPlaneLayout;

/* Each plane whole, one after the other. */
RaPlaneLayout ra_planes_consecutive(guint width, guint height, guint planes);

/* The planes' words side by side for each 16 pixels. */
RaPlaneLayout ra_planes_interleaved(guint width, guint planes);

/* The planes take turns within a row, `run` bytes at a time: 1, 2, or 0 for the whole row. */
RaPlaneLayout ra_planes_in_runs(guint width, guint planes, guint run);

/* The bytes that a picture takes in the first two layouts. */
guint64 ra_planes_size(guint width, guint height, guint planes);

/* Gives an indexed picture its pixels. `data` must hold all its rows. */
gboolean ra_planes_unpack(RaPicture *picture, const guint8 *data, RaPlaneLayout layout, GError **error);
