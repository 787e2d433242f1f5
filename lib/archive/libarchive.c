#include "archive/unpacker.h"

#include "config.h"
#include "core/system.h"
#include "core/text.h"

RaPackedFormat ra_packed_format_of(const RaReader *head) {
  RaReader method = ra_reader_at(head, 2), method_end = ra_reader_at(head, 6), tar = ra_reader_at(head, 257);
  if ((RA_SEES(&method, "-lh") || RA_SEES(&method, "-lz")) && RA_SEES(&method_end, "-"))
    return RA_LHA;
  return RA_SEES(head, "PK\3\4")                               ? RA_ZIP
         : RA_SEES(head, "7z\xBC\xAF\x27\x1C")                 ? RA_SEVEN_ZIP
         : RA_SEES(head, "\x1F\x8B\x08")                       ? RA_GZIP
         : RA_SEES(&tar, "ustar\0") || RA_SEES(&tar, "ustar ") ? RA_TAR
                                                               : RA_NOT_PACKED;
}

#ifdef HAVE_ARCHIVE
#include <archive.h>
#include <archive_entry.h>
#include <errno.h>

#define BUFFER_SIZE 16384
#define LATIN_1 "ISO-8859-1"

struct RaUnpacker {
  struct archive *archive;
  RaPackedFormat format;
  RaVolume volume;
  guint64 offset;
  GError *problem; /* in reading the file */
  char *path;
  guint8 buffer[BUFFER_SIZE];
};

static la_ssize_t read_more(struct archive *archive, void *data, const void **buffer) {
  RaUnpacker *self = data;
  gsize length = (gsize)MIN(sizeof self->buffer, self->volume.range.size - self->offset);
  *buffer = self->buffer;
  if (self->problem || !ra_volume_read_into(&self->volume, self->offset, self->buffer, length, &self->problem))
    return -1;
  self->offset += length;
  return (la_ssize_t)length;
}

static la_int64_t seek(struct archive *archive, void *data, la_int64_t offset, int whence) {
  RaUnpacker *self = data;
  gint64 size = (gint64)self->volume.range.size, from = whence == SEEK_SET   ? 0
                                                        : whence == SEEK_CUR ? (gint64)self->offset
                                                                             : size;
  self->offset = (guint64)(from + CLAMP(offset, -from, size - from));
  return (la_int64_t)self->offset;
}

static la_int64_t skip(struct archive *archive, void *data, la_int64_t length) {
  la_int64_t before = (la_int64_t)((RaUnpacker *)data)->offset;
  return seek(archive, data, length, SEEK_CUR) - before;
}

/* libarchive has the same codes for what is damaged and for what it lacks. */
static gboolean fail(RaUnpacker *self, GError **error) {
  const char *message = archive_error_string(self->archive);
  g_autofree char *line = g_strstrip(g_strdup(message ? message : "its data is wrong"));
  g_autofree char *shown = ra_text_printable(line);
  if (self->problem)
    g_propagate_error(error, g_error_copy(self->problem));
  else if (strstr(shown, "ncrypt"))
    ra_set_error(error, UNSUPPORTED, RA_ENCRYPTED);
  else if (strstr(shown, "nsupported") || strstr(shown, "not supported") || strstr(shown, "Unknown codec"))
    ra_set_error(error, UNSUPPORTED, "it is packed by a method that is not supported (%s): unpack it first", shown);
  else
    g_set_error(error, RA_ERROR, archive_errno(self->archive) == ENOMEM ? RA_ERROR_LIMIT : RA_ERROR_DAMAGED,
                "it cannot be unpacked: %s", shown);
  return FALSE;
}

RaUnpacker *ra_unpacker_new(const RaRange *file, RaPackedFormat format, GError **error) {
  static int (*const readers[])(struct archive *) = {[RA_ZIP] = archive_read_support_format_zip,
                                                     [RA_LHA] = archive_read_support_format_lha,
                                                     [RA_SEVEN_ZIP] = archive_read_support_format_7zip,
                                                     [RA_TAR] = archive_read_support_format_tar,
                                                     [RA_GZIP] = archive_read_support_format_raw};
  g_autoptr(RaUnpacker) self = g_new0(RaUnpacker, 1);
  self->archive = archive_read_new();
  self->format = format;
  if (!ra_volume_open(&self->volume, file, error))
    return NULL;
  gpointer outer = ra_enter_utf8_locale();
  /* Without zlib, libarchive would start the program gzip, and warns of that. */
  gboolean is_open =
      readers[format](self->archive) == ARCHIVE_OK &&
      ((format != RA_TAR && format != RA_GZIP) || archive_read_support_filter_gzip(self->archive) == ARCHIVE_OK) &&
      (format != RA_LHA || archive_read_set_format_option(self->archive, "lha", "hdrcharset", LATIN_1) == ARCHIVE_OK) &&
      archive_read_set_seek_callback(self->archive, seek) == ARCHIVE_OK &&
      archive_read_open2(self->archive, self, NULL, read_more, skip, NULL) == ARCHIVE_OK;
  ra_leave_utf8_locale(outer);
  return is_open || fail(self, error) ? g_steal_pointer(&self) : NULL;
}

