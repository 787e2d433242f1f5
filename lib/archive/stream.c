#include "archive/stream.h"

#include <stdio.h>

typedef struct {
  RaStream stream;
  RaVolume volume;
  guint64 offset;
} RangeStream;

typedef struct {
  RaStream stream;
  guint8 *bytes;
  gsize size, offset;
} BytesStream;

typedef struct {
  RaStream stream;
  RaStream *first, *second;
} JoinedStream;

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

static gssize read_bytes(RaStream *stream, guint8 *out, gsize length, GError **error) {
  BytesStream *self = (BytesStream *)stream;
  length = MIN(length, self->size - self->offset);
  if (length > 0)
    memcpy(out, self->bytes + self->offset, length);
  self->offset += length;
  return (gssize)length;
}

static void free_bytes(RaStream *stream) {
  g_free(((BytesStream *)stream)->bytes);
  g_free(stream);
}

RaStream *ra_stream_of_bytes(const guint8 *bytes, gsize size) {
  BytesStream *self = g_new(BytesStream, 1);
  *self =
      (BytesStream){.stream = {.read = read_bytes, .free = free_bytes}, .bytes = g_memdup2(bytes, size), .size = size};
  return &self->stream;
}

static gssize read_joined(RaStream *stream, guint8 *out, gsize length, GError **error) {
  JoinedStream *self = (JoinedStream *)stream;
  gssize got = self->first->read(self->first, out, length, error);
  return got != 0 ? got : self->second->read(self->second, out, length, error);
}

static void free_joined(RaStream *stream) {
  JoinedStream *self = (JoinedStream *)stream;
  ra_stream_free(self->first);
  ra_stream_free(self->second);
  g_free(self);
}

RaStream *ra_stream_joined(RaStream *first, RaStream *second) {
  JoinedStream *self = g_new(JoinedStream, 1);
  *self = (JoinedStream){.stream = {.read = read_joined, .free = free_joined}, .first = first, .second = second};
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
