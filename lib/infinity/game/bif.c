#include "infinity/game/bif.h"

#include "core/text.h"
#include "infinity/game/dlc-zip.h"

#define HEADER_SIZE 20
#define ENTRY_SIZE 16
#define MAX_VERIFIED_SIZE (64 * RA_MIB) /* reading all of a larger one would take too long for one resource */

struct RaBif {
  RaRange range;
  char *name;
  RaBifTemporaryFile *temporary;
  gboolean has_checksum;
  guint32 checksum;
  GMutex lock;
  RaBifReader *contents;
  GError *problem; /* met while opening it */
  RaExtent *extents;
  GHashTable *by_number; /* to one of the extents */
};

RaBif *ra_bif_new(const RaRange *range, const char *name, const RaExtent *zipped, RaBifTemporaryFile *temporary) {
  RaBif *self = g_new(RaBif, 1);
  *self = (RaBif){*range, ra_text_printable(name), temporary, .by_number = g_hash_table_new(NULL, NULL)};
  g_mutex_init(&self->lock);
  self->has_checksum = zipped && zipped->size <= MAX_VERIFIED_SIZE;
  self->checksum = zipped ? zipped->checksum : 0;
  if (zipped && zipped->problem)
    ra_set_error(&self->problem, DAMAGED, "%s", zipped->problem);
  return self;
}

void ra_bif_free(RaBif *self) {
  g_clear_pointer(&self->contents, ra_bif_reader_free);
  g_clear_error(&self->problem);
  g_hash_table_unref(self->by_number);
  g_mutex_clear(&self->lock);
  g_free(self->extents);
  g_free(self->name);
  g_free(self);
}

static gboolean read_entries(RaBif *self, GError **error) {
  g_autoptr(GBytes) header = ra_bif_reader_read(self->contents, 0, HEADER_SIZE, error);
  if (!header)
    return FALSE;
  RaReader reader = ra_reader_of(header);
  if (!RA_SEES(&reader, RA_BIF_PLAIN))
    return ra_fail(error, DAMAGED, "it is not a BIF archive");
  ra_skip(&reader, strlen(RA_BIF_PLAIN));
  guint32 count = ra_read_le32(&reader);
  ra_skip(&reader, sizeof(guint32)); /* the count of tilesets */
  guint32 offset = ra_read_le32(&reader);
  if (count > RA_BIF_NUMBER_MASK + 1)
    return ra_fail(error, DAMAGED, "it claims %u files, more than a key can number", count);
  g_autoptr(GBytes) entries = ra_bif_reader_read(self->contents, offset, (guint64)count * ENTRY_SIZE, error);
  if (!entries)
    return FALSE;
  reader = ra_reader_of(entries);
  self->extents = g_new0(RaExtent, count + 1);
  for (RaExtent *extent = self->extents; extent < self->extents + count; extent++) {
    gpointer number = GUINT_TO_POINTER(ra_read_le32(&reader) & RA_BIF_NUMBER_MASK);
    extent->offset = ra_read_le32(&reader);
    extent->size = ra_read_le32(&reader);
    ra_skip(&reader, 2 * sizeof(guint16)); /* the type, which the key has too */
    if (!g_hash_table_contains(self->by_number, number))
      g_hash_table_insert(self->by_number, number, extent);
  }
  ra_extents_check(self->extents, count, ra_bif_reader_size(self->contents));
  return TRUE;
}

static GBytes *read_file(RaBif *self, guint number, guint64 wanted, GError **error) {
  g_mutex_lock(&self->lock);
  if (!self->contents && !self->problem &&
      (!self->has_checksum || ra_zip_verify(&self->range, self->checksum, &self->problem)) &&
      (self->contents = ra_bif_reader_open(&self->range, self->temporary, &self->problem)))
    read_entries(self, &self->problem);
  g_mutex_unlock(&self->lock);
  if (self->problem) {
    g_propagate_error(error, g_error_copy(self->problem));
    return NULL;
  }
  const RaExtent *extent = g_hash_table_lookup(self->by_number, GUINT_TO_POINTER(number));
  if (!extent)
    return ra_fail_null(error, DAMAGED, "there is no file %u, so the key may be from another version", number);
  if (extent->problem)
    return ra_fail_null(error, DAMAGED, "%s", extent->problem);
  return ra_bif_reader_read(self->contents, extent->offset, MIN(wanted, extent->size), error);
}

GBytes *ra_bif_read(RaBif *self, guint number, guint64 wanted, GError **error) {
  GBytes *bytes = read_file(self, number, wanted, error);
  if (!bytes)
    g_prefix_error(error, "in %s: ", self->name);
  return bytes;
}
