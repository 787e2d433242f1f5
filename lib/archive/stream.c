#include "archive/stream.h"

#include <stdio.h>

typedef struct {
  RaStream stream;
  RaVolume volume;
  guint64 offset;
} RangeStream;

typedef struct {
  RaStream stream;
  guint8 *prefix;
  gsize size, offset;
  RaStream *rest;
} PrefixedStream;

static gssize read_range(RaStream *stream, guint8 *out, gsize length, GError **error) {
  RangeStream *self = (RangeStream *)stream;
  length = (gsize)MIN(length, self->volume.range.size - self->offset);
  if (!ra_volume_read_into(&self->volume, self->offset, out, length, error))
    return -1;
  self->offset += length;
  return (gssize)length;
}

static gint64 seek_range(RaStream *stream, gint64 offset, int whence) {
  RangeStream *self = (RangeStream *)stream;
  gint64 size = (gint64)self->volume.range.size;
  gint64 from = 0;
  if (whence == SEEK_CUR)
    from = (gint64)self->offset;
  else if (whence == SEEK_END)
    from = size;
  self->offset = (guint64)(from + CLAMP(offset, -from, size - from));
  return (gint64)self->offset;
}

static void free_range(RaStream *stream) {
  ra_volume_close(&((RangeStream *)stream)->volume);
  g_free(stream);
}

RaStream *ra_stream_of_range(const RaRange *range, GError **error) {
  RangeStream *self = g_new0(RangeStream, 1);
  self->stream = (RaStream){.read = read_range, .seek = seek_range, .free = free_range};
  if (ra_volume_open(&self->volume, range, error))
    return &self->stream;
  free_range(&self->stream);
  return NULL;
}

static gssize read_prefixed(RaStream *stream, guint8 *out, gsize length, GError **error) {
  PrefixedStream *self = (PrefixedStream *)stream;
  if (self->offset == self->size)
    return self->rest->read(self->rest, out, length, error);
  length = MIN(length, self->size - self->offset);
  memcpy(out, self->prefix + self->offset, length);
  self->offset += length;
  return (gssize)length;
}

static void free_prefixed(RaStream *stream) {
  PrefixedStream *self = (PrefixedStream *)stream;
  ra_stream_free(self->rest);
  g_free(self->prefix);
  g_free(self);
}

RaStream *ra_stream_with_prefix(const guint8 *prefix, gsize size, RaStream *rest) {
  PrefixedStream *self = g_new(PrefixedStream, 1);
  *self = (PrefixedStream){.stream = {.read = read_prefixed, .free = free_prefixed},
                           .prefix = g_memdup2(prefix, size),
                           .size = size,
                           .rest = rest};
  return &self->stream;
}

gssize ra_stream_read_fully(RaStream *stream, guint8 *out, gsize length, GError **error) {
  gsize filled = 0;
  while (filled < length) {
    gssize got = stream->read(stream, out + filled, length - filled, error);
    if (got < 0)
      return -1;
    if (got == 0)
      break;
    filled += (gsize)got;
  }
  return (gssize)filled;
}
