/* PNG, JPEG and WebP, through their libraries. Each fills an RGBA picture whose size is already known and checked.
 * Without its library a function fails with an error that names it. */
#pragma once

#include "core/picture.h"
#include "core/reader.h"

/* Reads the size from the header; this needs no library. */
gboolean ra_png_read_size(RaReader file, guint *width, guint *height, GError **error);

gboolean ra_png_decode(const RaReader *data, RaPicture *picture, GError **error);
gboolean ra_jpeg_decode(const RaReader *data, RaPicture *picture, GError **error);
gboolean ra_webp_decode(const RaReader *data, RaPicture *picture, GError **error);

static inline gboolean ra_codec_check_size(const char *codec, guint width, guint height, const RaPicture *picture,
                                           GError **error) {
  return (width == picture->width && height == picture->height) ||
         ra_fail(error, DAMAGED, "the %s is %ux%u, not %ux%u", codec, width, height, picture->width, picture->height);
}

#define ra_codec_fail_missing(error, codec, library)                                                                   \
  ra_fail(error, UNSUPPORTED, codec " images need " library ", which this build was made without")
