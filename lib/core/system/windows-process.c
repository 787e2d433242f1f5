#include "core/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

#include <bcrypt.h>
#include <shellapi.h>

#include "core/names.h"
#include "core/text.h"

static gint is_catching, has_caught;
static UINT outer_code_page;

static void restore_console(void) {
  (void)fflush(NULL);
  SetConsoleOutputCP(outer_code_page);
}

static BOOL WINAPI on_event(DWORD event) {
  if (!g_atomic_int_get(&is_catching)) {
    SetConsoleOutputCP(outer_code_page);
    return FALSE;
  }
  g_atomic_int_set(&has_caught, TRUE);
  if (event >= CTRL_CLOSE_EVENT)
    Sleep(INFINITE); /* the process ends when this returns, and has a few seconds to clean up until then */
  return TRUE;
}

/* The locale stays "C", in which libarchive leaves the bytes of names alone. */
char **ra_start_process(char **argv) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    _setmode(fd, _O_BINARY);
  outer_code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8))
    (void)atexit(restore_console);
  DWORD mode;
  if (GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode))
    SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  SetConsoleCtrlHandler(on_event, TRUE);
  return g_win32_get_command_line();
}

/* Brackets are ordinary letters in these names. A part that matches nothing gives nothing. */
static void expand_below(const char *folder, char **parts, GPtrArray *paths) {
  g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) pattern = g_string_new(*parts);
  g_string_replace(pattern, "[", "[[]", 0);
  g_autoptr(GDir) dir = strpbrk(*parts, "*?") ? g_dir_open(*folder ? folder : ".", 0, NULL) : NULL;
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    if (ra_text_matches(pattern->str, name))
      g_ptr_array_add(found, ra_path_join(folder, name));
  if (!strpbrk(*parts, "*?"))
    g_ptr_array_add(found, ra_path_join(folder, *parts));
  g_ptr_array_sort(found, ra_compare_names);
  for (guint i = 0; i < found->len; i++)
    if (parts[1])
      expand_below(found->pdata[i], parts + 1, paths);
    else if (g_file_test(found->pdata[i], G_FILE_TEST_EXISTS))
      g_ptr_array_add(paths, g_strdup(found->pdata[i]));
}

void ra_expand_operand(const char *operand, GPtrArray *paths) {
  g_autofree char *path = ra_path_from_user(operand);
  const char *rest = g_path_is_absolute(path) ? g_path_skip_root(path) : path;
  guint before = paths->len;
  if (rest && strpbrk(rest, "*?")) {
    g_autofree char *root = g_strndup(path, (gsize)(rest - path));
    g_auto(GStrv) parts = g_strsplit(rest, "/", -1);
    expand_below(root, parts, paths);
  }
  if (paths->len == before)
    g_ptr_array_add(paths, g_steal_pointer(&path));
}

gboolean ra_is_terminal(int fd) {
  DWORD mode;
  return GetConsoleMode((HANDLE)_get_osfhandle(fd), &mode) &&
         (fd != STDERR_FILENO || mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void ra_keep_window(void) {
  DWORD processes[2];
  if (GetConsoleProcessList(processes, G_N_ELEMENTS(processes)) != 1 || !ra_is_terminal(STDIN_FILENO))
    return;
  ra_catch_interrupts(FALSE);
  (void)fputs("\nPress Enter to close this window.\n", stderr);
  (void)getchar();
}

void ra_catch_interrupts(gboolean catches) {
  g_atomic_int_set(&is_catching, catches);
}

gboolean ra_is_interrupted(void) {
  return g_atomic_int_get(&has_caught);
}

void ra_pass_on_interrupt(void) {
  if (!ra_is_interrupted())
    return;
  restore_console();
  ExitProcess(STATUS_CONTROL_C_EXIT);
}

gboolean ra_random_bytes(guint8 *out, gsize count) {
  errno = EIO;
  return BCryptGenRandom(NULL, out, (ULONG)count, BCRYPT_USE_SYSTEM_PREFERRED_RNG) == 0;
}

gboolean ra_open_in_browser(const char *address) {
  enum { LAST_ERROR = 32 };
  return (INT_PTR)ShellExecuteA(NULL, "open", address, NULL, NULL, SW_SHOWNORMAL) > LAST_ERROR;
}
