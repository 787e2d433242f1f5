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

GPtrArray *ra_anm_table_images(GBytes *table, const char *script) {
  GPtrArray *images = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *text = decode(table);
  g_autofree char *wanted = ra_text_fold_case(script);
  for (char *rest = text, *line; images->len < MAX_IMAGES && (line = strsep(&rest, "\r\n"));) {
    char *image = strsep(&line, "\t"), *user = strsep(&line, "\t");
    g_autofree char *folded = user ? ra_text_fold_case(g_strstrip(user)) : NULL;
    if (folded && g_str_equal(folded, wanted) && *g_strstrip(image) && !strpbrk(image, "/\\"))
      g_ptr_array_add(images, g_strdup(image));
  }
  return images;
}
