#include "core/inflate.h"

#include "config.h"
#include "core/zstream.h"
#ifdef HAVE_DEFLATE
#include <libdeflate.h>
#endif

#define FIRST_CAPACITY ((gsize)64 * 1024)

/* Past this size the rest of a stream is measured before room is made for it, so that a bomb costs no memory. */
#define TRUSTED_CAPACITY (16 * RA_MIB)

/* The size of a stream that is sound and fits, or 0. zlib is slower, but tells what is wrong and saves what it can. */
static gsize inflate_quickly(const RaReader *packed, guint8 *out, gsize size) {
  gsize made = 0;
#ifdef HAVE_DEFLATE
  struct libdeflate_decompressor *unpacker = packed->failed ? NULL : libdeflate_alloc_decompressor();
  if (unpacker && libdeflate_zlib_decompress(unpacker, packed->data + packed->offset, ra_reader_left(packed), out, size,
                                             &made) != LIBDEFLATE_SUCCESS)
    made = 0;
  libdeflate_free_decompressor(unpacker);
#endif
  return made;
}

static int start(z_stream *stream, const RaReader *packed) {
  stream->avail_in = (uInt)ra_reader_left(packed);
  stream->next_in = stream->avail_in ? packed->data + packed->offset : NULL;
  return ra_zstream_start(stream, MAX_WBITS);
}

/* The size that the whole stream unpacks to, or some size over `limit`. */
static gsize measure(z_stream *stream, gsize limit) {
  g_autofree guint8 *scratch = g_malloc(RA_MIB);
  g_auto(z_stream) copy = {0};
  int status = inflateCopy(&copy, stream);
  if (status == Z_OK)
    status = inflateValidate(&copy, 0);
  while (status == Z_OK && copy.total_out <= limit)
    status = ra_zstream_inflate(&copy, scratch, RA_MIB, Z_NO_FLUSH);
  return MAX(copy.total_out, stream->total_out);
}

static GBytes *inflate_carefully(RaSource *source, const RaReader *packed, const char *what, GError **error) {
  g_auto(z_stream) stream = {0};
  g_autofree guint8 *out = NULL;
  gsize capacity = 0;
  int status = start(&stream, packed);
  while (status == Z_OK && stream.total_out == capacity) {
    gsize wanted =
        capacity < TRUSTED_CAPACITY ? MAX(capacity * 4, FIRST_CAPACITY) : measure(&stream, source->unpack_budget);
    if (capacity >= TRUSTED_CAPACITY && wanted > source->unpack_budget) {
      ra_source_reserve(source, wanted, error);
      return NULL;
    }
    capacity = wanted + 1; /* with a byte to spare, zlib reaches the stream's end in the same call */
    guint8 *grown = g_try_realloc(out, capacity);
    if (!grown)
      return ra_fail_null(error, LIMIT, "out of memory");
    out = grown;
    status = ra_zstream_inflate(&stream, out + stream.total_out, capacity - stream.total_out, Z_NO_FLUSH);
  }
  if (!ra_source_reserve(source, stream.total_out, error))
    return NULL;

  if (status != Z_STREAM_END) {
    g_autofree char *problem =
        g_strdup_printf("%s is %s at offset %zu", what, status == Z_DATA_ERROR ? "damaged" : "cut off",
                        packed->offset + (gsize)stream.total_in);
    if (stream.total_out == 0)
      return ra_fail_null(error, DAMAGED, "%s", problem);
    ra_source_warn(source, "%s", problem);
  }
  return g_bytes_new_take(g_realloc(g_steal_pointer(&out), stream.total_out), stream.total_out);
}

GBytes *ra_inflate(RaSource *source, const RaReader *sized, const char *what, GError **error) {
  RaReader packed = *sized;
  gsize claimed = ra_read_le32(&packed);
  g_autofree guint8 *out = claimed <= MIN(TRUSTED_CAPACITY, source->unpack_budget) ? g_malloc(claimed) : NULL;
  if (!out || inflate_quickly(&packed, out, claimed) != claimed)
    return inflate_carefully(source, &packed, what, error);
  ra_source_reserve(source, claimed, NULL);
  return g_bytes_new_take(g_steal_pointer(&out), claimed);
}

gsize ra_inflate_into(const RaReader *packed, guint8 *out, gsize size) {
  gsize made = size ? inflate_quickly(packed, out, size) : 0;
  if (made)
    return made;
  g_auto(z_stream) stream = {0};
  if (size == 0 || start(&stream, packed) != Z_OK)
    return 0;
  return ra_zstream_inflate(&stream, out, size, Z_NO_FLUSH) == Z_DATA_ERROR ? 0 : stream.total_out;
}
