#include "infinity/text.h"

#define MAX_LINE 4096
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

GBytes *ra_table_read(RaSource *source, const char *stem, const char *extension) {
  return ra_resource_read(source, stem, extension);
}

RaReader ra_text_start(RaReader text) {
  if (RA_SEES(&text, BYTE_ORDER_MARK))
    ra_skip(&text, strlen(BYTE_ORDER_MARK));
  return text;
}

static gboolean read_line(RaReader *text, gboolean ends_at_return, GString *line) {
  g_string_truncate(line, 0);
  while (ra_reader_left(text)) {
    char c = (char)ra_read_u8(text);
    gboolean ends_line = c == '\n' || (c == '\r' && ends_at_return);
    if (ends_line && line->len)
      break;
    gboolean is_leading_space = line->len == 0 && g_ascii_isspace(c);
    if (c && !is_leading_space && line->len < MAX_LINE)
      g_string_append_c(line, c);
  }
  g_string_truncate(line, strlen(g_strchomp(line->str)));
  return line->len > 0;
}

gboolean ra_read_line(RaReader *text, GString *line) {
  return read_line(text, TRUE, line);
}

GStrv ra_read_row(RaReader *text) {
  /* Real tables have stray carriage returns within a line. One ends a line only in a file that has no other ending. */
  gboolean has_line_feeds = text->size > 0 && memchr(text->data, '\n', text->size);
  g_autoptr(GString) line = g_string_new(NULL);
  read_line(text, !has_line_feeds, line);
  g_auto(GStrv) pieces = g_strsplit_set(line->str, " \t\r", -1);
  GPtrArray *words = g_ptr_array_new();
  for (char **piece = pieces; *piece; piece++)
    if (**piece)
      g_ptr_array_add(words, g_strdup(*piece));
  g_ptr_array_add(words, NULL);
  return (GStrv)g_ptr_array_free(words, FALSE);
}
