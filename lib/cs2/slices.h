/* The engine's own coding of pixels, which HG-2 and HG-3 share. */
#pragma once

#include "core/picture.h"
#include "core/reader.h"

/* Some rows of a picture, counted from the bottom, and the two zlib streams that hold them. */
typedef struct {
  guint32 first_row, rows;
  guint32 packed_data_size, packed_runs_size;
  guint bits_per_pixel;
  RaReader streams;
} RaHgSlice;

/* Reads the packed and unpacked lengths of the data and of the runs. */
void ra_hg_slice_read_sizes(RaHgSlice *slice, RaReader *reader);

/* The rows must lie in the picture, which is given pixels if it has none. */
gboolean ra_hg_slice_unpack(const RaHgSlice *slice, RaPicture *picture, GError **error);
