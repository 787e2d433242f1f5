#include "outputs/pictures/deflate.h"

#include "config.h"
#include "core/zstream.h"
#include "outputs/pictures/bytes.h"
#include "thread-pool.h"

#define LEVEL 6

static gsize room_for(gsize size) {
  return size + size / 256 + 256;
}

#ifdef HAVE_DEFLATE
#include <libdeflate.h>

#define STRIP_SIZE ((gsize)1024 * 1024)
#define SCRATCH_SIZE 65536

enum { UNUSED_BITS = 7, IN_LAST_BLOCK = 64, BETWEEN_BLOCKS = 128 }; /* of a z_stream's data_type */

typedef struct {
  const guint8 *plain;
  gsize size;
  GByteArray **strips;
} Job;

/* libdeflate always ends its stream. For another to follow, the last block loses its mark, and an empty stored block
 * fills the last byte. Only unpacking tells where that block starts and ends. This lets threads share one picture,
 * without which a real creature's sheet takes a third longer on two cores. */
static gboolean leave_open(GByteArray *strip) {
  g_autofree guint8 *scratch = g_malloc(SCRATCH_SIZE);
  g_auto(z_stream) stream = {.next_in = strip->data, .avail_in = strip->len};
  gsize block_start = 0, position = 0;
  int status = ra_zstream_start(&stream, -MAX_WBITS);
  while (status == Z_OK && (~stream.data_type & (IN_LAST_BLOCK | BETWEEN_BLOCKS))) {
    status = ra_zstream_inflate(&stream, scratch, SCRATCH_SIZE, Z_BLOCK);
    if (stream.data_type & BETWEEN_BLOCKS) {
      block_start = position;
      position = stream.total_in * 8 - (stream.data_type & UNUSED_BITS);
    }
  }
  if (status != Z_OK || block_start / 8 >= strip->len || (position + 7) / 8 != strip->len)
    return FALSE;
  strip->data[block_start / 8] &= (guint8) ~(1U << block_start % 8);
  cli_put_le(strip, 0, (guint)((position + 3 + 7) / 8) - strip->len); /* its header is three zero bits */
  cli_put_text(strip, "\0\0\xFF\xFF");
  return TRUE;
}

static void compress_strip(gpointer data, guint index) {
  static GPrivate compressor = G_PRIVATE_INIT((GDestroyNotify)libdeflate_free_compressor);
  if (!g_private_get(&compressor))
    g_private_set(&compressor, libdeflate_alloc_compressor(LEVEL));
  if (!g_private_get(&compressor))
    return;
  const Job *job = data;
  gsize start = index * STRIP_SIZE, size = MIN(STRIP_SIZE, job->size - start), room = room_for(size);
  g_autofree guint8 *out = g_malloc(room);
  gsize made = libdeflate_deflate_compress(g_private_get(&compressor), job->plain + start, size, out, room);
  g_autoptr(GByteArray) strip = g_byte_array_append(g_byte_array_new(), out, (guint)made);
  if (made && (start + size == job->size || leave_open(strip)))
    job->strips[index] = g_steal_pointer(&strip);
}

GBytes *cli_deflate(const guint8 *plain, gsize size) {
  guint count = (guint)((size - 1) / STRIP_SIZE + 1);
  g_autofree GByteArray **strips = g_new0(GByteArray *, count);
  cli_parallel_for(count, compress_strip, &(Job){plain, size, strips});
  g_autoptr(GByteArray) out = g_byte_array_new();
  cli_put_text(out, "\x78\x9C");
  gboolean whole = TRUE;
  for (guint i = 0; i < count; i++) {
    g_autoptr(GByteArray) strip = strips[i];
    whole &= strip != NULL;
    if (strip)
      g_byte_array_append(out, strip->data, strip->len);
  }
  cli_put_be(out, libdeflate_adler32(1, plain, size), 4);
  return whole ? g_bytes_new(out->data, out->len) : NULL;
}
#else
GBytes *cli_deflate(const guint8 *plain, gsize size) {
  uLongf made = room_for(size);
  g_autofree guint8 *out = g_try_malloc(made);
  return out && compress2(out, &made, plain, size, LEVEL) == Z_OK ? g_bytes_new(out, made) : NULL;
}
#endif
