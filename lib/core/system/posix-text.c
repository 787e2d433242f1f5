#include "core/system.h"

#include <fnmatch.h>
#include <locale.h>
#include <string.h>

#include "core/text.h"

#define PLAIN G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+./,:"

gboolean ra_glob_matches(const char *pattern, const char *name) {
  return fnmatch(pattern, name, 0) == 0;
}

const void *ra_find_bytes(const void *data, gsize size, const void *wanted, gsize length) {
  return memmem(data, size, wanted, length);
}

static gpointer make_locale(gpointer unused) {
  return newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
}

gpointer ra_enter_utf8_locale(void) {
  static GOnce once = G_ONCE_INIT;
  return uselocale(g_once(&once, make_locale, NULL));
}

void ra_leave_utf8_locale(gpointer outer) {
  uselocale(outer);
}

char *ra_shell_quote(const char *word) {
  if (*word && !word[strspn(word, PLAIN)])
    return g_strdup(word);
  g_autofree char *printable = ra_text_printable(word);
  if (g_str_equal(printable, word))
    return g_shell_quote(word);
  GString *text = g_string_new("$'");
  for (; *word; word++)
    g_string_append_printf(text, strchr(PLAIN, *word) ? "%c" : "\\%03o", (guchar)*word);
  return g_string_free(g_string_append_c(text, '\''), FALSE);
}
