/* HG-3's own coding of pixels, in the tags img0000, img0001 and so on. */
#pragma once

#include "core/picture.h"
#include "core/reader.h"

/* Unpacks one tag's rows into the picture, giving it pixels if it has none, and takes them off `rows_left`. */
gboolean ra_hg3_unpack_slice(RaReader body, guint bytes_per_pixel, RaPicture *picture, guint *rows_left,
                             GError **error);
