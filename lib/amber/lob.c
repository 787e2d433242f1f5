#include "amber/lob.h"

#define METHOD_LZSS 6
#define MAX_EXPANSION 9

gboolean ra_lob_starts(const RaReader *reader) {
  return RA_SEES(reader, "\1LOB") || RA_SEES(reader, "VOL1") || RA_SEES(reader, "\2LOB") || RA_SEES(reader, "\3LOB");
}

/* `stream` counts its offsets from `base` in the file. */
static gboolean unpack_lzss(RaReader *stream, gsize base, guint8 *out, gsize size, GError **error) {
  guint flags = 0, bit = 0;
  for (gsize done = 0; done < size && !stream->failed; bit >>= 1) {
    if (bit == 0) {
      flags = ra_read_u8(stream);
      bit = 0x80;
    }
    guint8 first = ra_read_u8(stream);
    if (flags & bit) {
      out[done++] = first;
      continue;
    }
    gsize distance = (gsize)(first >> 4) * 256 + ra_read_u8(stream), end = MIN(done + (first & 15) + 3, size);
    if (stream->failed)
      break;
    if (distance == 0 || distance > done)
      return ra_fail(error, DAMAGED, "the distance %zu at offset %zu %s", distance, base + stream->offset - 2,
                     distance ? "reaches before the start" : "points at itself");
    for (; done < end; done++)
      out[done] = out[done - distance];
  }
  return !stream->failed || ra_fail(error, DAMAGED, "the packed data is cut off at offset %zu", base + stream->size);
}

GBytes *ra_lob_unpack(RaReader block, gsize offset, RaSource *source, GError **error) {
  guint rounds = ra_read_u8(&block);
  ra_skip(&block, 3);
  guint32 method_and_size = ra_read_be32(&block), packed_size = ra_read_be32(&block);
  guint method = method_and_size >> 24, size = method_and_size & 0xFFFFFF;
  if (block.failed)
    return ra_fail_null(error, DAMAGED, "the LOB header at offset %zu is cut off", offset);
  if (rounds == 2 || rounds == 3)
    return ra_fail_null(error, UNSUPPORTED, "the LOB block at offset %zu is packed %u times, which is not supported",
                        offset, rounds);
  if (method != METHOD_LZSS)
    return ra_fail_null(error, UNSUPPORTED, "LOB method %u at offset %zu is not supported, only %d", method, offset + 4,
                        METHOD_LZSS);
  if (packed_size > ra_reader_left(&block))
    return ra_fail_null(error, DAMAGED, "the packed size %u at offset %zu passes the end of the data", packed_size,
                        offset + 8);
  if (size > (guint64)packed_size * MAX_EXPANSION)
    return ra_fail_null(error, DAMAGED, "the unpacked size %u at offset %zu is impossible for %u packed bytes", size,
                        offset + 5, packed_size);
  if (!ra_source_reserve(source, size, error))
    return NULL;

  g_autofree guint8 *out = g_try_malloc(size + 1);
  if (!out)
    return ra_fail_null(error, LIMIT, "out of memory");
  RaReader stream = ra_reader_limit(&block, packed_size);
  return unpack_lzss(&stream, offset, out, size, error) ? g_bytes_new_take(g_steal_pointer(&out), size) : NULL;
}

void ra_jh_scramble(guint8 *data, gsize size, guint16 key) {
  for (gsize i = 0; i < size; i += 2, key = (guint16)(key * 17 + 87)) {
    data[i] ^= (guint8)(key >> 8);
    if (i + 1 < size)
      data[i + 1] ^= (guint8)key;
  }
}
