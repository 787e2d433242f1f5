#include "writers.h"

GByteArray *write_lob(GByteArray *plain) {
  GByteArray *out = BYTES("\1LOB");
  put_be32(out, 6 << 24 | plain->len);
  put_be32(out, 0);
  for (guint at = 0, bit = 0, flags = 0; at < plain->len; bit >>= 1) {
    if (bit == 0) {
      bit = 0x80;
      flags = out->len;
      put_u8(out, 0);
    }
    guint distance, length = find_match(plain, at, 4095, 3, 18, &distance);
    if (length) {
      put_be16(out, distance >> 8 << 12 | (length - 3) << 8 | (distance & 255));
    } else {
      out->data[flags] |= (guint8)bit;
      put_u8(out, plain->data[at]);
    }
    at += MAX(length, 1);
  }
  set_be32(out, 8, out->len - 12);
  g_byte_array_unref(plain);
  return out;
}

static GByteArray *scramble(GByteArray *bytes, guint from, guint key) {
  for (guint i = 0; from + i < bytes->len; i++) {
    bytes->data[from + i] ^= (guint8)(i % 2 ? key : key >> 8);
    key = i % 2 ? key * 17 + 87 : key;
  }
  return bytes;
}

GByteArray *write_jh(GByteArray *content, guint key) {
  GByteArray *out = BYTES("JH");
  put_be16(out, key ^ 0x4A48);
  put_part(out, scramble(content, 0, key));
  return out;
}

static GByteArray *store(const char *magic, gboolean plain, GByteArray *entry, guint number) {
  if (entry->len == 0 || g_str_equal(magic, "AMBR"))
    return entry;
  if (!plain)
    entry = write_lob(entry);
  if (g_str_equal(magic, "AMPC"))
    return entry;
  if (g_str_equal(magic, "AMNC"))
    return scramble(entry, 0, number);
  return plain ? scramble(g_byte_array_prepend(entry, (const guint8 *)"\0\0\0", 4), 4, number)
               : scramble(entry, 8, number);
}

GByteArray *write_amber_table(const char *magic, gboolean plain, GByteArray *first, ...) {
  GByteArray *out = bytes_new(magic, 4), *stored = g_byte_array_new();
  put_be16(out, 0);
  va_list more;
  va_start(more, first);
  guint number = 1;
  for (GByteArray *entry = first; entry; entry = va_arg(more, GByteArray *), number++) {
    entry = store(magic, plain, entry, number);
    set_be16(out, 4, number);
    put_be32(out, entry->len);
    put_part(stored, entry);
  }
  va_end(more);
  put_part(out, stored);
  return out;
}

static void put_pixels(GByteArray *out, const Image *image) {
  for (gint y = 0; y < image->height; y++)
    for (gint x = 0; x < image->width; x += 16)
      for (gint plane = 0; plane < 4; plane++)
        put_be16(out, image_plane_word(image, x, y, plane));
}

static void put_pixmap(GByteArray *out, const Image *image) {
  put_be16(out, image->width - 1);
  put_be16(out, image->height - 1);
  put_be16(out, 4);
  put_pixels(out, image);
}

static GByteArray *append_pixmaps(GByteArray *out, GPtrArray *images, gboolean sized) {
  for (guint i = 0; i < images->len; i++) {
    guint start = out->len;
    put_fill(out, 0, sized ? 4 : 0);
    put_pixmap(out, images->pdata[i]);
    if (sized)
      set_be32(out, start, out->len - start - 4);
  }
  g_ptr_array_unref(images);
  return out;
}

GByteArray *amber_pixels(Image *image) {
  GByteArray *out = g_byte_array_new();
  put_pixels(out, image);
  g_free(image);
  return out;
}

GByteArray *amber_monster(GPtrArray *frames) {
  GByteArray *out = g_byte_array_new();
  put_fill(out, 0, (gsize)frames->len * 4);
  for (gsize i = 0; i < frames->len; i++) {
    const Image *image = frames->pdata[i];
    set_be32(out, 4 * i, out->len);
    put_be16(out, (image->width + 15) / 16);
    put_be16(out, image->height);
    put_pixels(out, image);
  }
  g_ptr_array_unref(frames);
  return out;
}

GByteArray *amber_tiles(GPtrArray *tiles) {
  GByteArray *out = g_byte_array_new();
  put_fill(out, 1, 2002);
  put_part(out, amber_long_palette(3));
  return append_pixmaps(out, tiles, FALSE);
}

GByteArray *amber_portrait(Image *portrait) {
  GByteArray *out = BYTES("\0\xFF");
  put_fill(out, 0, portrait ? 1704 : 1708);
  return append_pixmaps(out, images_of(portrait, NULL), FALSE);
}

GByteArray *amber_sky(GPtrArray *frames) {
  GByteArray *out = BYTES("\0\0\1\1");
  put_be16(out, frames->len << 8);
  return append_pixmaps(out, frames, TRUE);
}

GByteArray *amber_block(guint type, guint views, GPtrArray *pixmaps) {
  GByteArray *out = g_byte_array_new();
  put_be32(out, type << 16 | views << 8 | pixmaps->len / views);
  for (guint i = 0; i < 2 * 17; i++)
    put_be16(out, i < 17 ? 10 * i : i - 17);
  if (type == 3)
    put_be32(out, 100 << 16 | 50);
  return append_pixmaps(out, pixmaps, TRUE);
}

GByteArray *amber_short_palette(guint blue) {
  GByteArray *out = g_byte_array_new();
  for (guint i = 0; i < 16; i++)
    put_be16(out, 0x8888 | i % 8 << 8 | i / 8 << 4 | blue); /* real ones have stray bits too */
  return out;
}

GByteArray *amber_long_palette(guint blue) {
  GByteArray *out = BYTES("\0\x10");
  for (guint i = 0; i < 16; i++)
    put_be32(out, i % 8 << 16 | i / 8 << 8 | blue);
  return out;
}
