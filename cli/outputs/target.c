#include "outputs/target.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "cli.h"
#include "core/spool.h"
#include "core/text.h"

static gboolean fail_on(const char *path, const char *verb, GError **error) {
  int cause = errno;
  g_autofree char *shown = ra_text_printable(g_str_equal(path, "-") ? "to standard output" : path);
  g_autofree char *action = g_strconcat(verb, " ", shown, NULL);
  errno = cause;
  return cli_fail_errno(error, action);
}

static gboolean is_stream(const struct stat *file) {
  return S_ISFIFO(file->st_mode) || S_ISCHR(file->st_mode);
}

/* A path that leads into an archive stands for the archive. */
static gboolean is_at(const struct stat *file, const char *path) {
  struct stat there;
  if (stat(path, &there) == 0)
    return there.st_dev == file->st_dev && there.st_ino == file->st_ino;
  g_autofree char *above = errno == ENOTDIR ? g_path_get_dirname(path) : NULL;
  return above && is_at(file, above);
}

static gboolean is_needed(const struct stat *file, const char *const *needs) {
  for (; needs && *needs; needs++)
    if (is_at(file, *needs))
      return TRUE;
  return FALSE;
}

CliTargetState cli_target_check(const char *path, gboolean force, const CliInputs *inputs, const char *const *needs,
                                GError **error) {
  struct stat file;
  if (g_str_equal(path, "-") || (stat(path, &file) != 0 && lstat(path, &file) != 0) || is_stream(&file))
    return CLI_TARGET_FREE;
  gboolean is_input = cli_inputs_include(inputs, &file) || is_needed(&file, needs);
  if (!is_input && (S_ISREG(file.st_mode) || S_ISLNK(file.st_mode)))
    return force ? CLI_TARGET_FREE : CLI_TARGET_KEPT;
  g_autofree char *shown = ra_text_printable(path);
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_EXIST, "will not write over %s, which is %s", shown,
              is_input ? "an input" : "not a file");
  return CLI_TARGET_REFUSED;
}

CliTarget *cli_target_open(const char *path, GError **error) {
  g_autoptr(CliTarget) target = g_new(CliTarget, 1);
  *target = (CliTarget){g_strdup(path), NULL, -1};
  g_autofree char *folder = g_path_get_dirname(path);
  struct stat file;
  if (g_str_equal(path, "-")) {
    target->fd = dup(STDOUT_FILENO);
  } else if (stat(path, &file) == 0 && is_stream(&file)) {
    target->fd = open(path, O_WRONLY | O_CLOEXEC);
  } else if (g_mkdir_with_parents(folder, 0777) == 0) {
    g_autofree char *temporary = g_build_filename(folder, ".retroanim-XXXXXX.part", NULL);
    target->fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    target->temporary = target->fd >= 0 ? g_steal_pointer(&temporary) : NULL;
  }
  if (target->fd >= 0)
    return g_steal_pointer(&target);
  fail_on(path, "create", error);
  return NULL;
}

gboolean cli_target_write(CliTarget *target, const guint8 *data, gsize size, GError **error) {
  return ra_write_all(target->fd, data, size, NULL) || fail_on(target->path, "write", error);
}

gboolean cli_target_close(CliTarget *target, GError **error) {
  int fd = target->fd;
  target->fd = -1;
  return fd < 0 || close(fd) == 0 || fail_on(target->path, "write", error);
}

/* link() never replaces. Where a file system has no links, looking first has to do. */
static gboolean rename_unless_taken(const char *from, const char *to) {
  if (link(from, to) == 0)
    return unlink(from) == 0;
  struct stat file;
  if (errno != EEXIST && lstat(to, &file) != 0)
    return rename(from, to) == 0;
  errno = EEXIST;
  return FALSE;
}

gboolean cli_target_commit(CliTarget *target, gboolean force, GError **error) {
  if (!cli_target_close(target, error))
    return FALSE;
  if (target->temporary &&
      !(force ? rename(target->temporary, target->path) == 0 : rename_unless_taken(target->temporary, target->path)))
    return fail_on(target->path, "create", error);
  g_clear_pointer(&target->temporary, g_free);
  return TRUE;
}

void cli_target_free(CliTarget *target) {
  cli_target_close(target, NULL);
  if (target->temporary)
    unlink(target->temporary);
  g_free(target->temporary);
  g_free(target->path);
  g_free(target);
}

gboolean cli_write_file(const char *path, const guint8 *data, gsize size, gboolean force, GError **error) {
  g_autoptr(CliTarget) target = cli_target_open(path, error);
  return target && cli_target_write(target, data, size, error) && cli_target_commit(target, force, error);
}
