#include <string.h>

#include "archives.h"

static guint crc16(const GByteArray *bytes) {
  guint crc = 0;
  for (guint i = 0; i < 8 * bytes->len; i++)
    crc = crc >> 1 ^ ((crc ^ bytes->data[i / 8] >> i % 8) & 1 ? 0xA001 : 0);
  return crc;
}

/* What all levels start with. The first two bytes are left to fill in. */
static GByteArray *start_header(const char *method, guint packed_size, const GByteArray *file, guint level) {
  GByteArray *header = BYTES("\0\0");
  put_data(header, method, strlen(method));
  put_le32(header, packed_size);
  put_le32(header, file->len);
  put_text(header, "\0\0\x21\x20\2"); /* the time, and the Amiga's protection bits */
  put_u8(header, level);
  return header;
}

static void put_name_and_crc(GByteArray *header, const char *name, const GByteArray *file) {
  put_u8(header, (guint)strlen(name));
  put_data(header, name, strlen(name));
  put_le16(header, crc16(file));
}

static GByteArray *with_size_and_sum(GByteArray *header) {
  guint sum = 0;
  for (guint i = 2; i < header->len; i++)
    sum += header->data[i];
  set_le16(header, 0, (header->len - 2) | (sum & 255) << 8);
  return header;
}

static GByteArray *level_0_header(const char *method, guint packed_size, const char *path, const GByteArray *file) {
  GByteArray *header = start_header(method, packed_size, file, 0);
  put_name_and_crc(header, path, file);
  return with_size_and_sum(header);
}

GByteArray *write_lha(const char *method, const Entry *entries) {
  GByteArray *out = g_byte_array_new();
  for (; entries->name; entries++) {
    put_part(out, level_0_header(method, entries->bytes->len, entries->name, entries->bytes));
    put_part(out, entries->bytes);
  }
  put_u8(out, 0);
  return out;
}

/* With the field before it that gives its size. */
static void put_extension(GByteArray *out, guint level, guint type, const char *contents, gsize size) {
  if (level == 3)
    put_le32(out, (guint32)size + 5);
  else
    put_le16(out, (guint)size + 3);
  put_u8(out, type);
  put_data(out, contents, size);
}

static GByteArray *level_1_header(const char *folder, const char *name, const GByteArray *file) {
  GByteArray *header = start_header("-lh0-", file->len + (guint)strlen(folder) + 3, file, 1);
  put_name_and_crc(header, name, file);
  put_u8(header, 'A');
  put_le16(header, (guint)strlen(folder) + 3);
  put_u8(with_size_and_sum(header), 2);
  put_data(header, folder, strlen(folder));
  put_le16(header, 0);
  return header;
}

static GByteArray *later_header(guint level, const char *folder, const char *name, const GByteArray *file) {
  GByteArray *header = start_header("-lh0-", file->len, file, level);
  put_le16(header, crc16(file));
  put_u8(header, 'A');
  put_fill(header, 0, level == 3 ? 4 : 0);
  put_extension(header, level, 0, "\0\0", 2);
  guint checksum_offset = header->len - 2;
  put_extension(header, level, 1, name, strlen(name));
  put_extension(header, level, 2, folder, strlen(folder));
  put_fill(header, 0, level == 3 ? 4 : 2);
  set_le16(header, 0, level == 3 ? 4 : header->len);
  if (level == 3)
    set_le32(header, 24, header->len);
  set_le16(header, checksum_offset, crc16(header));
  return header;
}

GByteArray *write_amiga_lha(guint level, const Entry *entries) {
  GByteArray *out = g_byte_array_new();
  for (; entries->name; entries++) {
    g_autofree char *path = g_strdelimit(g_strdup(entries->name), "/", level == 0 ? '\\' : '\xFF');
    const char *slash = strrchr(entries->name, '/'), *name = slash ? slash + 1 : entries->name;
    g_autofree char *folder = g_strndup(path, (gsize)(name - entries->name));
    if (level == 0)
      put_part(out, level_0_header("-lh0-", entries->bytes->len, path, entries->bytes));
    else if (level == 1)
      put_part(out, level_1_header(folder, name, entries->bytes));
    else
      put_part(out, later_header(level, folder, name, entries->bytes));
    put_part(out, entries->bytes);
  }
  put_u8(out, 0);
  return out;
}

GByteArray *write_larc(const char *name, GByteArray *file) {
  GByteArray *packed = g_byte_array_new();
  for (guint i = 0; i < file->len; i++) {
    if (i % 8 == 0)
      put_u8(packed, 0xFF); /* eight literals follow */
    put_u8(packed, file->data[i]);
  }
  GByteArray *out = level_0_header("-lz5-", packed->len, name, file);
  put_part(out, packed);
  g_byte_array_unref(file);
  return out;
}

static void put_bits(GByteArray *out, guint *position, guint value, guint count) {
  for (; count > 0; count--, ++*position) {
    if (*position % 8 == 0)
      put_u8(out, 0);
    out->data[out->len - 1] |= (guint8)((value >> (count - 1) & 1) << (7 - *position % 8));
  }
}

/* One block, in which each byte is its own code. */
GByteArray *write_lh5(const char *name, GByteArray *file) {
  GByteArray *packed = g_byte_array_new();
  guint position = 0;
  put_bits(packed, &position, file->len, 16);
  put_bits(packed, &position, 10, 5 + 5); /* the only length of a code is 8 */
  put_bits(packed, &position, 256, 9);    /* for that many codes */
  put_bits(packed, &position, 0, 4 + 4);  /* there are no distances */
  for (guint i = 0; i < file->len; i++)
    put_bits(packed, &position, file->data[i], 8);
  GByteArray *out = level_0_header("-lh5-", packed->len, name, file);
  put_part(out, packed);
  g_byte_array_unref(file);
  return out;
}
