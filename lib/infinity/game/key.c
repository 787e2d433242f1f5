#include "infinity/game/key.h"

#include "core/text.h"
#include "infinity/game/bif.h"

#define SIGNATURE "KEY V1  "
#define MAX_KEY_SIZE (8 * RA_MIB)
#define MAX_ARCHIVES 4096 /* what a locator's twelve bits can name */
#define MAX_PATH 255
#define NAME_SIZE 8
#define ARCHIVE_SHIFT 20 /* in a locator */

enum { SHORT_ARCHIVE_ENTRY = 8, ARCHIVE_ENTRY = 12 };
enum { NEVERWINTER_HEADER_SIZE = 64, NEVERWINTER_RESOURCE_SIZE = 22 };

typedef struct {
  guint number;
  const char *extension;
} Type;

static const Type *const types[] = {
    [RA_KEY_PICTURES] = (const Type[]){{0x3E8, ".BAM"}, {0x404, ".PVRZ"}, {0x001, ".BMP"}, {0}},
    [RA_KEY_RECORDS] = (const Type[]){{0x3ED, ".ITM"},
                                      {0x3EE, ".SPL"},
                                      {0x3F0, ".IDS"},
                                      {0x3F1, ".CRE"},
                                      {0x3F4, ".2DA"},
                                      {0x3FB, ".VVC"},
                                      {0x3FD, ".PRO"},
                                      {0x802, ".INI"},
                                      {0}},
};

typedef struct {
  guint32 archive_count, resource_count, archives_offset, resources_offset;
} Header;

gboolean ra_key_recognise(const RaReader *head) {
  return RA_SEES(head, SIGNATURE);
}

gboolean ra_key_is_resource_name(const char *name, RaKeyTypes wanted) {
  const char *dot = strrchr(name, '.');
  for (const Type *type = types[wanted]; dot && type->extension; type++)
    if (g_ascii_strcasecmp(dot, type->extension) == 0)
      return TRUE;
  return FALSE;
}

static char *decode(const guint8 *text, gsize size) {
  return ra_text_decode((const char *)text, strnlen((const char *)text, size), "WINDOWS-1252");
}

static char *clean_path(const guint8 *text, gsize size) {
  g_autofree char *stored = decode(text, size);
  g_auto(GStrv) parts = g_strsplit_set(stored, "\\/:", -1);
  g_autofree char *path = ra_text_join_path(parts);
  return *path && !g_strv_contains((const char *const *)parts, "..") ? g_steal_pointer(&path) : NULL;
}

/* The demo of Baldur's Gate has entries without the archive's size. */
static gboolean has_short_entries(const Header *header, RaReader entries) {
  guint32 first = ra_read_le32(&entries), second = ra_read_le32(&entries);
  return first == header->archives_offset + SHORT_ARCHIVE_ENTRY * header->archive_count &&
         second != header->archives_offset + ARCHIVE_ENTRY * header->archive_count;
}

static gboolean read_archives(RaKey *key, const Header *header, const RaReader *file, GError **error) {
  RaReader entries = ra_reader_at(file, header->archives_offset);
  gsize size_field = has_short_entries(header, entries) ? 0 : sizeof(guint32);
  for (guint i = 0; i < MIN(header->archive_count, MAX_ARCHIVES); i++) {
    ra_skip(&entries, size_field);
    RaReader path = ra_reader_at(file, ra_read_le32(&entries));
    guint length = ra_read_le16(&entries);
    ra_skip(&entries, sizeof(guint16)); /* on which disc it is */
    if (entries.failed)
      return ra_fail(error, DAMAGED, "the table of archives is cut off at offset %zu", file->size);
    const guint8 *text = length <= MAX_PATH ? ra_read_bytes(&path, length) : NULL;
    g_ptr_array_add(key->archives, text ? clean_path(text, length) : NULL);
  }
  return TRUE;
}

static gboolean read_resources(RaKey *key, const Header *header, const RaReader *file, RaKeyTypes wanted,
                               GError **error) {
  RaReader entries = ra_reader_at(file, header->resources_offset);
  for (guint i = 0; i < header->resource_count; i++) {
    const guint8 *name = ra_read_bytes(&entries, NAME_SIZE);
    guint number = ra_read_le16(&entries), locator = ra_read_le32(&entries);
    if (!name || entries.failed)
      return ra_fail(error, DAMAGED, "the table of resources is cut off at offset %zu", file->size);
    RaKeyResource resource = {NULL, locator >> ARCHIVE_SHIFT, locator & RA_BIF_NUMBER_MASK};
    for (const Type *type = types[wanted]; type->extension; type++) {
      if (number != type->number || !*name || resource.archive >= key->archives->len)
        continue;
      g_autofree char *stem = decode(name, NAME_SIZE);
      resource.name = g_strconcat(stem, type->extension, NULL);
      g_array_append_val(key->resources, resource);
    }
  }
  return TRUE;
}

static void clear_resource(gpointer resource) {
  g_free(((RaKeyResource *)resource)->name);
}

gboolean ra_key_read(RaKey *key, const RaRange *range, RaKeyTypes wanted, GError **error) {
  *key = (RaKey){g_ptr_array_new_with_free_func(g_free), g_array_new(FALSE, FALSE, sizeof(RaKeyResource))};
  g_array_set_clear_func(key->resources, clear_resource);
  if (range->size > MAX_KEY_SIZE)
    return ra_fail(error, LIMIT, "the key is larger than the limit of %zu MiB", MAX_KEY_SIZE / RA_MIB);
  g_autoptr(GBytes) bytes = ra_range_read(range, 0, range->size, error);
  if (!bytes)
    return FALSE;
  RaReader file = ra_reader_of(bytes);
  if (!ra_key_recognise(&file))
    return ra_fail(error, WRONG_TYPE, "the key has no signature");
  ra_skip(&file, strlen(SIGNATURE));
  Header header;
  header.archive_count = ra_read_le32(&file);
  header.resource_count = ra_read_le32(&file);
  header.archives_offset = ra_read_le32(&file);
  header.resources_offset = ra_read_le32(&file);
  if (file.failed)
    return ra_fail(error, DAMAGED, "the key's header is cut off at offset %zu", file.size);
  if (header.archives_offset == NEVERWINTER_HEADER_SIZE &&
      header.resources_offset + (guint64)NEVERWINTER_RESOURCE_SIZE * header.resource_count <= file.size)
    return ra_fail(
        error, UNSUPPORTED,
        "this is a key of Neverwinter Nights or its kin, which have no BAMs; only Infinity Engine games are read");
  return read_archives(key, &header, &file, error) && read_resources(key, &header, &file, wanted, error);
}

void ra_key_clear(RaKey *key) {
  g_clear_pointer(&key->archives, g_ptr_array_unref);
  g_clear_pointer(&key->resources, g_array_unref);
}
