/* The format describes a ring of 4096 bytes. The ring always holds the last 4096 bytes of output, so a position in
 * it is a distance back in the output, and the zeros that it starts with are zeros before the output.
 *
 * Literals and copies follow no pattern, and a mispredicted branch costs more than either. So a group (a flag byte
 * and its eight items) is cut into pieces that all take the same steps: some literals, then a copy, which in the
 * group's last piece has no length. The pieces of many groups are listed first, and then run in one loop. */
#include <string.h>

#include "paint/vectorised.h"
#include "spidyani/codings.h"

#define RING_START 0xFEE
#define MAX_GROUP_SIZE 17
#define MAX_GROUP_OUTPUT (8 * 18)
#define BATCH 256 /* groups */

G_STATIC_ASSERT((gsize)BATCH *MAX_GROUP_OUTPUT + 32 <= RA_SPIDY_LZSS_SLACK);

typedef struct {
  guint8 literals;
  guint8 size; /* of the input, up to the next piece */
  guint8 mask; /* for the copy's length: all ones, or none */
  guint8 padding;
} Piece;

typedef struct {
  Piece pieces[256][9];
} Groups;

typedef guint8 Wide __attribute__((vector_size(16), aligned(1), may_alias));

static const Groups *get_groups(void) {
  static Groups groups;
  static gsize ready;
  if (g_once_init_enter(&ready)) {
    for (guint flags = 0; flags < 256; flags++) {
      Piece *piece = groups.pieces[flags];
      for (guint item = 0; item < 8; item++) {
        if (flags >> item & 1) {
          piece->literals++;
        } else {
          piece->size = piece->literals + 2;
          piece++->mask = 0xFF;
        }
      }
      piece->size = piece->literals + 1;
    }
    g_once_init_leave(&ready, 1);
  }
  return &groups;
}

/* `ring` is a number that, added to an address in the output, gives the ring position just before it. */
static inline guint8 *copy(const guint8 *item, gsize mask, guint8 *out, gsize ring) {
  gsize high = item[1], length = ((high & 15) + 3) & mask;
  gsize gap = ((gsize)out + ring - item[0] - (high >> 4 << 8)) % RA_SPIDY_RING_SIZE;
  const guint8 *from = out - 1 - gap;
  if (G_LIKELY(gap >= length)) {
    Wide head = ((const Wide *)from)[0], tail = ((const Wide *)from)[1];
    ((Wide *)out)[0] = head;
    ((Wide *)out)[1] = tail;
  } else {
    for (gsize i = 0; i < length; i++)
      out[i] = from[i];
  }
  return out + length;
}

RA_VECTORISED(gsize, ra_spidy_unpack_lzss, (const guint8 *in, gsize size, guint8 *out, gsize capacity),
              (in, size, out, capacity)) {
  const Groups *groups = get_groups();
  const guint8 *in_end = in + size, *start = out, *out_end = out + capacity;
  const gsize ring = RING_START - 1 - (gsize)out;
  while (in_end - in >= MAX_GROUP_SIZE && out <= out_end) {
    Piece pieces[BATCH * 9], *end = pieces;
    const guint8 *items = in + 1;
    for (int i = 0; i < BATCH && in_end - in >= MAX_GROUP_SIZE; i++) {
      gsize flags = *in, literals = (gsize)__builtin_popcountll(flags);
      memcpy(end, groups->pieces[flags], 9 * sizeof(Piece));
      end += 9 - literals;
      in += MAX_GROUP_SIZE - literals;
    }
    for (const Piece *piece = pieces; piece < end; piece++) {
      const Piece now = *piece;
      memcpy(out, items, 8);
      out = copy(items + now.literals, now.mask, out + now.literals, ring);
      items += now.size;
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
      out = copy(in, 0xFF, out, ring);
      in += 2;
    }
  }
  return (gsize)(out - start);
}
