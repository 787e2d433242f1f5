#include "amos/scanner.h"

#include <string.h>

#include "core/text.h"

#define ESCAPE 27
#define QUOTED_BYTES 32 /* on each side of the place */

RaAmalScanner ra_amal_scanner(const guint8 *text, gsize length) {
  return (RaAmalScanner){.text = text, .length = length};
}

char ra_amal_peek(RaAmalScanner *scanner) {
  while (!scanner->error && scanner->offset < scanner->length) {
    guint8 c = scanner->text[scanner->offset];
    if (c == 0 || (c >= '!' && c <= 'Z') || c == '|')
      return (char)c;
    scanner->offset = MIN(scanner->offset + (c == ESCAPE ? 3 : 1), scanner->length);
  }
  return 0;
}

char ra_amal_take(RaAmalScanner *scanner) {
  char c = ra_amal_peek(scanner);
  scanner->offset += c != 0;
  return c;
}

gboolean ra_amal_accept(RaAmalScanner *scanner, char wanted) {
  return ra_amal_peek(scanner) == wanted && ra_amal_take(scanner);
}

void ra_amal_expect(RaAmalScanner *scanner, char wanted) {
  if (!ra_amal_accept(scanner, wanted))
    ra_amal_fail_at(scanner, scanner->offset, "expected '%c'", wanted);
}

static gboolean ends_line(guint8 c) {
  return c == '~' || c == '\n';
}

/* Banks hold Latin-1, and typed text is UTF-8. */
static gsize append_quoted(GString *message, const guint8 *text, gsize from, gsize to, gboolean utf8) {
  gsize characters = 0;
  for (gsize i = from; i < to; i++) {
    if (utf8 && (text[i] & 0xC0) == 0x80)
      continue;
    gunichar c = utf8 ? g_utf8_get_char((const char *)text + i) : text[i];
    g_string_append_unichar(message, ra_text_is_harmless(c) ? c : ' ');
    characters++;
  }
  return characters;
}

void ra_amal_fail_at(RaAmalScanner *scanner, gsize offset, const char *format, ...) {
  if (scanner->error)
    return;
  g_autoptr(GString) message = g_string_new(NULL);
  va_list arguments;
  va_start(arguments, format);
  g_string_append_vprintf(message, format, arguments);
  va_end(arguments);

  const guint8 *text = scanner->text;
  gboolean utf8 = g_utf8_validate_len((const char *)text, scanner->length, NULL);
  gsize line = 1, column = 1, line_start = 0, end = offset;
  for (gsize i = 0; i < offset; i++) {
    column += !utf8 || (text[i] & 0xC0) != 0x80;
    if (ends_line(text[i])) {
      line++;
      column = 1;
      line_start = i + 1;
    }
  }
  while (end < scanner->length && end < offset + QUOTED_BYTES && text[end] && !ends_line(text[end]))
    end++;

  g_string_append_printf(message, " at line %zu, column %zu (offset %zu):\n  ", line, column, offset);
  gsize indent = append_quoted(message, text, offset - MIN(offset - line_start, QUOTED_BYTES), offset, utf8);
  append_quoted(message, text, offset, end, utf8);
  ra_set_error(&scanner->error, SCRIPT, "%s\n  %*s^", message->str, (int)indent, "");
}
