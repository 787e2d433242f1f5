#include "infinity/resources.h"

#include "core/text.h"

RaResref ra_resref_of(const char *text, gsize length) {
  length = strnlen(text, length);
  g_autofree char *decoded = g_utf8_validate(text, (gssize)length, NULL) ? g_strndup(text, length)
                                                                         : ra_text_decode(text, length, "WINDOWS-1252");
  RaResref name = {0};
  if (!g_utf8_validate(g_strstrip(decoded), -1, NULL) || g_utf8_strlen(decoded, -1) > RA_RESREF_SIZE ||
      strlen(decoded) >= sizeof name.text || strpbrk(decoded, "/\\:"))
    return name;
  for (const char *next = decoded; *next; next = g_utf8_next_char(next))
    if (!ra_text_is_harmless(g_utf8_get_char(next)))
      return name;
  g_strlcpy(name.text, decoded, sizeof name.text);
  return name;
}

RaResref ra_read_resref(RaReader *reader) {
  const guint8 *bytes = ra_read_bytes(reader, RA_RESREF_SIZE);
  return bytes && *bytes ? ra_resref_of((const char *)bytes, RA_RESREF_SIZE) : (RaResref){0};
}

GBytes *ra_resource_read(RaSource *source, const char *stem, const char *extension) {
  g_autofree char *name = g_strconcat(stem, extension, NULL);
  g_autoptr(GError) error = NULL;
  GBytes *bytes = *stem ? ra_source_read_beside(source, name, &error) : NULL;
  if (error && !ra_error_is(error, MISSING))
    ra_source_warn(source, "%s", error->message);
  return bytes;
}

gboolean ra_has_bam(RaSource *source, const char *stem) {
  g_autofree char *name = g_strconcat(stem, ".BAM", NULL);
  return ra_source_has_beside(source, name);
}
