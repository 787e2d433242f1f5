#include "archive/charset.h"

#include "core/text.h"

#define JAPANESE "CP932"

static gboolean is_lead_byte(guchar byte) {
  return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC);
}

/* Hiragana, katakana, and the first level of kanji. */
static gboolean is_everyday_letter(guchar lead, guchar trail) {
  guint code = (guint)lead << 8 | trail;
  return (code >= 0x829F && code <= 0x8396) || (code >= 0x889F && code <= 0x9872);
}

/* NULL if it is not valid there. libarchive may have taken a letter's second byte for a backslash, and changed it. */
static char *as_japanese(const char *path) {
  g_autofree char *restored = g_strdup(path);
  for (char *next = restored; *next; next++)
    if (is_lead_byte((guchar)*next) && next[1] && *++next == '/')
      *next = '\\';
  return g_convert(restored, -1, "UTF-8", JAPANESE, NULL, NULL, NULL);
}

/* An accented letter and the one after it often make a valid kanji too, but that then stands alone in a Latin word. */
static gboolean looks_japanese(const char *path) {
  for (const guchar *next = (const guchar *)path; *next;) {
    const guchar *start = next;
    guint letters = 0, everyday_letters = 0, high_bytes = 0;
    for (; *next >= 0x80; letters++) {
      gboolean is_pair = is_lead_byte(next[0]) && next[1];
      everyday_letters += is_pair && is_everyday_letter(next[0], next[1]);
      high_bytes += is_pair && next[1] >= 0x80 ? 2 : 1;
      next += is_pair ? 2 : 1;
    }
    if (letters == 0) {
      next++;
      continue;
    }
    gboolean follows_latin = start > (const guchar *)path && g_ascii_isalpha(start[-1]);
    gboolean is_in_latin_word = follows_latin || g_ascii_islower(next[-1]) || g_ascii_isalpha(next[0]);
    gboolean is_long = high_bytes > 2 && (high_bytes == (guint)(next - start) || !is_in_latin_word);
    if (is_long || everyday_letters >= 2 || (everyday_letters == 1 && !is_in_latin_word))
      return TRUE;
  }
  return FALSE;
}

void ra_decode_paths(GPtrArray *paths, const char *western) {
  /* Japanese names may have a lone kanji among Latin letters too, so a few clear ones decide. */
  guint japanese = 0, impossible = 0, unclear = 0;
  for (guint i = 0; i < paths->len; i++) {
    if (g_utf8_validate(paths->pdata[i], -1, NULL))
      continue;
    g_autofree char *decoded = as_japanese(paths->pdata[i]);
    if (!decoded)
      impossible++;
    else if (looks_japanese(paths->pdata[i]))
      japanese++;
    else
      unclear++;
  }
  gboolean is_japanese = japanese > impossible && 4 * japanese > unclear;
  for (guint i = 0; i < paths->len; i++) {
    char *stored = paths->pdata[i];
    if (g_utf8_validate(stored, -1, NULL))
      continue;
    char *decoded = is_japanese ? as_japanese(stored) : NULL;
    paths->pdata[i] = decoded ? decoded : ra_text_decode(stored, strlen(stored), western);
    g_free(stored);
  }
}
