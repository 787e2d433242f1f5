/* Bits are read from the end of the data backwards, and the output is written from its end backwards too. */
#include "amos/squash.h"

#include "core/bounds.h"

#define TRAILER_SIZE 8   /* a checksum and the unpacked size */
#define MAX_EXPANSION 90 /* 23 bits give at most 256 bytes */

typedef struct {
  RaReader words;
  gsize start, next; /* the offsets of the first word, and of the one that was read last */
  guint64 bits;      /* under a set bit that marks their end */
  gboolean has_run_out;
} Bits;

gboolean ra_amos_is_squashed(const RaReader *hunk) {
  return RA_SEES(hunk, "\x78\x56\x64\x67");
}

static guint32 previous_word(Bits *bits) {
  bits->has_run_out |= bits->next < bits->start + sizeof(guint32);
  bits->next -= bits->has_run_out ? 0 : sizeof(guint32);
  RaReader word = ra_reader_at(&bits->words, bits->next);
  return ra_read_be32(&word);
}

static guint read_bits(Bits *bits, guint count) {
  guint number = 0;
  for (; count > 0; count--) {
    if (bits->bits <= 1)
      bits->bits = G_GUINT64_CONSTANT(1) << 32 | previous_word(bits);
    number = number << 1 | (bits->bits & 1);
    bits->bits >>= 1;
  }
  return number;
}

static gboolean unpack(Bits *bits, guint8 *out, gsize size) {
  for (gsize left = size; left > 0 && !bits->has_run_out;) {
    guint code = read_bits(bits, 2);
    code = code < 2 ? code : code << 1 | read_bits(bits, 1);
    gboolean is_literal = code == 0 || code == 7;
    gsize count = code == 0   ? read_bits(bits, 3) + 1
                  : code == 7 ? read_bits(bits, 8) + 9
                  : code == 6 ? read_bits(bits, 8) + 1
                  : code == 1 ? 2
                              : code - 1;
    gsize distance = is_literal ? 0 : read_bits(bits, code == 6 ? 12 : code == 1 ? 8 : code + 5);
    if (count > left || (!is_literal && (distance == 0 || distance > size - left)))
      return FALSE;
    for (; count > 0; count--, left--)
      out[left - 1] = is_literal ? (guint8)read_bits(bits, 8) : out[left - 1 + distance];
  }
  return !bits->has_run_out;
}

const char *ra_amos_unsquash(RaReader hunk, GByteArray *out, gsize limit) {
  ra_skip(&hunk, 2 * sizeof(guint32)); /* the signature, and the size in memory */
  guint32 length = ra_read_be32(&hunk);
  if (length > ra_reader_left(&hunk) || length <= TRAILER_SIZE || length % sizeof(guint32))
    return "is cut off";
  Bits bits = {hunk, hunk.offset, hunk.offset + length - TRAILER_SIZE};
  guint32 checksum = 0;
  while (hunk.offset < bits.next)
    checksum ^= ra_read_be32(&hunk);
  if (ra_read_be32(&hunk) != checksum && RA_CHECKSUMS_COUNT)
    return "has a wrong checksum";
  guint64 size = ra_read_be32(&hunk), start = out->len;
  if (size == 0)
    return "is empty";
  if (size > (guint64)length * MAX_EXPANSION || start + size > limit)
    return "unpacks to more than the limit";
  bits.bits = previous_word(&bits);
  if (unpack(&bits, g_byte_array_set_size(out, (guint)(start + size))->data + start, (gsize)size))
    return NULL;
  g_byte_array_set_size(out, (guint)start);
  return "is damaged";
}
