#include "bytes.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

int deflate_level = Z_DEFAULT_COMPRESSION;

void put_data(GByteArray *out, const void *data, gsize size) {
  g_byte_array_append(out, data, (guint)size);
}

void put_fill(GByteArray *out, guint value, gsize count) {
  g_byte_array_set_size(out, out->len + (guint)count);
  if (count)
    memset(out->data + out->len - count, (int)value, count);
}

void put_u8(GByteArray *out, guint value) {
  put_fill(out, value, 1);
}

void put_le16(GByteArray *out, guint value) {
  put_u8(out, value);
  put_u8(out, value >> 8);
}

void put_le32(GByteArray *out, guint32 value) {
  put_le16(out, value);
  put_le16(out, value >> 16);
}

void put_be16(GByteArray *out, guint value) {
  put_le16(out, GUINT16_SWAP_LE_BE((guint16)value));
}

void put_be32(GByteArray *out, guint32 value) {
  put_le32(out, GUINT32_SWAP_LE_BE(value));
}

void put_part(GByteArray *out, GByteArray *part) {
  put_data(out, part->data, part->len);
  g_byte_array_unref(part);
}

void set_le16(GByteArray *out, gsize offset, guint value) {
  out->data[offset] = (guint8)value;
  out->data[offset + 1] = (guint8)(value >> 8);
}

void set_le32(GByteArray *out, gsize offset, guint32 value) {
  set_le16(out, offset, value);
  set_le16(out, offset + 2, value >> 16);
}

void set_be16(GByteArray *out, gsize offset, guint value) {
  set_le16(out, offset, GUINT16_SWAP_LE_BE((guint16)value));
}

void set_be32(GByteArray *out, gsize offset, guint32 value) {
  set_le32(out, offset, GUINT32_SWAP_LE_BE(value));
}

GByteArray *bytes_new(const void *data, gsize size) {
  return g_byte_array_append(g_byte_array_new(), data, (guint)size);
}

GByteArray *bytes_cut(GByteArray *bytes, gsize size) {
  return g_byte_array_set_size(bytes, (guint)size);
}

GByteArray *bytes_deflate(GByteArray *plain) {
  uLongf size = compressBound(plain->len);
  GByteArray *packed = g_byte_array_set_size(g_byte_array_new(), (guint)size);
  g_assert_cmpint(compress2(packed->data, &size, plain->data, plain->len, deflate_level), ==, Z_OK);
  g_byte_array_unref(plain);
  return bytes_cut(packed, size);
}

void bytes_save(GByteArray *bytes, const char *folder, const char *name) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autoptr(GError) error = NULL;
  g_autofree char *parent = g_path_get_dirname(path);
  g_mkdir_with_parents(parent, 0777);
  g_remove(path); /* GLib would leave the end of a longer file */
  g_file_set_contents_full(path, (const char *)bytes->data, bytes->len, G_FILE_SET_CONTENTS_NONE, 0666, &error);
  g_assert_no_error(error);
  g_byte_array_unref(bytes);
}

guint8 *find_bytes(const guint8 *data, gsize size, const void *wanted, gsize length) {
  const guint8 *end = data + size - MIN(length - 1, size);
  for (; (data = memchr(data, *(const guint8 *)wanted, (gsize)(end - data))); data++)
    if (memcmp(data, wanted, length) == 0)
      return (guint8 *)data;
  return NULL;
}

guint find_match(const GByteArray *data, guint at, guint window, guint shortest, guint longest, guint *distance) {
  guint best = 0;
  longest = MIN(longest, data->len - at);
  const guint8 *here = data->data + at, *first = here - MIN(window, at);
  for (const guint8 *from = first; best < longest; from++) {
    gsize wanted = MAX(best + 1, shortest);
    from = wanted <= longest && from < here ? find_bytes(from, (gsize)(here - from) + wanted - 1, here, wanted) : NULL;
    if (!from)
      break;
    for (best = (guint)wanted; best < longest && from[best] == here[best];)
      best++;
    *distance = (guint)(here - from);
  }
  return best;
}
