/* The format describes a ring of 4096 bytes. The ring always holds the last 4096 bytes of output, so a position in
 * it is a distance back in the output, and the zeros that it starts with are zeros before the output. */
#include <string.h>

#include "spidyani/codings.h"

#define RING_START 0xFEE
#define MAX_LENGTH 18
#define MAX_GROUP_SIZE 17 /* a flag byte and eight copies */

static inline guint8 *copy(const guint8 *item, guint8 *out, const guint8 *start) {
  gsize position = item[0] | (item[1] & 0xF0) << 4, length = (item[1] & 15) + 3;
  gsize distance = ((gsize)(out - start) + RING_START - 1 - position) % RA_SPIDY_RING_SIZE + 1;
  const guint8 *from = out - distance;
  if (G_LIKELY(distance >= length)) {
    guint8 bytes[MAX_LENGTH];
    memcpy(bytes, from, MAX_LENGTH);
    memcpy(out, bytes, MAX_LENGTH);
  } else {
    for (gsize i = 0; i < length; i++)
      out[i] = from[i];
  }
  return out + length;
}

gsize ra_spidy_unpack_lzss(const guint8 *in, gsize size, guint8 *out, gsize capacity) {
  const guint8 *in_end = in + size, *start = out, *out_end = out + capacity;
  while (in_end - in >= MAX_GROUP_SIZE && out <= out_end) {
    /* Each round takes the literals up to the next copy in one step. */
    guint copies = ~(guint)*in++ & 0xFF, done = 0;
    for (;; copies &= copies - 1) {
      guint next = (guint)__builtin_ctz(copies | 0x100);
      memcpy(out, in, 8);
      in += next - done;
      out += next - done;
      if (!copies)
        break;
      out = copy(in, out, start);
      in += 2;
      done = next + 1;
    }
  }
  for (guint flags = 1; in < in_end && out <= out_end; flags >>= 1) {
    if (flags == 1)
      flags = 0x100 | *in++;
    if (in_end - in < (flags & 1 ? 1 : 2))
      break;
    if (flags & 1) {
      *out++ = *in++;
    } else {
      out = copy(in, out, start);
      in += 2;
    }
  }
  return (gsize)(out - start);
}
