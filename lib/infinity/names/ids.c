#include "infinity/names/ids.h"

#include "infinity/names/tlk.h"
#include "infinity/text.h"

GHashTable *ra_ids_read(RaSource *source, const char *stem) {
  GHashTable *symbols = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GBytes) file = ra_table_read(source, stem, ".IDS");
  if (!file)
    return symbols;
  RaReader text = ra_text_start(ra_reader_of(file));
  g_autoptr(GString) line = g_string_new(NULL);
  while (ra_read_line(&text, line)) {
    char *rest;
    guint64 number = g_ascii_strtoull(line->str, &rest, g_ascii_strncasecmp(line->str, "0x", 2) == 0 ? 16 : 10);
    if (!g_ascii_isdigit(*line->str) || !g_ascii_isspace(*rest) || number > G_MAXUINT16 ||
        g_hash_table_contains(symbols, GUINT_TO_POINTER(number)))
      continue;
    const char *comment = strstr(rest, "//");
    char *symbol = ra_name_from_text(rest, comment ? (gsize)(comment - rest) : strlen(rest), TRUE);
    if (symbol)
      g_hash_table_insert(symbols, GUINT_TO_POINTER(number), symbol);
  }
  return symbols;
}
