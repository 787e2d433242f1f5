#include "site/render.h"

#include <fcntl.h>
#include <unistd.h>

#include "cli.h"
#include "config.h"
#include "core/names.h"
#include "core/spool.h"

static gboolean append_file(const char *path, gssize (*put)(gpointer to, const guint8 *data, gsize size), gpointer to,
                            GError **error) {
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  guint8 chunk[32768];
  gssize got = -1;
  while (fd >= 0 && (got = read(fd, chunk, sizeof chunk)) > 0 && put(to, chunk, (gsize)got) == got)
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

static gssize put_in_zip(gpointer zip, const guint8 *data, gsize size) {
  return archive_write_data(zip, data, size);
}

static gboolean add_to_zip(struct archive *zip, const char *path, GError **error) {
  struct stat file;
  g_autofree char *name = g_path_get_basename(path);
  struct archive_entry *entry = archive_entry_new();
  gboolean good = stat(path, &file) == 0;
  if (!archive_entry_update_pathname_utf8(entry, name))
    archive_entry_set_pathname(entry, name);
  archive_entry_set_mode(entry, AE_IFREG | 0644);
  archive_entry_set_size(entry, good ? file.st_size : 0);
  archive_entry_set_mtime(entry, good ? file.st_mtime : 0, 0);
  good = (good && archive_write_header(zip, entry) >= ARCHIVE_WARN) || cli_fail_errno(error, "make a ZIP");
  archive_entry_free(entry);
  return good && append_file(path, put_in_zip, zip, error) && !cli_interrupted(error);
}

static gboolean write_zip(const GPtrArray *paths, int fd, GError **error) {
  struct archive *zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_zip_set_compression_store(zip);
  archive_write_set_bytes_in_last_block(zip, 1);
  gboolean good = archive_write_open_fd(zip, fd) == ARCHIVE_OK || cli_fail_errno(error, "make a ZIP");
  for (guint i = 0; good && i < paths->len; i++)
    good = add_to_zip(zip, paths->pdata[i], error);
  good = good && (archive_write_close(zip) == ARCHIVE_OK || cli_fail_errno(error, "make a ZIP"));
  archive_write_free(zip);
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
    g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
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
  g_autofree char *stem = g_build_filename(folder, name, NULL);
  output.stem = stem;
  gboolean good = cli_write(writer, media, output, error) != CLI_OUTPUT_FAILED;
  g_autoptr(GPtrArray) paths = list_files(folder);
  good = good && gather(paths, name, reply, error);
  for (guint i = 0; i < paths->len; i++)
    unlink(paths->pdata[i]);
  rmdir(folder);
  return good;
}
