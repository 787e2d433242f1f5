#include "cs2/table.h"

#include "core/reader.h"
#include "core/text.h"

#define MAX_IMAGES 8
#define MAX_TABLE_SIZE ((gsize)4 * 1024 * 1024)

/* The engine's tables are in code page 932, but an editor may have saved one anew. */
static char *decode(GBytes *table) {
  RaReader file = ra_reader_of(table);
  file = ra_reader_limit(&file, MAX_TABLE_SIZE);
  if (RA_SEES(&file, "\xEF\xBB\xBF"))
    ra_skip(&file, 3);
  gsize size = ra_reader_left(&file);
  const char *text = size ? (const char *)file.data + file.offset : "";
  if (g_utf8_validate_len(text, size, NULL))
    return g_strndup(text, size);
  return ra_text_decode(text, size, RA_SEES(&file, "\xFF\xFE") || RA_SEES(&file, "\xFE\xFF") ? "UTF-16" : "CP932");
}

/* Takes the next field from `line`, trimmed and without its quotes. */
static char *next_field(const char **line, char separator) {
  GString *field = g_string_new(NULL);
  const char *c = *line + strspn(*line, " ");
  gboolean is_quoted = *c == '"';
  for (c += is_quoted; *c && (is_quoted || *c != separator); c++) {
    if (is_quoted && *c == '"' && c[1] != '"')
      is_quoted = FALSE;
    else
      g_string_append_c(field, is_quoted && *c == '"' ? *c++ : *c);
  }
  *line = *c ? c + 1 : c;
  return g_strstrip(g_string_free(field, FALSE));
}

/* The line's image if its script is `wanted`. The engine parts them by a tab, and a spreadsheet by a comma or a
 * semicolon; or it has taken the engine's line for one cell. */
static char *image_for(const char *line, const char *wanted) {
  for (const char *separator = "\t,;"; *separator; separator++) {
    const char *rest = line;
    g_autofree char *image = next_field(&rest, *separator);
    g_autofree char *cell = strchr(image, '\t') ? g_steal_pointer(&image) : NULL;
    if (cell) {
      rest = cell;
      image = next_field(&rest, '\t');
    }
    g_autofree char *script = next_field(&rest, cell ? '\t' : *separator);
    g_autofree char *folded = ra_text_fold_case(script);
    if (*image && *folded && g_str_equal(folded, wanted))
      return g_steal_pointer(&image);
  }
  return NULL;
}

GPtrArray *ra_anm_table_images(GBytes *table, const char *script) {
  GPtrArray *images = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *text = decode(table);
  g_autofree char *wanted = ra_text_fold_case(script);
  const char *end = text + strlen(text);
  g_strdelimit(text, "\r\n", '\0');
  for (char *line = text, *next; images->len < MAX_IMAGES && line < end; line = next) {
    next = line + strlen(line) + 1;
    g_autofree char *image = *line ? image_for(line, wanted) : NULL;
    if (image && !strpbrk(image, "/\\"))
      g_ptr_array_add(images, g_steal_pointer(&image));
  }
  return images;
}
