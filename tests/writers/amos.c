#include <string.h>

#include "writers.h"

static void put_padded(GByteArray *out, const char *text) {
  put_data(out, text, strlen(text));
  put_fill(out, ' ', 8 - strlen(text));
}

static void put_list(GByteArray *out, const char *list) {
  put_u8(out, 0);
  put_data(out, list, strlen(list) + 1);
}

static GByteArray *movement_section(const AmalMovement *movements, guint count) {
  GByteArray *out = g_byte_array_new();
  put_be16(out, count);
  put_fill(out, 0, (gsize)count * 4);
  for (guint i = 0; i < count; i++)
    put_padded(out, movements[i].name ? movements[i].name : "Empty");
  for (gsize i = 0; i < count; i++) {
    if (!movements[i].x)
      continue;
    guint start = out->len;
    put_be16(out, movements[i].ticks_per_step);
    put_be16(out, 6 + (guint)strlen(movements[i].x));
    put_list(out, movements[i].x);
    put_list(out, movements[i].y);
    put_fill(out, 0, out->len % 2);
    set_be16(out, 2 + 2 * i, start / 2);
    set_be16(out, 2 + 2 * (count + i), out->len - start);
  }
  return out;
}

static GByteArray *program_section(const char *const *programs) {
  GByteArray *out = g_byte_array_new();
  gsize count = g_strv_length((GStrv)programs);
  put_be16(out, (guint)count - 1);
  put_fill(out, 0, count * 2);
  for (gsize i = 0; i < count; i++) {
    set_be16(out, 2 + 2 * i, (out->len - 2) / 2);
    put_be16(out, (guint)strlen(programs[i]));
    put_data(out, programs[i], strlen(programs[i]));
    put_fill(out, 0, out->len % 2);
  }
  return out;
}

GByteArray *write_amal_bank(const AmalMovement *movements, guint count, const char *const *programs) {
  GByteArray *body = BYTES("\0\0\0\0");
  put_part(body, movement_section(movements, count));
  if (programs) {
    set_be32(body, 0, body->len);
    put_part(body, program_section(programs));
  }
  return write_amos_bank("Amal", body);
}

GByteArray *write_amos_bank(const char *type, GByteArray *body) {
  GByteArray *out = BYTES("AmBk\0\4\0\1");
  put_be32(out, 0x80000000 | (body->len + 8));
  put_padded(out, type);
  put_part(out, body);
  return out;
}

static void put_halves(GByteArray *out, const Colours *colours, guint count, guint shift) {
  for (guint i = 0; i < count; i++) {
    guint32 colour = colours->colours[i] >> shift;
    put_be16(out, (colour >> 8 & 0xF00) | (colour >> 4 & 0xF0) | (colour & 0xF));
  }
}

void put_amiga_colours(GByteArray *out, const Colours *colours, guint count) {
  if (count > 32)
    put_text(out, "AGAP\1\0");
  put_halves(out, colours, count, 4);
  if (count > 32) {
    put_be16(out, 0);
    put_halves(out, colours, count, 0);
  }
}

GByteArray *write_sprite_bank(const char *signature, GPtrArray *images, gint planes, const Colours *colours) {
  GByteArray *out = bytes_new(signature, 4);
  put_be16(out, images->len);
  for (guint i = 0; i < images->len; i++) {
    const Image *image = images->pdata[i];
    gint words = (image->width + 15) / 16;
    const gint fields[] = {words, image->height, planes, image->anchor_x & 0x3FFF, image->anchor_y};
    for (gsize field = 0; field < G_N_ELEMENTS(fields); field++)
      put_be16(out, fields[field]);
    for (gint word = 0, each = words * image->height; word < planes * each; word++)
      put_be16(out, image_plane_word(image, word % words * 16, word % each / words, word / each));
  }
  put_amiga_colours(out, colours, 32);
  g_ptr_array_unref(images);
  return out;
}

GByteArray *write_bank_set(GByteArray *first, ...) {
  GByteArray *out = BYTES("AmBs\0\0");
  va_list more;
  va_start(more, first);
  for (GByteArray *bank = first; bank; bank = va_arg(more, GByteArray *)) {
    out->data[5]++;
    put_part(out, bank);
  }
  va_end(more);
  return out;
}

GByteArray *write_amos_program(GByteArray *bank_set) {
  GByteArray *out = BYTES("AMOS Basic V134 \0\0\0\6tokens");
  put_part(out, bank_set);
  return out;
}
