/* The C library knows neither UTF-8 nor which file is which, so this goes to Win32's wide functions. */
#include "core/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#define MOST_AT_ONCE (1U << 30)
#define LONGEST_PATH 32768
#define MICROSECONDS_BEFORE_1970 G_GINT64_CONSTANT(11644473600000000)
#define MOST_TRIES 100

static gboolean fail(void) {
  switch (GetLastError()) {
  case ERROR_FILE_NOT_FOUND:
  case ERROR_PATH_NOT_FOUND:
  case ERROR_INVALID_DRIVE:
  case ERROR_BAD_NETPATH:
  case ERROR_BAD_NET_NAME:
  case ERROR_INVALID_NAME:
  case ERROR_DIRECTORY:
    errno = ENOENT;
    break;
  case ERROR_ACCESS_DENIED:
    errno = EACCES;
    break;
  case ERROR_SHARING_VIOLATION:
  case ERROR_LOCK_VIOLATION:
    errno = EBUSY;
    break;
  case ERROR_FILE_EXISTS:
  case ERROR_ALREADY_EXISTS:
    errno = EEXIST;
    break;
  case ERROR_DISK_FULL:
  case ERROR_HANDLE_DISK_FULL:
    errno = ENOSPC;
    break;
  case ERROR_WRITE_PROTECT:
    errno = EROFS;
    break;
  case ERROR_BROKEN_PIPE:
  case ERROR_NO_DATA:
    errno = EPIPE;
    break;
  case ERROR_FILENAME_EXCED_RANGE:
    errno = ENAMETOOLONG;
    break;
  default:
    errno = EIO;
  }
  return FALSE;
}

/* What is not UTF-8 becomes a name that no file has. */
static wchar_t *widen(const char *path) {
  wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
  return wide ? wide : g_new0(wchar_t, 1);
}

static HANDLE handle_of(int fd) {
  return (HANDLE)_get_osfhandle(fd);
}

static HANDLE create(const char *path, DWORD access, DWORD disposition, DWORD flags) {
  g_autofree wchar_t *wide = widen(path);
  HANDLE file =
      CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, disposition, flags, NULL);
  if (file == INVALID_HANDLE_VALUE)
    fail();
  return file;
}

static int descriptor_for(HANDLE file) {
  int fd = file == INVALID_HANDLE_VALUE ? -1 : _open_osfhandle((intptr_t)file, _O_BINARY | _O_NOINHERIT);
  if (fd < 0 && file != INVALID_HANDLE_VALUE)
    CloseHandle(file);
  return fd;
}

char *ra_path_from_user(const char *path) {
  g_autofree char *slashed = g_strdelimit(g_strdup(path), "\\\"", '/'); /* "C:\BG2\" reaches us as C:\BG2" */
  if (g_str_has_prefix(slashed, "//?/UNC/"))
    return g_strconcat("/", slashed + strlen("//?/UNC"), NULL);
  const char *start = slashed + (g_str_has_prefix(slashed, "//?/") ? strlen("//?") : 0);
  if (start[0] == '/' && g_ascii_isalpha(start[1]) && start[2] == ':')
    start++;
  if (!g_ascii_isalpha(start[0]) || start[1] != ':' || start[2] == '/')
    return g_strdup(start);
  g_autofree wchar_t *folder = g_new0(wchar_t, LONGEST_PATH); /* G:name is from that drive's working folder */
  GetFullPathNameW((wchar_t[]){(wchar_t)start[0], ':', 0}, LONGEST_PATH, folder, NULL);
  g_autofree char *narrow = g_utf16_to_utf8(folder, -1, NULL, NULL, NULL);
  return narrow ? ra_path_join(g_strdelimit(narrow, "\\", '/'), start + 2) : g_strdup(start);
}

char *ra_path_absolute(const char *path) {
  g_autofree char *here = g_get_current_dir();
  gboolean lacks_drive = path[0] == '/' && path[1] != '/' && here[1] == ':';
  g_autofree char *whole = g_strdup_printf("%.*s%s", lacks_drive ? 2 : 0, here, path);
  return g_strdelimit(g_canonicalize_filename(whole, here), "\\", '/');
}

