#include "outputs/pictures/deflate.h"

#include "config.h"
#include "core/zstream.h"

#define LEVEL 6

/* These two give the packed size, or 0 if there is no memory. */
#ifdef HAVE_DEFLATE
#include <libdeflate.h>

static gsize pack(const guint8 *plain, gsize size, guint8 *out, gsize room) {
  /* Making a compressor takes longer than packing a small frame, so each thread keeps its own. */
  static GPrivate compressor = G_PRIVATE_INIT((GDestroyNotify)libdeflate_free_compressor);
  if (!g_private_get(&compressor))
    g_private_set(&compressor, libdeflate_alloc_compressor(LEVEL));
  if (!g_private_get(&compressor))
    return 0;
  return libdeflate_zlib_compress(g_private_get(&compressor), plain, size, out, room);
}
#else
static gsize pack(const guint8 *plain, gsize size, guint8 *out, gsize room) {
  uLongf made = room;
  return compress2(out, &made, plain, size, LEVEL) == Z_OK ? made : 0;
}
#endif

GBytes *cli_deflate(const guint8 *plain, gsize size) {
  gsize room = size + size / 256 + 256;
  g_autofree guint8 *out = g_try_malloc(room);
  gsize made = out ? pack(plain, size, out, room) : 0;
  if (made == 0)
    return NULL;
  return g_bytes_new(out, made);
}
