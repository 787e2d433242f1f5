#include "infinity/names/query.h"

#include <stdlib.h>
#include <string.h>

#include "core/names.h"

#define RIGHT_QUOTATION_MARK 0x2019 /* the games' apostrophe, which no keyboard has */

GStrv ra_name_words(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *folded = g_utf8_casefold(valid, -1);
  g_autofree char *decomposed = g_utf8_normalize(folded, -1, G_NORMALIZE_NFKD);
  g_autoptr(GString) word = g_string_new(NULL);
  GPtrArray *words = g_ptr_array_new();
  for (const char *next = decomposed;; next = g_utf8_next_char(next)) {
    gunichar c = g_utf8_get_char(next);
    gboolean ends_word = !c || g_unichar_isspace(c) || c == '_' || c == '*';
    if (!ends_word && !g_unichar_ismark(c))
      g_string_append_unichar(word, c == RIGHT_QUOTATION_MARK ? '\'' : c);
    if (ends_word && word->len)
      g_ptr_array_add(words, g_strdup(word->str));
    if (ends_word)
      g_string_truncate(word, 0);
    if (!c)
      break;
  }
  g_ptr_array_sort(words, ra_compare_names);
  g_ptr_array_add(words, NULL);
  return (GStrv)g_ptr_array_free(words, FALSE);
}

/* Punctuation ends a word too, as in "Half-Ogre". */
static gboolean has_whole_word(const char *text, const char *word) {
  for (const char *found = strstr(text, word); found; found = strstr(found + 1, word)) {
    gboolean starts_word = found == text || !g_unichar_isalnum(g_utf8_get_char(g_utf8_prev_char(found)));
    if (starts_word && !g_unichar_isalnum(g_utf8_get_char(found + strlen(word))))
      return TRUE;
  }
  return FALSE;
}

RaNameMatch ra_name_match(GStrv words, const char *name) {
  g_auto(GStrv) own = ra_name_words(name);
  if (g_strv_equal((const char *const *)words, (const char *const *)own))
    return RA_NAME_IS_WHOLE;
  g_autofree char *joined = g_strjoinv(" ", own);
  RaNameMatch match = RA_NAME_HAS_ALL_WORDS;
  for (char **word = words; *word; word++) {
    if (!strstr(joined, *word))
      return RA_NAME_DIFFERS;
    if (!has_whole_word(joined, *word))
      match = RA_NAME_HAS_PARTS;
  }
  return match;
}