static char *path_of_handle(HANDLE file) {
  g_autofree wchar_t *wide = g_new(wchar_t, LONGEST_PATH);
  DWORD length = GetFinalPathNameByHandleW(file, wide, LONGEST_PATH, 0);
  g_autofree char *path = length && length < LONGEST_PATH ? g_utf16_to_utf8(wide, -1, NULL, NULL, NULL) : NULL;
  return path ? ra_path_from_user(path) : NULL;
}

char *ra_path_resolved(const char *path) {
  HANDLE file = create(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
  if (file == INVALID_HANDLE_VALUE)
    return NULL;
  char *resolved = path_of_handle(file);
  CloseHandle(file);
  return resolved ? resolved : ra_path_absolute(path);
}

char *ra_path_of_descriptor(int fd) {
  char *path = path_of_handle(handle_of(fd));
  return path ? path : g_strdup("");
}

static gboolean is_device(const char *name) {
  g_autofree char *stem = g_strchomp(g_ascii_strup(name, (gssize)strcspn(name, ".")));
  if (g_str_has_prefix(stem, "COM") || g_str_has_prefix(stem, "LPT"))
    return g_utf8_strlen(stem, -1) == 4 && g_utf8_strchr("0123456789¹²³", -1, g_utf8_get_char(stem + 3));
  return g_strv_contains((const char *const[]){"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$", NULL}, stem);
}

char *ra_name_for_file(char *name) {
  g_autofree char *given = name;
  g_autofree char *text = g_utf8_validate(given, -1, NULL)
                              ? g_strdup(given)
                              : g_convert(given, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
  char *last = *text ? g_strdelimit(text, ":*?\"<>|", '_') + strlen(text) - 1 : text;
  if (*last == '.' || *last == ' ')
    *last = '_';
  return g_strconcat(is_device(text) ? "_" : "", text, NULL);
}

static gboolean describe(HANDLE file, RaStatus *status) {
  BY_HANDLE_FILE_INFORMATION facts;
  *status = (RaStatus){RA_FILE_STREAM};
  if (GetFileType(file) == FILE_TYPE_CHAR || GetFileType(file) == FILE_TYPE_PIPE)
    return TRUE;
  if (!GetFileInformationByHandle(file, &facts))
    return fail();
  gint64 written = (gint64)facts.ftLastWriteTime.dwHighDateTime << 32 | facts.ftLastWriteTime.dwLowDateTime;
  *status = (RaStatus){facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? RA_FILE_FOLDER : RA_FILE_REGULAR,
                       (guint64)facts.nFileSizeHigh << 32 | facts.nFileSizeLow, written / 10 - MICROSECONDS_BEFORE_1970,
                       facts.dwVolumeSerialNumber, (guint64)facts.nFileIndexHigh << 32 | facts.nFileIndexLow};
  g_autofree char *path = status->inode == 0 || status->inode == G_MAXUINT64 ? path_of_handle(file) : NULL;
  for (const char *next = path; next && *next; next++) /* some network drives do not number their files */
    status->inode = (status->inode ^ (guchar)*next) * G_GUINT64_CONSTANT(0x100000001B3);
  return TRUE;
}

static gboolean describe_path(const char *path, DWORD flags, RaStatus *status) {
  HANDLE file = create(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | flags);
  if (file == INVALID_HANDLE_VALUE)
    return FALSE;
  gboolean good = describe(file, status);
  FILE_ATTRIBUTE_TAG_INFO tag;
  if (flags && GetFileInformationByHandleEx(file, FileAttributeTagInfo, &tag, sizeof tag) &&
      tag.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT && IsReparseTagNameSurrogate(tag.ReparseTag))
    status->type = RA_FILE_LINK;
  CloseHandle(file);
  return good;
}

gboolean ra_status(const char *path, RaStatus *status) {
  return describe_path(path, 0, status);
}

gboolean ra_status_of_link(const char *path, RaStatus *status) {
  return describe_path(path, FILE_FLAG_OPEN_REPARSE_POINT, status);
}

gboolean ra_status_of_descriptor(int fd, RaStatus *status) {
  return describe(handle_of(fd), status);
}

int ra_open(const char *path, RaOpenMode mode) {
  DWORD disposition = mode == RA_OPEN_NEW ? CREATE_NEW : mode == RA_OPEN_EMPTIED ? TRUNCATE_EXISTING : OPEN_EXISTING;
  return descriptor_for(create(path, mode < RA_OPEN_WRITE ? GENERIC_READ : GENERIC_WRITE, disposition, 0));
}

int ra_open_unique(char *pattern) {
  return g_mkstemp_full(pattern, O_WRONLY | O_BINARY | O_NOINHERIT, 0666);
}

int ra_unnamed_file(GError **error) {
  int fd = -1;
  errno = EEXIST;
  for (int i = 0; i < MOST_TRIES && fd < 0 && errno == EEXIST; i++) {
    g_autofree char *path = g_strdup_printf("%s\\retroanim-%08x", g_get_tmp_dir(), g_random_int());
    fd = descriptor_for(
        create(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE));
  }
  if (fd < 0)
    g_set_error(error, G_FILE_ERROR, ra_file_error_of(errno), "cannot make a file in %s: %s", g_get_tmp_dir(),
                g_strerror(errno));
  return fd;
}

/* A transfer at an offset moves the position, so that is put back. */
static gssize transfer(int fd, gint64 offset, void *in, const void *out, gsize size) {
  HANDLE file = handle_of(fd);
  OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
  OVERLAPPED *at = offset == RA_POSITION ? NULL : &place;
  LARGE_INTEGER position;
  if (at && !SetFilePointerEx(file, (LARGE_INTEGER){0}, &position, FILE_CURRENT)) {
    fail();
    return -1;
  }
  DWORD done = 0, wanted = (DWORD)MIN(size, MOST_AT_ONCE);
  gboolean good = out ? WriteFile(file, out, wanted, &done, at) : ReadFile(file, in, wanted, &done, at);
  if (!good && !out && (GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE))
    good = TRUE; /* the end of a file or of a pipe is a read of nothing */
  if (!good)
    fail();
  if (at)
    SetFilePointerEx(file, position, NULL, FILE_BEGIN);
  return good ? (gssize)done : -1;
}

gssize ra_read_at(int fd, gint64 offset, void *data, gsize size) {
  return transfer(fd, offset, data, NULL, size);
}

gssize ra_write_at(int fd, gint64 offset, const void *data, gsize size) {
  return transfer(fd, offset, NULL, data, size);
}

gboolean ra_wait_for_input(int fd, guint milliseconds) {
  gint64 end = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
  for (DWORD waiting; PeekNamedPipe(handle_of(fd), NULL, 0, NULL, &waiting, NULL) && waiting == 0; Sleep(1))
    if (g_get_monotonic_time() > end)
      return FALSE;
  return TRUE;
}

gboolean ra_sync(int fd) {
  return FlushFileBuffers(handle_of(fd)) || GetLastError() == ERROR_INVALID_FUNCTION || fail();
}

static gboolean move(const char *from, const char *to, DWORD flags) {
  g_autofree wchar_t *wide_from = widen(from);
  g_autofree wchar_t *wide_to = widen(to);
  return MoveFileExW(wide_from, wide_to, flags) || fail();
}

gboolean ra_rename(const char *from, const char *to) {
  return move(from, to, MOVEFILE_REPLACE_EXISTING);
}

gboolean ra_rename_if_free(const char *from, const char *to) {
  return move(from, to, 0);
}

gboolean ra_folder_is_writable(const char *folder) {
  HANDLE file = create(folder, FILE_ADD_FILE, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
  return file != INVALID_HANDLE_VALUE && CloseHandle(file);
}

GFileError ra_file_error_of(int cause) {
  return g_file_error_from_errno(cause);
}
