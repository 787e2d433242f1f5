#include "archive/libarchive.h"

#include "config.h"
#include "core/system.h"
#include "core/text.h"

#ifdef HAVE_ARCHIVE
#include <archive.h>
#include <archive_entry.h>
#include <errno.h>

#define BUFFER_SIZE 16384
#define LATIN_1 "ISO-8859-1"

typedef struct {
  RaUnpacker unpacker;
  struct archive *archive;
  RaPackedFormat format;
  RaStream *stream;
  GError *problem; /* in reading that */
  char *path;
  guint8 buffer[BUFFER_SIZE];
} Reader;

static la_ssize_t read_more(struct archive *archive, void *data, const void **buffer) {
  Reader *self = data;
  *buffer = self->buffer;
  return self->problem ? -1 : self->stream->read(self->stream, self->buffer, sizeof self->buffer, &self->problem);
}

static la_int64_t seek(struct archive *archive, void *data, la_int64_t offset, int whence) {
  RaStream *stream = ((Reader *)data)->stream;
  return stream->seek(stream, offset, whence);
}

static la_int64_t skip(struct archive *archive, void *data, la_int64_t length) {
  la_int64_t before = seek(archive, data, 0, SEEK_CUR);
  return seek(archive, data, length, SEEK_CUR) - before;
}

/* libarchive has the same codes for what is damaged and for what it lacks. */
static gboolean fail(Reader *self, GError **error) {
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

/* Without a locale of UTF-8, only the wide form has every name. In it a name without a character set has a letter for
 * each byte, which shows in that they are UTF-8, or in codes that Latin-1 leaves out. */
static char *path_from_wide(struct archive_entry *header) {
  const wchar_t *wide = archive_entry_pathname_w(header);
  g_autofree char *text = wide ? g_utf16_to_utf8((const gunichar2 *)wide, -1, NULL, NULL, NULL) : NULL;
  g_autofree char *bytes = text ? g_convert(text, -1, LATIN_1, "UTF-8", NULL, NULL, NULL) : NULL;
  gboolean is_bytes = bytes && g_utf8_validate(bytes, -1, NULL);
  for (const char *next = bytes; next && *next; next++)
    is_bytes |= (guchar)*next >= 0x80 && (guchar)*next < 0xA0;
  return g_strdup(is_bytes ? bytes : text);
}

/* The checksum of a gzip around a tar comes after the tar's end, and tells whether damage is only where it showed. */
static void read_to_end(Reader *self) {
  const void *unused;
  while (self->format == RA_TAR && !self->stream->seek && read_more(self->archive, self, &unused) > 0)
    continue;
}

static gboolean next_entry(RaUnpacker *unpacker, RaPackedEntry *entry, GError **error) {
  Reader *self = (Reader *)unpacker;
  gpointer outer = ra_enter_utf8_locale(); /* libarchive drops a name that the locale cannot spell */
  struct archive_entry *header;
  int status = archive_read_next_header(self->archive, &header);
  gboolean has_entry = status == ARCHIVE_OK || status == ARCHIVE_WARN;
  g_autofree char *path = NULL;
  if (has_entry)
    path = RA_HAS_UTF8_LOCALE ? g_strdup(archive_entry_pathname(header)) : path_from_wide(header);
  ra_leave_utf8_locale(outer);
  if (!has_entry) {
    read_to_end(self);
    if (status != ARCHIVE_EOF || self->problem)
      fail(self, error);
    return FALSE;
  }
  g_free(self->path);
  self->path = path ? g_steal_pointer(&path) : g_strdup("_");
  *entry = (RaPackedEntry){
      .path = self->path,
      .is_folder = archive_entry_filetype(header) == AE_IFDIR,
      .is_file = archive_entry_filetype(header) == AE_IFREG && !archive_entry_hardlink(header),
      .is_encrypted = archive_entry_is_encrypted(header),
      .size = archive_entry_size_is_set(header) ? MAX(archive_entry_size(header), 0) : -1,
  };
  return TRUE;
}

static gssize read_entry(RaUnpacker *unpacker, guint8 *out, gsize length, GError **error) {
  Reader *self = (Reader *)unpacker;
  la_ssize_t got = archive_read_data(self->archive, out, length);
  if (got >= 0)
    return got;
  fail(self, error);
  return -1;
}

static void free_reader(RaUnpacker *unpacker) {
  Reader *self = (Reader *)unpacker;
  archive_read_free(self->archive);
  ra_stream_free(self->stream);
  g_clear_error(&self->problem);
  g_free(self->path);
  g_free(self);
}

static gboolean open_archive(Reader *self) {
  static int (*const readers[])(struct archive *) = {[RA_ZIP] = archive_read_support_format_zip,
                                                     [RA_LHA] = archive_read_support_format_lha,
                                                     [RA_SEVEN_ZIP] = archive_read_support_format_7zip,
                                                     [RA_TAR] = archive_read_support_format_tar};
  gboolean can_seek = self->stream->seek != NULL;
  return readers[self->format](self->archive) == ARCHIVE_OK &&
         archive_read_set_seek_callback(self->archive, can_seek ? seek : NULL) == ARCHIVE_OK &&
         archive_read_open2(self->archive, self, NULL, read_more, can_seek ? skip : NULL, NULL) == ARCHIVE_OK;
}

RaUnpacker *ra_libarchive_unpacker_new(RaStream *stream, RaPackedFormat format, GError **error) {
  Reader *self = g_new0(Reader, 1);
  self->unpacker = (RaUnpacker){.next = next_entry, .read = read_entry, .free = free_reader};
  self->archive = archive_read_new();
  self->format = format;
  self->stream = stream;
  gpointer outer = ra_enter_utf8_locale();
  gboolean is_open = open_archive(self);
  ra_leave_utf8_locale(outer);
  if (is_open)
    return &self->unpacker;
  fail(self, error);
  free_reader(&self->unpacker);
  return NULL;
}
#else
RaUnpacker *ra_libarchive_unpacker_new(RaStream *stream, RaPackedFormat format, GError **error) {
  ra_stream_free(stream);
  return ra_fail_null(error, UNSUPPORTED,
                      "this archive needs libarchive, which this build was made without: unpack it first");
}
#endif
