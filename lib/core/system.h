/* All that differs between systems; core/system has the two ways. Inside the program a path has forward slashes, and on
 * Windows it is UTF-8. What fails here sets errno. */
#pragma once

#include <glib.h>
#include <unistd.h>

#ifdef _WIN32
enum { RA_NAMES_IGNORE_CASE = TRUE, RA_HAS_UTF8_LOCALE = FALSE };
#define RA_HOW_TO_START "Drop a game's folder on retroanim.exe, and its animations open in your browser.\n\n"
#define RA_HOW_TO_GET_VIDEO ". For video on Windows, use retroanim in WSL or build it in MSYS2, as README.txt says"
#else
#include <netinet/in.h>
enum { RA_NAMES_IGNORE_CASE = FALSE, RA_HAS_UTF8_LOCALE = TRUE };
#define RA_HOW_TO_START ""
#define RA_HOW_TO_GET_VIDEO ""
#endif

/* Paths */

static inline char *ra_path_join(const char *folder, const char *name) {
  return g_build_path("/", folder, name, NULL);
}

/* From the way that this system's users and URIs write it. */
char *ra_path_from_user(const char *path);

/* The first goes by the text alone. The second follows links, and is NULL if there is no such file. */
char *ra_path_absolute(const char *path);
char *ra_path_resolved(const char *path);

/* One by which an open file can be opened again, even if it is unnamed. */
char *ra_path_of_descriptor(int fd);

/* Takes a name without slashes or control characters, and returns one that a file can have. */
char *ra_name_for_file(char *name);

/* Files */

typedef enum { RA_FILE_OTHER, RA_FILE_REGULAR, RA_FILE_FOLDER, RA_FILE_LINK, RA_FILE_STREAM } RaFileType;

typedef struct {
  RaFileType type; /* a stream is a pipe or a device */
  guint64 size;
  gint64 changed; /* in microseconds since 1970 */
  guint64 device, inode;
} RaStatus;

/* The second does not follow a last link. */
gboolean ra_status(const char *path, RaStatus *status);
gboolean ra_status_of_link(const char *path, RaStatus *status);
gboolean ra_status_of_descriptor(int fd, RaStatus *status);

/* The same for two paths only if they lead to the same file or folder. */
static inline char *ra_identity_of(const RaStatus *status) {
  return g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, status->device, status->inode);
}

typedef enum {
  RA_OPEN_READ,
  RA_OPEN_READ_AT_ONCE, /* without waiting for a pipe's writer */
  RA_OPEN_WRITE,        /* what exists, as it is */
  RA_OPEN_EMPTIED,      /* what exists */
  RA_OPEN_NEW,
} RaOpenMode;

/* These give a descriptor, or -1. The second is for writing a new file, and fills in its name's XXXXXX. The third makes
 * a temporary one that goes when it is closed. */
int ra_open(const char *path, RaOpenMode mode);
int ra_open_unique(char *pattern);
int ra_unnamed_file(GError **error);

/* As read() and write(), at an offset that leaves the file's position alone, or else at RA_POSITION. */
#define RA_POSITION (-1)
gssize ra_read_at(int fd, gint64 offset, void *data, gsize size);
gssize ra_write_at(int fd, gint64 offset, const void *data, gsize size);

/* Whether a read would not have to wait, by the end of that time. */
gboolean ra_wait_for_input(int fd, guint milliseconds);

/* Has the file reach the disk, if its file system can. */
gboolean ra_sync(int fd);

/* The second never replaces, and may fail on a file system that cannot promise that. */
gboolean ra_rename(const char *from, const char *to);
gboolean ra_rename_if_free(const char *from, const char *to);

gboolean ra_folder_is_writable(const char *folder);

/* It counts a used-up quota as a full disk. */
GFileError ra_file_error_of(int cause);

/* Text */

/* With *, ? and [...]. Letter case counts. */
gboolean ra_glob_matches(const char *pattern, const char *name);

/* The first place where `wanted` is, or NULL. */
const void *ra_find_bytes(const void *data, gsize size, const void *wanted, gsize length);

/* Gives this thread a locale of UTF-8 where there is one, until the second is called with the first's result. */
gpointer ra_enter_utf8_locale(void);
void ra_leave_utf8_locale(gpointer outer);

/* The command's process */

/* Prepares the locale, the terminal and the allocator. Returns the arguments, which last as long as the process. */
char **ra_start_process(char **argv);

/* Adds the paths that an operand means: itself, or its matches where shells leave wildcards to programs. */
void ra_expand_operand(const char *operand, GPtrArray *paths);

/* For a POSIX shell, or for cmd. */
char *ra_shell_quote(const char *word);

gboolean ra_is_terminal(int fd);

/* If the terminal's window would close with the process, waits for the user to have read it. */
void ra_keep_window(void);

/* With `catches`, Ctrl-C and its kin only set what ra_is_interrupted() gives; without, they end the process. A closed
 * pipe or a file that grows too large is a failed write. */
void ra_catch_interrupts(gboolean catches);
gboolean ra_is_interrupted(void);

/* Ends the process as the interrupt that was caught would have, if there was one. */
void ra_pass_on_interrupt(void);

/* From the system's generator, so that nobody can guess them. */
gboolean ra_random_bytes(guint8 *out, gsize count);

/* Whether a program for that could be started. */
gboolean ra_open_in_browser(const char *address);
