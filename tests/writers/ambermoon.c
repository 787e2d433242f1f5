#include <string.h>

#include "writers.h"

#define PALETTES 52

static guint plane_byte(const Image *image, gint byte, gint y, gint plane) {
  return image_plane_word(image, 8 * byte, y, plane) >> 8;
}

GByteArray *ambermoon_frames(GPtrArray *frames, gint planes, gint run) {
  GByteArray *out = g_byte_array_new();
  for (guint i = 0; i < frames->len; i++) {
    const Image *image = frames->pdata[i];
    gint bytes = (image->width + 7) / 8, length = run ? run : bytes;
    for (gint y = 0; y < image->height; y++)
      for (gint first = 0; first < bytes; first += length)
        for (gint at = 0; at < planes * length; at++)
          put_u8(out, plane_byte(image, first + at % length, y, at / length));
  }
  g_ptr_array_unref(frames);
  return out;
}

GByteArray *ambermoon_monster(const char *name, guint picture, guint width, guint height, const char *actions,
                              guint from, guint to) {
  GByteArray *out = g_byte_array_new();
  put_fill(out, 0, 810);
  out->data[12] = (guint8)picture;
  g_strlcpy((char *)out->data + 274, name, 16);
  g_auto(GStrv) lists = g_strsplit(actions, "|", -1);
  for (guint action = 0; lists[action]; action++) {
    char *next = lists[action];
    while (*next && *next != '<')
      out->data[488 + 32 * action + out->data[744 + action]++] = (guint8)g_ascii_strtoull(next, &next, 10);
    out->data[800] |= (guint8)((*next == '<') << action);
  }
  for (guint i = 0; i < 32; i++)
    out->data[768 + i] = (guint8)(i == from ? to : i == to ? from : i);
  set_be16(out, 802, width);
  set_be16(out, 804, height);
  return out;
}

GByteArray *ambermoon_palettes(const Colours *colours) {
  GByteArray *out = BYTES("AMBR");
  put_be16(out, PALETTES);
  for (guint entry = 1; entry <= PALETTES; entry++)
    put_be32(out, 64);
  for (guint entry = 1; entry <= PALETTES; entry++) {
    for (guint i = 0; i < 32; i++) {
      guint32 argb = colours ? colours->colours[i] : i % 16 << 20 | entry % 16 << 12 | entry / 16 << 4;
      put_be16(out, (argb >> 12 & 0xF00) | (argb >> 8 & 0xF0) | (argb >> 4 & 0xF));
    }
  }
  return out;
}

GByteArray *ambermoon_place(guint picture, gboolean is_clear) {
  GByteArray *out = BYTES("\0\0\0\0\0\0\0");
  put_u8(out, picture);
  put_be16(out, 1);
  put_fill(out, 9, 66);
  put_text(out, "\0\1\0\0\0\0");
  put_be16(out, picture);
  put_text(out, "\2\0\x08\1\0\0\0\0\0\1");
  put_be32(out, is_clear ? 8 : 0);
  put_u8(out, picture);
  put_text(out, "\0\0\1");
  put_be16(out, (guint)is_clear << 8 | picture);
  put_text(out, "\0\0\x08\1");
  return out;
}
