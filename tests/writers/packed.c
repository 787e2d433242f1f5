#include <archive.h>
#include <archive_entry.h>

#include "archives.h"

static la_ssize_t append(struct archive *archive, void *out, const void *data, size_t size) {
  put_data(out, data, size);
  return (la_ssize_t)size;
}

static GByteArray *write_any(const char *format, const char *options, gboolean in_gzip, const Entry *entries) {
  GByteArray *out = g_byte_array_new();
  struct archive *archive = archive_write_new();
  g_assert_cmpint(archive_write_set_format_by_name(archive, format), ==, ARCHIVE_OK);
  g_assert_cmpint(archive_write_add_filter(archive, in_gzip ? ARCHIVE_FILTER_GZIP : ARCHIVE_FILTER_NONE), ==,
                  ARCHIVE_OK);
  g_assert_cmpint(archive_write_set_options(archive, options), ==, ARCHIVE_OK);
  archive_write_set_passphrase(archive, "secret");
  archive_write_set_bytes_in_last_block(archive, 1);
  archive_write_open(archive, out, NULL, append, NULL);
  for (; entries->name; entries++) {
    struct archive_entry *header = archive_entry_new();
    archive_entry_set_pathname(header, entries->name);
    archive_entry_set_mode(header, (entries->bytes ? AE_IFREG : AE_IFLNK) | 0644);
    archive_entry_set_size(header, entries->bytes ? entries->bytes->len : 0);
    archive_entry_set_symlink(header, entries->bytes ? NULL : "/etc/passwd");
    g_assert_cmpint(archive_write_header(archive, header), >=, ARCHIVE_WARN);
    if (entries->bytes) {
      archive_write_data(archive, entries->bytes->data, entries->bytes->len);
      g_byte_array_unref(entries->bytes);
    }
    archive_entry_free(header);
  }
  archive_write_free(archive);
  return out;
}

GByteArray *write_packed(const char *format, const char *options, const Entry *entries) {
  return write_any(format, options, FALSE, entries);
}

GByteArray *write_gzip(GByteArray *file) {
  return write_any("raw", NULL, TRUE, (Entry[]){{"a", file}, {0}});
}
