#include "outputs/target.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>

#include "cli.h"
#include "core/spool.h"
#include "core/text.h"

static gboolean syncs;

gboolean cli_fail_on(const char *path, const char *verb, GError **error) {
  int cause = errno;
  g_autofree char *shown = ra_text_printable(g_str_equal(path, "-") ? "to standard output" : path);
  g_autofree char *action = g_strconcat(verb, " ", shown, NULL);
  errno = cause;
  return cli_fail_errno(error, action);
}

static gboolean is_stream(const RaStatus *file) {
  return file->type == RA_FILE_STREAM;
}

static gboolean is_empty(const RaStatus *file) {
  return file->type == RA_FILE_REGULAR && file->size == 0;
}

gboolean cli_is_stream(const char *path) {
  RaStatus file;
  return g_str_equal(path, "-") || (ra_status(path, &file) && is_stream(&file));
}

/* Whether the folder, or else the nearest above it that exists, takes new files. */
static gboolean is_writable(const char *folder) {
  if (ra_folder_is_writable(folder))
    return TRUE;
  g_autofree char *above = errno == ENOENT ? g_path_get_dirname(folder) : NULL;
  return above && !g_str_equal(above, folder) && is_writable(above);
}

gboolean cli_is_disk_failure(const GError *error, const char *folder) {
  return error->domain == G_FILE_ERROR &&
         (error->code == G_FILE_ERROR_NOSPC || error->code == G_FILE_ERROR_ROFS || !is_writable(folder));
}

void cli_sync_targets(void) {
  syncs = TRUE;
}

/* A path that leads into an archive stands for the archive. */
static gboolean is_at(const RaStatus *file, const char *path) {
  RaStatus there;
  if (ra_status(path, &there))
    return there.device == file->device && there.inode == file->inode;
  g_autofree char *above = errno == ENOTDIR || errno == ENOENT ? g_path_get_dirname(path) : NULL;
  return above && !g_str_equal(above, path) && is_at(file, above);
}

static gboolean is_needed(const RaStatus *file, const GPtrArray *needs) {
  for (guint i = 0; needs && i < needs->len; i++)
    if (is_at(file, needs->pdata[i]))
      return TRUE;
  return FALSE;
}

CliTargetState cli_target_check(const char *path, gboolean force, const CliInputs *inputs, const GPtrArray *needs,
                                GError **error) {
  RaStatus file;
  if (g_str_equal(path, "-") || (!ra_status(path, &file) && !ra_status_of_link(path, &file)) || is_stream(&file))
    return CLI_TARGET_FREE;
  gboolean is_input = cli_inputs_include(inputs, &file) || is_needed(&file, needs);
  if (!is_input && (file.type == RA_FILE_REGULAR || file.type == RA_FILE_LINK))
    return force || (ra_status_of_link(path, &file) && is_empty(&file)) ? CLI_TARGET_FREE : CLI_TARGET_KEPT;
  g_autofree char *shown = ra_text_printable(path);
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_EXIST, "will not write over %s, which is %s", shown,
              is_input ? "an input" : "not a file");
  return CLI_TARGET_REFUSED;
}

CliTarget *cli_target_open(const char *path, GError **error) {
  g_autoptr(CliTarget) target = g_new(CliTarget, 1);
  *target = (CliTarget){g_strdup(path), NULL, -1, -1};
  g_autofree char *folder = g_path_get_dirname(path);
  if (g_str_equal(path, "-")) {
    target->fd = dup(STDOUT_FILENO);
  } else if (cli_is_stream(path)) {
    target->fd = ra_open(path, RA_OPEN_WRITE);
  } else if (g_file_test(folder, G_FILE_TEST_IS_DIR) || g_mkdir_with_parents(folder, 0777) == 0) {
    g_autofree char *temporary = ra_path_join(folder, CLI_TEMPORARY_NAME);
    target->fd = ra_open_unique(temporary);
    target->temporary = target->fd >= 0 ? g_steal_pointer(&temporary) : NULL;
  }
  if (target->fd >= 0)
    return g_steal_pointer(&target);
  cli_fail_on(path, "create", error);
  return NULL;
}

