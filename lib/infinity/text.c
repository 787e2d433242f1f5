#include "infinity/text.h"

#define MAX_LINE 4096
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define SCRAMBLED_MARK "\xFF\xFF"
#define MAX_TABLE_SIZE (4 * RA_MIB)

/* The first Baldur's Gate scrambles some tables with this key, which IESDP publishes. */
static const guint8 scrambling_key[] = {0x88, 0xA8, 0x8F, 0xBA, 0x8A, 0xD3, 0xB9, 0xF5, 0xED, 0xB1, 0xCF, 0xEA, 0xAA,
                                        0xE4, 0xB5, 0xFB, 0xEB, 0x82, 0xF9, 0x90, 0xCA, 0xC9, 0xB5, 0xE7, 0xDC, 0x8E,
                                        0xB7, 0xAC, 0xEE, 0xF7, 0xE0, 0xCA, 0x8E, 0xEA, 0xCA, 0x80, 0xCE, 0xC5, 0xAD,
                                        0xB7, 0xC4, 0xD0, 0x84, 0x93, 0xD5, 0xF0, 0xEB, 0xC8, 0xB4, 0x9D, 0xCC, 0xAF,
                                        0xA5, 0x95, 0xBA, 0x99, 0x87, 0xD2, 0x9D, 0xE3, 0x91, 0xBA, 0x90, 0xCA};

static GBytes *unscramble(RaReader *scrambled) {
  gsize size = ra_reader_left(scrambled);
  guint8 *plain = g_malloc(size);
  for (gsize i = 0; i < size; i++)
    plain[i] = ra_read_u8(scrambled) ^ scrambling_key[i % sizeof scrambling_key];
  return g_bytes_new_take(plain, size);
}

GBytes *ra_table_read(RaSource *source, const char *stem, const char *extension) {
  g_autoptr(GBytes) file = ra_resource_read(source, stem, extension);
  if (!file)
    return NULL;
  RaReader reader = ra_reader_of(file);
  if (reader.size > MAX_TABLE_SIZE) {
    ra_source_warn(source, "%s%s is left out: it is larger than the limit of %zu MiB", stem, extension,
                   MAX_TABLE_SIZE / RA_MIB);
    return NULL;
  }
  if (!RA_SEES(&reader, SCRAMBLED_MARK))
    return g_steal_pointer(&file);
  ra_skip(&reader, strlen(SCRAMBLED_MARK));
  return unscramble(&reader);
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
