#include <string.h>
#include <zlib.h>

#include "archives.h"

static void put_padded(GByteArray *out, const char *text, gsize size) {
  put_data(out, text, strlen(text));
  put_fill(out, 0, size - strlen(text));
}

GByteArray *write_key(const char *const *archives, const Resource *resources, gboolean demo) {
  guint archive_count = g_strv_length((char **)archives), resource_count = 0;
  while (resources[resource_count].name)
    resource_count++;
  GByteArray *out = BYTES("KEY V1  "), *paths = g_byte_array_new();
  put_le32(out, archive_count);
  put_le32(out, resource_count);
  put_le32(out, 24);
  put_le32(out, 0);
  for (const char *const *path = archives; *path; path++) {
    put_fill(out, 0, demo ? 0 : 4);
    put_le32(out, 24 + archive_count * (demo ? 8 : 12) + paths->len);
    put_le16(out, (guint)strlen(*path) + 1);
    put_le16(out, 1);
    put_data(paths, *path, strlen(*path) + 1);
  }
  put_part(out, paths);
  set_le32(out, 20, out->len);
  for (const Resource *resource = resources; resource->name; resource++) {
    put_padded(out, resource->name, 8);
    put_le16(out, resource->type);
    put_le32(out, resource->archive << 20 | resource->number);
  }
  return out;
}

GByteArray *write_bif(GByteArray *const *files) {
  guint count = 0;
  while (files[count])
    count++;
  GByteArray *out = BYTES("BIFFV1  ");
  put_le32(out, count);
  put_le32(out, 0);
  put_le32(out, BIF_ENTRIES_OFFSET);
  put_fill(out, 0, (gsize)count * 16);
  for (guint i = 0; i < count; i++) {
    gsize entry = BIF_ENTRIES_OFFSET + (count - 1 - i) * 16;
    set_le32(out, entry, 77U << 20 | i);
    set_le32(out, entry + 4, out->len);
    set_le32(out, entry + 8, files[i]->len);
    put_part(out, files[i]);
  }
  return out;
}

GByteArray *bif_in_blocks(GByteArray *bif, guint block_size) {
  GByteArray *out = BYTES("BIFCV1.0");
  put_le32(out, bif->len);
  for (guint at = 0; at < bif->len; at += block_size) {
    guint size = MIN(block_size, bif->len - at);
    GByteArray *packed = bytes_deflate(bytes_new(bif->data + at, size));
    put_le32(out, size);
    put_le32(out, packed->len);
    put_part(out, packed);
  }
  g_byte_array_unref(bif);
  return out;
}

GByteArray *bif_in_stream(GByteArray *bif) {
  GByteArray *out = BYTES("BIF V1.0\6\0\0\0a.bif\0");
  put_le32(out, bif->len);
  GByteArray *packed = bytes_deflate(bif);
  put_le32(out, packed->len);
  put_part(out, packed);
  return out;
}

/* The fields that a member's two headers share. */
static void put_zip_fields(GByteArray *out, const Entry *entry, guint extra_length) {
  put_le16(out, 10);
  put_fill(out, 0, 8);
  put_le32(out, (guint32)crc32(0, entry->bytes->data, entry->bytes->len));
  put_le32(out, entry->bytes->len);
  put_le32(out, entry->bytes->len);
  put_le16(out, (guint)strlen(entry->name));
  put_le16(out, extra_length);
}

static void put_le64(GByteArray *out, guint32 value) {
  put_le32(out, value);
  put_le32(out, 0);
}

/* Moves the sizes and the offset of the entry that starts at `start` into an extra field. */
static void widen_entry(GByteArray *directory, gsize start, guint32 size, guint32 offset) {
  enum { SIZES = 20, EXTRA_LENGTH = 30, OFFSET = 42 };
  memset(directory->data + start + SIZES, 0xFF, 8);
  memset(directory->data + start + OFFSET, 0xFF, 4);
  set_le16(directory, start + EXTRA_LENGTH, 28);
  put_text(directory, "\1\0\30\0");
  put_le64(directory, size);
  put_le64(directory, size);
  put_le64(directory, offset);
}

static void put_end64(GByteArray *out, guint count, guint size, guint start) {
  guint end = out->len;
  put_text(out, "PK\6\6");
  put_le64(out, 44);
  put_fill(out, 0, 12);
  const guint numbers[] = {count, count, size, start};
  for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
    put_le64(out, numbers[i]);
  put_text(out, "PK\6\7\0\0\0\0");
  put_le64(out, end);
  put_le32(out, 1);
}

static GByteArray *write_any_zip(const Entry *entries, gboolean wide) {
  GByteArray *out = g_byte_array_new(), *directory = g_byte_array_new();
  guint count = 0;
  for (const Entry *entry = entries; entry->name; entry++, count++) {
    gsize start = directory->len;
    put_text(directory, "PK\1\2\12\0");
    put_zip_fields(directory, entry, 0);
    put_fill(directory, 0, 10);
    put_le32(directory, out->len);
    put_data(directory, entry->name, strlen(entry->name));
    if (wide)
      widen_entry(directory, start, entry->bytes->len, out->len);
    put_text(out, "PK\3\4");
    put_zip_fields(out, entry, 4);
    put_data(out, entry->name, strlen(entry->name));
    put_fill(out, 0, 4);
    put_part(out, entry->bytes);
  }
  guint start = out->len, size = directory->len;
  put_part(out, directory);
  if (wide)
    put_end64(out, count, size, start);
  put_text(out, "PK\5\6\0\0\0\0");
  put_le16(out, count);
  put_le16(out, count);
  put_le32(out, size);
  put_le32(out, wide ? G_MAXUINT32 : start);
  put_text(out, "\2\0hi");
  return out;
}

GByteArray *write_zip(const Entry *entries) {
  return write_any_zip(entries, FALSE);
}

GByteArray *write_zip64(const Entry *entries) {
  return write_any_zip(entries, TRUE);
}
