#include "writers.h"

#define BAND_ROWS 2

/* Keeps the bytes of `plain` that differ from the one before, and returns a bit for each that says so. */
static GByteArray *keep_changes(GByteArray *plain, GByteArray *kept) {
  GByteArray *bits = g_byte_array_new();
  put_fill(bits, 0, (plain->len + 7) / 8);
  put_u8(kept, 0);
  for (guint i = 0; i < plain->len; i++) {
    if (plain->data[i] != kept->data[kept->len - 1]) {
      put_u8(kept, plain->data[i]);
      bits->data[i / 8] |= (guint8)(0x80 >> i % 8);
    }
  }
  g_byte_array_unref(plain);
  return bits;
}

GByteArray *write_pacpic(Image *image, gint planes, const Colours *colours, guint count, guint mode) {
  GByteArray *out = g_byte_array_new(), *plain = g_byte_array_new(), *masks = g_byte_array_new();
  if (count) {
    put_be32(out, 0x12031990);
    put_be16(out, image->width);
    put_be16(out, image->height);
    put_fill(out, 0, 12);
    put_be16(out, mode);
    put_fill(out, 0, 4);
    put_amiga_colours(out, colours, count);
    put_fill(out, 0, count > 32 ? 1060 - out->len : 0);
  }
  guint start = out->len;
  const gint fields[] = {0x0607, 0x1963, 0, 0, image->width / 8, image->height / BAND_ROWS, BAND_ROWS, planes,
                         0,      0,      0, 0};
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
    put_be16(out, fields[i]);
  for (gint plane = 0; plane < planes; plane++)
    for (gint top = 0; top < image->height; top += BAND_ROWS)
      for (gint i = 0; i < image->width / 8 * BAND_ROWS; i++)
        put_u8(plain, image_plane_word(image, i / BAND_ROWS * 8, top + i % BAND_ROWS, plane) >> 8);
  GByteArray *points = keep_changes(keep_changes(plain, out), masks);
  set_be32(out, start + 16, out->len - start);
  put_part(out, masks);
  set_be32(out, start + 20, out->len - start);
  put_part(out, points);
  g_free(image);
  return write_amos_bank("Pac.Pic.", out);
}
