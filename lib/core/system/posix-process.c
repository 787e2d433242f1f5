#include "core/system.h"

#include <locale.h>
#include <signal.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static gint caught_signal;

/* Each file gets a new encoder. Handing its memory back to the kernel, only to fault it in again for the next, would
 * be a third of the time that small files take. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 16 * 1024 * 1024);
  mallopt(M_TRIM_THRESHOLD, 128 * 1024 * 1024);
  mallopt(M_ARENA_MAX, 1);
#endif
}

char **ra_start_process(char **argv) {
  (void)setlocale(LC_CTYPE, "");
  keep_freed_memory();
  return argv;
}

void ra_expand_operand(const char *operand, GPtrArray *paths) {
  g_ptr_array_add(paths, g_strdup(operand));
}

gboolean ra_is_terminal(int fd) {
  return isatty(fd);
}

void ra_keep_window(void) {}

static void on_signal(int number) {
  g_atomic_int_set(&caught_signal, number);
}

void ra_catch_interrupts(gboolean catches) {
  const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};
  for (gsize i = 0; i < G_N_ELEMENTS(interrupts); i++) {
    struct sigaction before;
    sigaction(interrupts[i], &(struct sigaction){.sa_handler = catches ? on_signal : SIG_DFL}, &before);
    if (interrupts[i] == SIGHUP && before.sa_handler == SIG_IGN) /* nohup */
      sigaction(SIGHUP, &before, NULL);
  }
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
}

gboolean ra_is_interrupted(void) {
  return g_atomic_int_get(&caught_signal) != 0;
}

void ra_pass_on_interrupt(void) {
  int number = g_atomic_int_get(&caught_signal);
  if (number) {
    (void)signal(number, SIG_DFL);
    (void)raise(number);
  }
}

gboolean ra_random_bytes(guint8 *out, gsize count) {
  return getentropy(out, count) == 0;
}

/* A browser that this starts is to outlive the Ctrl-C that ends us. */
static void leave_session(gpointer unused) {
  setsid();
}

gboolean ra_open_in_browser(const char *address) {
  const char *const openers[] = {"wslview", "xdg-open"};
  for (gsize i = 0; i < G_N_ELEMENTS(openers); i++)
    if (g_spawn_async(NULL, (char *[]){(char *)openers[i], (char *)address, NULL}, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, leave_session,
                      NULL, NULL, NULL))
      return TRUE;
  return FALSE;
}
