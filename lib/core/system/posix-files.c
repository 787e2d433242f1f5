#include "core/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

char *ra_path_from_user(const char *path) {
  return g_strdup(path);
}

char *ra_path_absolute(const char *path) {
  return g_canonicalize_filename(path, NULL);
}

char *ra_path_resolved(const char *path) {
  char *real = realpath(path, NULL), *copy = g_strdup(real);
  free(real);
  return copy;
}

char *ra_path_of_descriptor(int fd) {
  return g_strdup_printf("/dev/fd/%d", fd);
}

char *ra_name_for_file(char *name) {
  return name;
}

static gboolean convert(const struct stat *file, RaStatus *status) {
  mode_t mode = file->st_mode;
  *status = (RaStatus){S_ISREG(mode)                     ? RA_FILE_REGULAR
                       : S_ISDIR(mode)                   ? RA_FILE_FOLDER
                       : S_ISLNK(mode)                   ? RA_FILE_LINK
                       : S_ISFIFO(mode) || S_ISCHR(mode) ? RA_FILE_STREAM
                                                         : RA_FILE_OTHER,
                       (guint64)file->st_size, file->st_ctim.tv_sec * G_TIME_SPAN_SECOND + file->st_ctim.tv_nsec / 1000,
                       file->st_dev, file->st_ino};
  return TRUE;
}

gboolean ra_status(const char *path, RaStatus *status) {
  struct stat file;
  return stat(path, &file) == 0 && convert(&file, status);
}

gboolean ra_status_of_link(const char *path, RaStatus *status) {
  struct stat file;
  return lstat(path, &file) == 0 && convert(&file, status);
}

gboolean ra_status_of_descriptor(int fd, RaStatus *status) {
  struct stat file;
  return fstat(fd, &file) == 0 && convert(&file, status);
}

int ra_open(const char *path, RaOpenMode mode) {
  static const int flags[] = {O_RDONLY, O_RDONLY | O_NONBLOCK, O_WRONLY, O_WRONLY | O_TRUNC,
                              O_WRONLY | O_CREAT | O_EXCL};
  return open(path, flags[mode] | O_CLOEXEC, 0666);
}

int ra_open_unique(char *pattern) {
  return g_mkstemp_full(pattern, O_WRONLY | O_CLOEXEC, 0666);
}

int ra_unnamed_file(GError **error) {
  g_autofree char *path = NULL;
  int fd = g_file_open_tmp("retroanim-XXXXXX", &path, error);
  if (fd >= 0)
    unlink(path);
  return fd;
}

gssize ra_read_at(int fd, gint64 offset, void *data, gsize size) {
  return offset == RA_POSITION ? read(fd, data, size) : pread(fd, data, size, offset);
}

gssize ra_write_at(int fd, gint64 offset, const void *data, gsize size) {
  return offset == RA_POSITION ? write(fd, data, size) : pwrite(fd, data, size, offset);
}

gboolean ra_wait_for_input(int fd, guint milliseconds) {
  return poll(&(struct pollfd){fd, POLLIN, 0}, 1, (int)milliseconds) > 0;
}

gboolean ra_sync(int fd) {
  return fdatasync(fd) == 0 || errno == EINVAL;
}

gboolean ra_rename(const char *from, const char *to) {
  return rename(from, to) == 0;
}

gboolean ra_rename_if_free(const char *from, const char *to) {
  return link(from, to) == 0 && unlink(from) == 0;
}

gboolean ra_folder_is_writable(const char *folder) {
  return access(folder, W_OK | X_OK) == 0;
}

GFileError ra_file_error_of(int cause) {
  return g_file_error_from_errno(cause == EDQUOT ? ENOSPC : cause);
}
