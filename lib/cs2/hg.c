/* Links are unsigned distances, so a chain only runs forward. */
#include "cs2/hg.h"

#define SIGNATURE_SIZE 4
#define MAX_IMAGES 65536

static RaMatch probe_kind(const RaHgKind *kind, const RaProbe *probe) {
  RaReader signature = ra_probe_read(probe, 0, SIGNATURE_SIZE), first = ra_probe_read(probe, SIGNATURE_SIZE, 4);
  if (!ra_reader_sees(&signature, kind->signature, SIGNATURE_SIZE))
    return RA_MATCH_NO;
  guint32 offset = ra_read_le32(&first);
  return offset >= RA_HG_HEADER_SIZE && offset <= G_MAXUINT16 ? RA_MATCH_CERTAIN : RA_MATCH_SIGNATURE;
}

RaMatch ra_hg2_probe(const RaProbe *probe) {
  return probe_kind(&ra_hg2, probe);
}

RaMatch ra_hg3_probe(const RaProbe *probe) {
  return probe_kind(&ra_hg3, probe);
}

const RaHgKind *ra_hg_kind_of(GBytes *file) {
  RaReader header = ra_reader_of(file);
  if (ra_reader_sees(&header, ra_hg2.signature, SIGNATURE_SIZE))
    return &ra_hg2;
  return ra_reader_sees(&header, ra_hg3.signature, SIGNATURE_SIZE) ? &ra_hg3 : NULL;
}

GArray *ra_hg_list(GBytes *file, RaSource *source, GError **error) {
  const RaHgKind *kind = ra_hg_kind_of(file);
  if (!kind)
    return ra_fail_null(error, WRONG_TYPE, "no HG-3 signature at offset 0, nor that of HG-2");
  RaReader header = ra_reader_of(file);
  ra_skip(&header, SIGNATURE_SIZE);
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(RaHgEntry));
  for (gint64 offset = ra_read_le32(&header), distance = 1; distance; offset += distance) {
    RaReader reader = ra_reader_at(&header, offset);
    RaHgEntry entry = {.offset = (gsize)offset};
    distance = kind->read_link(&reader, &entry);
    if (reader.failed || offset < RA_HG_HEADER_SIZE || distance < 0) {
      g_autofree char *problem =
          g_strdup_printf("the %s image at offset %" G_GINT64_FORMAT " %s", kind->signature, offset,
                          reader.failed ? "lies past the end of the file" : "has a bad link");
      if (entries->len == 0)
        return ra_fail_null(error, DAMAGED, "%s", problem);
      ra_source_warn(source, "%s", problem);
      break;
    }
    if (entries->len == MAX_IMAGES)
      return ra_fail_null(error, LIMIT, "the %s has more than the limit of %d images", kind->signature, MAX_IMAGES);
    entry.end = distance ? (gsize)MIN(offset + distance, (gint64)reader.size) : reader.size;
    g_array_append_val(entries, entry);
  }
  return g_steal_pointer(&entries);
}
