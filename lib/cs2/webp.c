#include "config.h"
#include "cs2/codecs.h"

#ifdef HAVE_WEBP
#include <webp/decode.h>

gboolean ra_webp_decode(const RaReader *data, RaPicture *picture, GError **error) {
  const guint8 *bytes = data->data + data->offset;
  int width, height;
  if (!WebPGetInfo(bytes, ra_reader_left(data), &width, &height))
    return ra_fail(error, DAMAGED, "the WebP has no valid header");
  if (!ra_codec_check_size("WebP", width, height, picture, error) || !ra_picture_allocate(picture, error))
    return FALSE;
  return WebPDecodeRGBAInto(bytes, ra_reader_left(data), picture->pixels, ra_picture_bytes(picture),
                            width * (int)sizeof(RaPixel)) ||
         ra_fail(error, DAMAGED, "the WebP is damaged");
}

#else

gboolean ra_webp_decode(const RaReader *data, RaPicture *picture, GError **error) {
  return ra_codec_fail_missing(error, "WebP", "libwebp");
}

#endif
