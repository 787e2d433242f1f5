#include "writers.h"

#define FLAGS_OFFSET 9
#define WIDTH_OFFSET 13

GByteArray *spidy_begin(guint flags, guint frames, guint width, guint height, guint language) {
  GByteArray *film = BYTES("SpidyAni2");
  const guint fields[] = {flags | 1, frames, width, height, language};
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
    put_le16(film, fields[i]);
  return film;
}

void spidy_put_palette(GByteArray *film, const Colours *colours, guint shift) {
  put_text(film, "Pal ");
  for (int i = 0; i < 256 * 3; i++)
    put_u8(film, (colours->colours[i / 3] >> (16 - i % 3 * 8) & 255) >> shift);
}

void spidy_put_sound(GByteArray *film, const guint8 samples[SPIDY_SOUND_SIZE]) {
  put_text(film, "Hang");
  put_data(film, samples, SPIDY_SOUND_SIZE);
}

static GByteArray *pack_lzss(const GByteArray *plain) {
  GByteArray *out = g_byte_array_new();
  for (guint at = 0, item = 0, flags = 0; at < plain->len; item = (item + 1) % 8) {
    if (item == 0) {
      flags = out->len;
      put_u8(out, 0);
    }
    guint distance, length = find_match(plain, at, 4096, 3, 18, &distance);
    if (length) {
      guint position = (0xFEE + at - distance) & 0xFFF;
      put_u8(out, position);
      put_u8(out, position >> 8 << 4 | (length - 3));
    } else {
      out->data[flags] |= (guint8)(1 << item);
      put_u8(out, plain->data[at]);
    }
    at += MAX(length, 1);
  }
  return out;
}

void spidy_put_strip(GByteArray *film, guint height, GByteArray *commands) {
  gboolean lzss = (film->data[FLAGS_OFFSET] & SPIDY_LZSS) != 0;
  g_autoptr(GByteArray) packed = lzss ? pack_lzss(commands) : NULL;
  const GByteArray *body = packed && packed->len < commands->len ? packed : commands;
  g_assert_cmpuint(commands->len, <, 0xFFFF);
  put_text(film, "Data");
  put_le16(film, commands->len);
  if (lzss)
    put_le16(film, body == packed ? body->len : 0xFFFF);
  put_le16(film, film->data[WIDTH_OFFSET] | film->data[WIDTH_OFFSET + 1] << 8);
  put_le16(film, height);
  put_data(film, body->data, body->len);
  g_byte_array_unref(commands);
}

static void put_command(GByteArray *out, guint kind, guint length) {
  gboolean is_short = length <= (kind ? 63 : 127);
  put_u8(out, kind | (is_short ? length : 0));
  if (!is_short)
    put_le16(out, length);
}

/* How many pixels from `at` on equal those of `other`, whose steps are `step` long. */
static guint count_equal(const guint8 *at, const guint8 *end, const guint8 *other, gsize step) {
  guint count = 0;
  while (other && at + count < end && count < 0xFFFF && at[count] == other[count * step])
    count++;
  return count;
}

static GByteArray *pack_runs(const guint8 *pixels, const guint8 *previous, guint count, gboolean rle2) {
  GByteArray *out = g_byte_array_new();
  const guint8 *end = pixels + count;
  for (guint at = 0; at < count;) {
    guint same = count_equal(pixels + at, end, previous ? previous + at : NULL, 1),
          flat = count_equal(pixels + at, end, pixels + at, 0), length = 1;
    if (same >= MAX(flat, 2)) {
      put_command(out, 0x80, length = same);
    } else if (flat >= 3 || (!rle2 && pixels[at] >= 0x80)) {
      put_command(out, 0xC0, length = flat);
      put_u8(out, pixels[at]);
    } else {
      while (rle2 && at + length < count && count_equal(pixels + at + length, end, pixels + at + length, 0) < 3)
        length++;
      if (rle2)
        put_command(out, 0, length);
      put_data(out, pixels + at, length);
    }
    at += length;
  }
  return out;
}

void spidy_put_frame(GByteArray *film, const Image *frame, const Image *previous, gint strip_height) {
  gboolean rle2 = (film->data[FLAGS_OFFSET] & SPIDY_RLE2) != 0;
  for (gint row = 0; row < frame->height; row += strip_height) {
    gint height = MIN(strip_height, frame->height - row), first = row * frame->width;
    spidy_put_strip(
        film, height,
        pack_runs(frame->pixels + first, previous ? previous->pixels + first : NULL, height * frame->width, rle2));
  }
}
