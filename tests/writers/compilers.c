#include <string.h>

#include "writers.h"

/* An AmBk loses its signature. The old compiler has its number in the place of the length. */
static GByteArray *write_hunks(GByteArray *code, guint own_hunks, GByteArray *const *banks) {
  guint count = own_hunks;
  while (banks[count - own_hunks])
    count++;
  GByteArray *out = BYTES("\0\0\3\xF3\0\0\0\0");
  put_be32(out, count);
  put_be32(out, 0);
  put_be32(out, count - 1);
  put_fill(out, 0, (gsize)count * 4);
  for (guint i = 0; i < count; i++) {
    GByteArray *hunk = i == 0 ? code : i < own_hunks ? BYTES("AmSp") : banks[i - own_hunks];
    if (memcmp(hunk->data, "AmBk", 4) == 0) {
      set_be32(g_byte_array_remove_range(hunk, 0, 4), 0, 4);
      set_be32(hunk, 4, 4 << 16);
    }
    put_fill(hunk, 0, -hunk->len % 4);
    put_be32(out, 0x3EA);
    put_be32(out, hunk->len / 4);
    put_part(out, hunk);
    put_be32(out, 0x3F2);
  }
  return out;
}

GByteArray *write_compiled(GByteArray *const *banks) {
  return write_hunks(BYTES("\x24\x3C....\x26\x3C....\x49\xFA\xFF\xF2"), 9, banks);
}

GByteArray *write_old_compiled(GByteArray *const *banks) {
  return write_hunks(BYTES("\x60\x02..\x49\xFA\xFF\xFA........"), 8, banks);
}

static guint be16_at(const GByteArray *bytes, gsize offset) {
  return (guint)bytes->data[offset] << 8 | bytes->data[offset + 1];
}

GByteArray *write_old_images(GByteArray *bank) {
  guint count = be16_at(bank, 4), at = 6;
  GByteArray *out = g_byte_array_new(), *images = g_byte_array_new();
  put_be32(out, count);
  put_be32(out, bank->data[2] == 'S' ? 0xFFFF0000 : 0xFFFE0000);
  put_text(out, "Sprites ");
  put_be16(out, count);
  for (guint i = 0; i < count; i++) {
    guint size = 10 + 2 * be16_at(bank, at) * be16_at(bank, at + 2) * be16_at(bank, at + 4),
          stored = size > 10 ? size : 0;
    put_data(images, bank->data + at, stored);
    put_fill(images, 0, -stored % 8);
    put_be32(out, stored + -stored % 8);
    put_be32(out, 0);
    at += size;
  }
  put_data(out, bank->data + at, 64);
  put_fill(out, 0, 6);
  put_part(out, images);
  g_byte_array_unref(bank);
  return out;
}

static void put_bits(GByteArray *bits, guint number, guint count) {
  while (count-- > 0)
    put_u8(bits, number >> count & 1);
}

static void put_literals(GByteArray *bits, const guint8 *bytes, guint count) {
  if (count > 0)
    put_bits(bits, count > 8 ? 7 << 8 | (count - 9) : count - 1, count > 8 ? 11 : 5);
  for (guint i = 0; i < count; i++)
    put_bits(bits, bytes[i], 8);
}

/* Backwards, it is an ordinary LZ77. A byte of the result is a bit, in the order of reading. */
static GByteArray *squash(const GByteArray *reversed) {
  GByteArray *bits = g_byte_array_new();
  guint waiting = 0, distance;
  for (guint at = 0; at < reversed->len;) {
    guint length = find_match(reversed, at, 255, 2, 256, &distance);
    if (length || waiting == 264) {
      put_literals(bits, reversed->data + at - waiting, waiting);
      waiting = 0;
    }
    if (length) {
      put_bits(bits,
               length == 2   ? 1
               : length <= 4 ? length + 1
                             : 6 << 8 | (length - 1),
               length == 2   ? 2
               : length <= 4 ? 3
                             : 11);
      put_bits(bits, distance, length <= 4 ? length + 6 : 12);
    }
    waiting += length == 0;
    at += MAX(length, 1);
  }
  put_literals(bits, reversed->data + reversed->len - waiting, waiting);
  return bits;
}

GByteArray *write_squashed(GByteArray *hunk) {
  g_autoptr(GByteArray) reversed = g_byte_array_new();
  for (guint i = hunk->len; i-- > 0;)
    put_u8(reversed, hunk->data[i]);
  g_autoptr(GByteArray) bits = squash(reversed);
  guint words = bits->len / 32 + 1, in_first = bits->len % 32, checksum = 0;
  GByteArray *out = BYTES("\x78\x56\x64\x67");
  put_be32(out, hunk->len + 12);
  put_be32(out, words * 4 + 8);
  for (guint word = words; word-- > 0;) {
    guint32 value = word == 0 ? 1U << in_first : 0;
    for (guint bit = 0; bit < (word == 0 ? in_first : 32); bit++)
      value |= (guint32)bits->data[(word == 0 ? 0 : in_first + 32 * (word - 1)) + bit] << bit;
    put_be32(out, value);
    checksum ^= value;
  }
  put_be32(out, checksum);
  put_be32(out, hunk->len);
  g_byte_array_unref(hunk);
  return out;
}
