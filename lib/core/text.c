#include "core/text.h"

#include "core/system.h"

#define MAX_LISTED_RUNS 32

gboolean ra_text_is_harmless(gunichar c) {
  GUnicodeType type = g_unichar_type(c);
  return type != G_UNICODE_CONTROL && type != G_UNICODE_FORMAT && type != G_UNICODE_LINE_SEPARATOR &&
         type != G_UNICODE_PARAGRAPH_SEPARATOR;
}

char *ra_text_from_latin1(const guint8 *bytes, gsize length) {
  GString *text = g_string_new(NULL);
  for (gsize i = 0; i < length && bytes[i]; i++)
    g_string_append_unichar(text, ra_text_is_harmless(bytes[i]) ? bytes[i] : ' ');
  return g_strstrip(g_string_free(text, FALSE));
}

char *ra_text_printable(const char *text) {
  GString *result = g_string_new(NULL);
  while (*text) {
    gunichar c = g_utf8_get_char_validated(text, -1);
    if (g_unichar_validate(c) && ra_text_is_harmless(c)) {
      g_string_append_unichar(result, c);
      text = g_utf8_next_char(text);
    } else {
      g_string_append_printf(result, "\\x%02x", (guchar)*text++);
    }
  }
  return g_string_free(result, FALSE);
}

char *ra_text_numbers(const GArray *numbers) {
  const guint *number = (const guint *)numbers->data;
  GString *text = g_string_new(numbers->len ? "" : "none");
  for (guint first = 0, runs = 0; first < numbers->len; runs++) {
    if (runs == MAX_LISTED_RUNS) {
      g_string_append_printf(text, " ... %u", number[numbers->len - 1]);
      break;
    }
    guint last = first;
    while (last + 1 < numbers->len && number[last + 1] == number[last] + 1)
      last++;
    g_string_append_printf(text, "%s%u", first ? ", " : "", number[first]);
    if (last > first)
      g_string_append_printf(text, "-%u", number[last]);
    first = last + 1;
  }
  return g_string_free(text, FALSE);
}

char *ra_text_list(const GPtrArray *words) {
  GString *text = g_string_new(words->len ? "" : "none");
  for (guint i = 0; i < words->len; i++)
    g_string_append_printf(text, "%s%s", i ? ", " : "", (const char *)words->pdata[i]);
  return g_string_free(text, FALSE);
}

char *ra_text_fold_case(const char *name) {
  if (g_str_is_ascii(name))
    return g_ascii_strdown(name, -1);
  /* Old mods are unpacked with their names in Latin-1, while the games' files name them in what becomes UTF-8. */
  g_autoptr(GString) valid = g_string_new(NULL);
  for (const char *end; !g_utf8_validate(name, -1, &end); name = end + 1) {
    g_string_append_len(valid, name, end - name);
    g_string_append_unichar(valid, (guchar)*end);
  }
  g_string_append(valid, name);
  return g_utf8_casefold(valid->str, -1);
}

gboolean ra_text_matches(const char *pattern, const char *name) {
  g_autofree char *folded_pattern = ra_text_fold_case(pattern);
  g_autofree char *folded_name = ra_text_fold_case(name);
  return ra_glob_matches(folded_pattern, folded_name);
}

char *ra_text_decode(const char *text, gsize length, const char *charset) {
  char *plain = g_strndup(text, length);
  if (g_str_is_ascii(plain))
    return plain;
  g_free(plain);
  char *decoded = g_convert(text, (gssize)length, "UTF-8", charset, NULL, NULL, NULL);
  return decoded ? decoded : g_strndup(text, length);
}

char *ra_text_join_path(char *const *parts) {
  GString *path = g_string_new(NULL);
  for (; *parts; parts++)
    if (**parts && !g_str_equal(*parts, "."))
      g_string_append_printf(path, "%s%s", path->len ? "/" : "", *parts);
  return g_string_free(path, FALSE);
}