void ra_unpacker_free(RaUnpacker *self) {
  archive_read_free(self->archive);
  ra_volume_close(&self->volume);
  g_clear_error(&self->problem);
  g_free(self->path);
  g_free(self);
}

/* Old archives do not say what their names are written in. Japanese ones have bytes from 128 side by side. */
static char *decode_path(const char *given, RaPackedFormat format) {
  /* libarchive gives up on an LhA name that it cannot decode, so it is told a character set that has every byte. */
  g_autofree char *stored = format == RA_LHA ? g_convert(given, -1, LATIN_1, "UTF-8", NULL, NULL, NULL) : NULL;
  const char *path = stored ? stored : given;
  if (g_utf8_validate(path, -1, NULL))
    return g_strdup(path);
  guint run = 0, longest = 0;
  for (const char *next = path; *next; next++) {
    run = (guchar)*next >= 0x80 ? run + 1 : 0;
    longest = MAX(longest, run);
  }
  char *japanese = longest > 2 ? g_convert(path, -1, "UTF-8", "CP932", NULL, NULL, NULL) : NULL;
  return japanese ? japanese : ra_text_decode(path, strlen(path), format == RA_ZIP ? "CP437" : LATIN_1);
}

/* Without a locale of UTF-8, only the wide form has every name. In it a name without a character set has a letter for
 * each byte, which shows in that they are UTF-8, or in codes that Latin-1 leaves out. */
static char *path_from_wide(struct archive_entry *header, RaPackedFormat format) {
  const wchar_t *wide = archive_entry_pathname_w(header);
  g_autofree char *text = wide ? g_utf16_to_utf8((const gunichar2 *)wide, -1, NULL, NULL, NULL) : NULL;
  g_autofree char *bytes = text && format != RA_LHA ? g_convert(text, -1, LATIN_1, "UTF-8", NULL, NULL, NULL) : NULL;
  gboolean is_bytes = bytes && g_utf8_validate(bytes, -1, NULL);
  for (const char *next = bytes; next && *next; next++)
    is_bytes |= (guchar)*next >= 0x80 && (guchar)*next < 0xA0;
  return g_strdup(is_bytes ? bytes : text);
}

gboolean ra_unpacker_next(RaUnpacker *self, RaPackedEntry *entry, GError **error) {
  gpointer outer = ra_enter_utf8_locale(); /* libarchive drops a name that the locale cannot spell */
  struct archive_entry *header;
  int status = archive_read_next_header(self->archive, &header);
  gboolean has_entry = status == ARCHIVE_OK || status == ARCHIVE_WARN;
  g_autofree char *path = !has_entry           ? NULL
                          : RA_HAS_UTF8_LOCALE ? g_strdup(archive_entry_pathname(header))
                                               : path_from_wide(header, self->format);
  ra_leave_utf8_locale(outer);
  if (!has_entry)
    return status != ARCHIVE_EOF && fail(self, error);
  g_free(self->path);
  self->path = decode_path(path ? path : "_", self->format);
  gboolean is_file = archive_entry_filetype(header) == AE_IFREG && !archive_entry_hardlink(header);
  *entry = (RaPackedEntry){self->path, archive_entry_filetype(header) == AE_IFDIR, is_file,
                           archive_entry_is_encrypted(header),
                           archive_entry_size_is_set(header) ? MAX(archive_entry_size(header), 0) : -1};
  return TRUE;
}

gssize ra_unpacker_read(RaUnpacker *self, guint8 *out, gsize length, GError **error) {
  la_ssize_t got = archive_read_data(self->archive, out, length);
  return got >= 0 || fail(self, error) ? got : -1;
}
#else
RaUnpacker *ra_unpacker_new(const RaRange *file, RaPackedFormat format, GError **error) {
  return ra_fail_null(error, UNSUPPORTED,
                      "this archive needs libarchive, which this build was made without: unpack it first");
}

void ra_unpacker_free(RaUnpacker *self) {}

gboolean ra_unpacker_next(RaUnpacker *self, RaPackedEntry *entry, GError **error) {
  return FALSE;
}

gssize ra_unpacker_read(RaUnpacker *self, guint8 *out, gsize length, GError **error) {
  return -1;
}
#endif
