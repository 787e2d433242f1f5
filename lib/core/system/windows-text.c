#include "core/system.h"

#include <string.h>

#define PLAIN G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+./:"

/* A byte that is not UTF-8 stands for itself. */
static gunichar take(const char **text) {
  gunichar c = g_utf8_get_char_validated(*text, -1);
  gunichar byte = (guchar)(*text)[0];
  *text = g_unichar_validate(c) ? g_utf8_next_char(*text) : *text + 1;
  return g_unichar_validate(c) ? c : byte;
}

/* Moves past the pattern's next item, which is not a star. */
static gboolean item_matches(const char **pattern, gunichar c) {
  gunichar own = take(pattern);
  gboolean is_negated = own == '[' && (**pattern == '!' || **pattern == '^'), is_listed = FALSE;
  const char *item = *pattern + is_negated, *end = own == '[' && *item ? strchr(item + 1, ']') : NULL;
  if (!end)
    return own == '?' || own == c;
  while (item < end) {
    gunichar low = take(&item), high = low;
    if (*item == '-' && item + 1 < end) {
      item++;
      high = take(&item);
    }
    is_listed |= c >= low && c <= high;
  }
  *pattern = end + 1;
  return is_listed != is_negated;
}

gboolean ra_glob_matches(const char *pattern, const char *name) {
  const char *after_star = NULL, *covered = NULL;
  while (*name) {
    if (*pattern == '*') {
      after_star = ++pattern;
      covered = name;
    } else if (!*pattern || !item_matches(&pattern, take(&name))) {
      if (!after_star)
        return FALSE;
      take(&covered);
      pattern = after_star;
      name = covered;
    }
  }
  return !pattern[strspn(pattern, "*")];
}

const void *ra_find_bytes(const void *data, gsize size, const void *wanted, gsize length) {
  for (gsize at = 0; at + length <= size; at++)
    if (memcmp((const char *)data + at, wanted, length) == 0)
      return (const char *)data + at;
  return NULL;
}

gpointer ra_enter_utf8_locale(void) {
  return NULL;
}

void ra_leave_utf8_locale(gpointer outer) {}

/* cmd expands %NAME% within quotes too, so each percent sign stands outside them: no variable has a quote in its name.
 */
char *ra_shell_quote(const char *word) {
  if (*word && !word[strspn(word, PLAIN)])
    return g_strdup(word);
  GString *text = g_string_new(word);
  g_string_replace(text, "\"", "\"\"", 0);
  g_string_replace(text, "%", "\"%\"", 0);
  return g_string_free(g_string_append_c(g_string_prepend_c(text, '"'), '"'), FALSE);
}
