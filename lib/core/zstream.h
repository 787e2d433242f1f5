/* What every use of zlib's inflater shares. */
#pragma once

#define ZLIB_CONST
#include <zlib.h>

#include "core/bounds.h"

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(z_stream, inflateEnd)

/* `window_bits` is as for inflateInit2(). */
static inline int ra_zstream_start(z_stream *stream, int window_bits) {
  int status = inflateInit2(stream, window_bits);
  return status == Z_OK ? inflateValidate(stream, RA_CHECKSUMS_COUNT) : status;
}

static inline int ra_zstream_inflate(z_stream *stream, guint8 *out, gsize size, int flush) {
  stream->next_out = out;
  stream->avail_out = (uInt)size;
  return inflate(stream, flush);
}
