#include "infinity/names/tlk.h"

#include "core/text.h"

#define HEADER_SIZE 18
#define ENTRY_SIZE 26
#define MAX_NAME_SIZE 256

gboolean ra_tlk_open(RaTlk *self, const RaRange *file, gboolean is_utf8, GError **error) {
  *self = (RaTlk){.is_utf8 = is_utf8};
  guint8 header[HEADER_SIZE];
  if (!ra_volume_open(&self->file, file, error) || !ra_volume_read_into(&self->file, 0, header, sizeof header, error))
    return FALSE;
  RaReader reader = ra_reader(header, sizeof header);
  if (!RA_SEES(&reader, "TLK V1  "))
    return ra_fail(error, DAMAGED, "there is no TLK V1 signature at offset 0");
  ra_skip(&reader, strlen("TLK V1  ") + sizeof(guint16)); /* and the language */
  self->count = ra_read_le32(&reader);
  self->texts_offset = ra_read_le32(&reader);
  return TRUE;
}

void ra_tlk_close(RaTlk *self) {
  ra_volume_close(&self->file);
}

static char *decode(const char *text, gsize length, gboolean is_utf8) {
  const char *end;
  /* A long one may have been cut within a character. */
  if (is_utf8 && (g_utf8_validate_len(text, length, &end) || (length == MAX_NAME_SIZE && end + 4 > text + length)))
    return g_strndup(text, (gsize)(end - text));
  char *decoded = ra_text_decode(text, length, "WINDOWS-1252");
  if (g_utf8_validate(decoded, -1, NULL))
    return decoded;
  g_free(decoded);
  return ra_text_from_latin1((const guint8 *)text, length);
}

char *ra_name_from_text(const char *text, gsize length, gboolean is_utf8) {
  g_autofree char *decoded = decode(text, strnlen(text, MIN(length, MAX_NAME_SIZE)), is_utf8);
  GString *name = g_string_new(NULL);
  gboolean after_space = FALSE;
  for (const char *next = decoded; *next; next = g_utf8_next_char(next)) {
    gunichar c = g_utf8_get_char(next);
    gboolean is_space = g_unichar_isspace(c) || !ra_text_is_harmless(c);
    if (!is_space)
      g_string_append_unichar(g_string_append(name, after_space && name->len ? " " : ""), c);
    after_space = is_space;
  }
  return g_string_free(name, name->len == 0);
}

char *ra_tlk_name(const RaTlk *self, guint32 number, GError **error) {
  guint8 entry[ENTRY_SIZE], text[MAX_NAME_SIZE];
  if (number >= self->count ||
      !ra_volume_read_into(&self->file, HEADER_SIZE + (guint64)number * ENTRY_SIZE, entry, sizeof entry, error))
    return NULL;
  RaReader reader = ra_reader(entry, sizeof entry);
  ra_skip(&reader, 18); /* flags and the sound */
  guint64 offset = (guint64)self->texts_offset + ra_read_le32(&reader);
  gsize length = ra_read_le32(&reader);
  length = MIN(length, sizeof text);
  return length && ra_volume_read_into(&self->file, offset, text, length, error)
             ? ra_name_from_text((const char *)text, length, self->is_utf8)
             : NULL;
}
