#include "site/shell.h"

#include <string.h>

#include "core/text.h"

#define PLAIN G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+./,:"

char *cli_shell_quote(const char *word) {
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
