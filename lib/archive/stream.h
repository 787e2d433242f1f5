/* Bytes that are read in order: a file, or what is unpacked from one. */
#pragma once

#include "core/range.h"

typedef struct RaStream RaStream;
struct RaStream {
  /* Up to `length` more bytes: 0 at the end, or -1 with an error. */
  gssize (*read)(RaStream *stream, guint8 *out, gsize length, GError **error);
  /* As lseek(), but it stops at either end. NULL for a stream that can only be read on. */
  gint64 (*seek)(RaStream *stream, gint64 offset, int whence);
  void (*free)(RaStream *stream);
};

static inline void ra_stream_free(RaStream *stream) {
  stream->free(stream);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaStream, ra_stream_free)

RaStream *ra_stream_of_range(const RaRange *range, GError **error);

/* It copies the bytes. */
RaStream *ra_stream_of_bytes(const guint8 *bytes, gsize size);

/* All of `first` and then all of `second`. It takes both. */
RaStream *ra_stream_joined(RaStream *first, RaStream *second);

/* As `read`, but it gives fewer than `length` bytes only at the end. */
gssize ra_stream_read_fully(RaStream *stream, guint8 *out, gsize length, GError **error);
