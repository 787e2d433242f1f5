#include "core/system.h"

#include <unistd.h>

gboolean ra_random_bytes(guint8 *out, gsize count) {
  return getentropy(out, count) == 0;
}

/* A browser that this starts is to outlive the Ctrl-C that ends us. */
static void leave_session(gpointer unused) {
  setsid();
}

gboolean ra_open_in_browser(const char *address) {
  const char *const openers[] = {"wslview", "xdg-open", "open"};
  for (gsize i = 0; i < G_N_ELEMENTS(openers); i++)
    if (g_spawn_async(NULL, (char *[]){(char *)openers[i], (char *)address, NULL}, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, leave_session,
                      NULL, NULL, NULL))
      return TRUE;
  return FALSE;
}
