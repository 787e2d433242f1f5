/* A bounds-checked cursor over bytes that it does not own. A read past the end gives zero (or NULL) and leaves the
 * reader failed for good, so a parser reads a whole record and checks `failed` once. */
#pragma once

#include <glib.h>
#include <string.h>

typedef struct {
  const guint8 *data;
  gsize size;
  gsize offset;
  gboolean failed;
} RaReader;

static inline RaReader ra_reader(const guint8 *data, gsize size) {
  return (RaReader){.data = data, .size = size};
}

static inline RaReader ra_reader_of(GBytes *bytes) {
  return ra_reader(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* A fresh reader on the same bytes, standing at `offset`. */
static inline RaReader ra_reader_at(const RaReader *reader, guint64 offset) {
  return (RaReader){reader->data, reader->size, (gsize)MIN(offset, reader->size), offset > reader->size};
}

/* A copy that ends `length` bytes from here, or sooner if the bytes do. Offsets keep their meaning. */
static inline RaReader ra_reader_limit(const RaReader *reader, guint64 length) {
  RaReader part = *reader;
  part.size = part.offset + (gsize)MIN(length, reader->size - reader->offset);
  return part;
}

static inline gsize ra_reader_left(const RaReader *reader) {
  return reader->failed ? 0 : reader->size - reader->offset;
}

static inline gboolean ra_reader_sees(const RaReader *reader, const char *magic, gsize length) {
  return ra_reader_left(reader) >= length && memcmp(reader->data + reader->offset, magic, length) == 0;
}

/* Whether the next bytes are those of a string literal, without reading them. */
#define RA_SEES(reader, literal) ra_reader_sees(reader, literal, sizeof(literal) - 1)

static inline const guint8 *ra_read_bytes(RaReader *reader, guint64 length) {
  if (reader->failed || !reader->data || length > reader->size - reader->offset) {
    reader->failed = TRUE;
    return NULL;
  }
  reader->offset += (gsize)length;
  return reader->data + reader->offset - length;
}

static inline void ra_skip(RaReader *reader, guint64 length) {
  ra_read_bytes(reader, length);
}

static inline guint8 ra_read_u8(RaReader *reader) {
  const guint8 *p = ra_read_bytes(reader, 1);
  return p ? p[0] : 0;
}

static inline guint16 ra_read_le16(RaReader *reader) {
  const guint8 *p = ra_read_bytes(reader, 2);
  return (guint16)(p ? p[0] | p[1] << 8 : 0);
}

static inline guint16 ra_read_be16(RaReader *reader) {
  const guint8 *p = ra_read_bytes(reader, 2);
  return (guint16)(p ? p[1] | p[0] << 8 : 0);
}

static inline guint32 ra_read_le32(RaReader *reader) {
  const guint8 *p = ra_read_bytes(reader, 4);
  return p ? p[0] | p[1] << 8 | p[2] << 16 | (guint32)p[3] << 24 : 0;
}

static inline guint32 ra_read_be32(RaReader *reader) {
  const guint8 *p = ra_read_bytes(reader, 4);
  return p ? p[3] | p[2] << 8 | p[1] << 16 | (guint32)p[0] << 24 : 0;
}