gboolean cli_target_write(CliTarget *target, const guint8 *data, gsize size, GError **error) {
  if (target->stream >= 0)
    return ra_write_all(target->fd, data, size, error) || ra_fail_on_temporary_file(error);
  return ra_write_all(target->fd, data, size, NULL) || cli_fail_on(target->path, "write", error);
}

gboolean cli_target_allow_rewriting(CliTarget *target, GError **error) {
  if (target->temporary)
    return TRUE;
  target->stream = target->fd;
  target->fd = ra_unnamed_file(error);
  return target->fd >= 0 || ra_fail_on_temporary_file(error);
}

gboolean cli_target_rewrite_start(CliTarget *target, const guint8 *data, gsize size, GError **error) {
  return ra_write_all_at(target->fd, 0, data, size, NULL) || cli_fail_on(target->path, "write", error);
}

static gboolean pass_on(CliTarget *target, GError **error) {
  g_autofree guint8 *chunk = g_malloc(RA_MIB);
  gssize got;
  for (gint64 at = 0; (got = ra_read_at(target->fd, at, chunk, RA_MIB)) > 0; at += got)
    if (!ra_write_all(target->stream, chunk, (gsize)got, NULL))
      break;
  return got == 0 || cli_fail_on(target->path, "write", error);
}

static gboolean close_file(CliTarget *target, GError **error) {
  int fd = target->fd;
  target->fd = -1;
  return fd < 0 || close(fd) == 0 || cli_fail_on(target->path, "write", error);
}

/* Where a file system cannot refuse to replace, looking first has to do. */
gboolean cli_put_in_place(const char *from, const char *to, gboolean force) {
  if (force)
    return ra_rename(from, to);
  if (ra_rename_if_free(from, to))
    return TRUE;
  RaStatus file;
  if (!ra_status_of_link(to, &file) || is_empty(&file))
    return ra_rename(from, to);
  errno = EEXIST;
  return FALSE;
}

gboolean cli_target_commit(CliTarget *target, gboolean force, GError **error) {
  if (syncs && target->temporary && !ra_sync(target->fd))
    return cli_fail_on(target->path, "write", error);
  if ((target->stream >= 0 && !pass_on(target, error)) || !close_file(target, error))
    return FALSE;
  if (target->temporary && !cli_put_in_place(target->temporary, target->path, force))
    return cli_fail_on(target->path, "create", error);
  g_clear_pointer(&target->temporary, g_free);
  return TRUE;
}

void cli_target_free(CliTarget *target) {
  close_file(target, NULL);
  if (target->stream >= 0)
    close(target->stream);
  if (target->temporary)
    g_unlink(target->temporary);
  g_free(target->temporary);
  g_free(target->path);
  g_free(target);
}

gboolean cli_write_file(const char *path, GBytes *contents, gboolean force, GError **error) {
  g_autoptr(CliTarget) target = cli_target_open(path, error);
  return target && cli_target_write(target, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), error) &&
         cli_target_commit(target, force, error);
}

gboolean cli_write_into(const char *path, GBytes *contents, GError **error) {
  g_autoptr(CliTarget) target = g_new(CliTarget, 1);
  *target = (CliTarget){g_strdup(path), NULL, cli_is_stream(path) ? -1 : ra_open(path, RA_OPEN_EMPTIED), -1};
  if (target->fd < 0)
    return cli_write_file(path, contents, TRUE, error);
  return cli_target_write(target, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), error) &&
         cli_target_commit(target, TRUE, error);
}

gboolean cli_target_compare(const char *path, GBytes *contents, gboolean force, gboolean *there, GError **error) {
  RaStatus file;
  *there = !force && ra_status_of_link(path, &file) && !is_stream(&file) &&
           (!is_empty(&file) || g_bytes_get_size(contents) == 0);
  g_autoptr(GBytes) existing = *there ? ra_file_read(path, NULL) : NULL;
  return !*there || (existing && g_bytes_equal(existing, contents)) ||
         ra_fail(error, CHOICE, "%s exists with other contents and is kept; --force replaces it", path);
}

gboolean cli_target_lost_race(const GError *error, const char *path, GBytes *contents) {
  gboolean there;
  return g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_EXIST) &&
         cli_target_compare(path, contents, FALSE, &there, NULL) && there;
}
