#include "site/render.h"

#include <glib/gstdio.h>

#include "cli.h"
#include "config.h"
#include "core/names.h"
#include "core/spool.h"

static gboolean append_file(const char *path, gssize (*put)(gpointer to, const guint8 *data, gsize size), gpointer to,
                            GError **error) {
  int fd = ra_open(path, RA_OPEN_READ);
  guint8 chunk[32768];
  gssize got = -1;
  while (fd >= 0 && (got = ra_read_at(fd, RA_POSITION, chunk, sizeof chunk)) > 0 && put(to, chunk, (gsize)got) == got)
    ;
  gboolean good = got == 0 || cli_fail_errno(error, "keep it in a temporary file");
  if (fd >= 0)
    close(fd);
  return good;
}

static gssize put_in_file(gpointer fd, const guint8 *data, gsize size) {
  return ra_write_all(*(int *)fd, data, size, NULL) ? (gssize)size : -1;
}

#ifdef HAVE_ARCHIVE
#include <archive.h>
#include <archive_entry.h>
#include <errno.h>

static gssize put_in_zip(gpointer zip, const guint8 *data, gsize size) {
  return archive_write_data(zip, data, size);
}

static la_ssize_t take_from_zip(struct archive *zip, void *fd, const void *data, size_t size) {
  return put_in_file(fd, data, size);
}

static gboolean fail_to_zip(struct archive *zip, GError **error) {
  const char *reason = archive_error_string(zip);
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "cannot make a ZIP: %s", reason ? reason : g_strerror(errno));
  return FALSE;
}

static gboolean add_to_zip(struct archive *zip, const char *path, GError **error) {
  RaStatus file = {0};
  g_autofree char *name = g_filename_display_basename(path);
  struct archive_entry *entry = archive_entry_new();
  gboolean good = ra_status(path, &file);
  g_autofree gunichar2 *wide = g_utf8_to_utf16(name, -1, NULL, NULL, NULL);
  if (RA_HAS_UTF8_LOCALE)
    archive_entry_set_pathname(entry, name);
  else
    archive_entry_copy_pathname_w(entry, (const wchar_t *)wide);
  archive_entry_set_mode(entry, AE_IFREG | 0644);
  archive_entry_set_size(entry, (gint64)file.size);
  archive_entry_set_mtime(entry, file.changed / G_TIME_SPAN_SECOND, 0);
  good = (good && archive_write_header(zip, entry) >= ARCHIVE_WARN) || fail_to_zip(zip, error);
  archive_entry_free(entry);
  return good && append_file(path, put_in_zip, zip, error) && !cli_interrupted(error);
}

static gboolean write_zip(const GPtrArray *paths, int fd, GError **error) {
  struct archive *zip = archive_write_new();
  gpointer outer = ra_enter_utf8_locale();
  archive_write_set_format_zip(zip);
  archive_write_set_format_option(zip, "zip", "hdrcharset", "UTF-8");
  archive_write_zip_set_compression_store(zip);
  archive_write_set_bytes_in_last_block(zip, 1);
  gboolean good = archive_write_open(zip, &fd, NULL, take_from_zip, NULL) == ARCHIVE_OK || fail_to_zip(zip, error);
  for (guint i = 0; good && i < paths->len; i++)
    good = add_to_zip(zip, paths->pdata[i], error);
  good = good && (archive_write_close(zip) == ARCHIVE_OK || fail_to_zip(zip, error));
  archive_write_free(zip);
  ra_leave_utf8_locale(outer);
  return good;
}
#else
static gboolean write_zip(const GPtrArray *paths, int fd, GError **error) {
  return ra_fail(error, UNSUPPORTED,
                 "several files need libarchive, which this build was made without: use the command");
}
#endif

static GPtrArray *list_files(const char *folder) {
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    g_ptr_array_add(paths, ra_path_join(folder, name));
  g_ptr_array_sort(paths, ra_compare_names);
  return paths;
}

static gboolean gather(const GPtrArray *paths, const char *stem, CliReply *reply, GError **error) {
  int fd = ra_unnamed_file(error);
  if (fd < 0)
    return FALSE;
  if (!(paths->len == 1 ? append_file(paths->pdata[0], put_in_file, &fd, error) : write_zip(paths, fd, error))) {
    close(fd);
    return FALSE;
  }
  reply->fd = fd;
  reply->size = (guint64)lseek(fd, 0, SEEK_END);
  reply->file_name = paths->len == 1 ? g_path_get_basename(paths->pdata[0]) : g_strconcat(stem, ".zip", NULL);
  return TRUE;
}

gboolean cli_render(const CliWriter *writer, RaMedia *media, CliOutput output, CliReply *reply, GError **error) {
  g_autofree char *folder = g_dir_make_tmp("retroanim-XXXXXX", error);
  if (!folder)
    return FALSE;
  const char *name = output.stem;
  g_autofree char *stem = ra_path_join(folder, name);
  output.stem = stem;
  gboolean good = cli_write(writer, media, output, error) != CLI_OUTPUT_FAILED;
  g_autoptr(GPtrArray) paths = list_files(folder);
  good = good && gather(paths, name, reply, error);
  for (guint i = 0; i < paths->len; i++)
    g_unlink(paths->pdata[i]);
  g_rmdir(folder);
  return good;
}
