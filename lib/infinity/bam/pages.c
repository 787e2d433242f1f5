#include "infinity/bam/pages.h"

#define MAX_KEPT (32 * RA_MIB)
#define BYTES_PER_STEP 16

typedef struct {
  RaPvrzPage page;
  gboolean measured, damaged;
} Entry;

struct RaBamPages {
  GHashTable *entries; /* by number */
  GQueue unpacked;     /* the oldest first */
  gsize bytes;         /* of those */
};

RaBamPages *ra_bam_pages_new(void) {
  RaBamPages *pages = g_new0(RaBamPages, 1);
  pages->entries = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  return pages;
}

static void keep_at_most(RaBamPages *pages, gsize bytes) {
  while (pages->bytes > bytes) {
    Entry *oldest = g_queue_pop_head(&pages->unpacked);
    pages->bytes -= g_bytes_get_size(oldest->page.texture);
    g_clear_pointer(&oldest->page.texture, g_bytes_unref);
  }
}

void ra_bam_pages_trim(RaBamPages *pages) {
  keep_at_most(pages, 0);
}

void ra_bam_pages_free(RaBamPages *pages) {
  ra_bam_pages_trim(pages);
  g_hash_table_unref(pages->entries);
  g_free(pages);
}

const RaPvrzPage *ra_bam_pages_get(RaBamPages *pages, guint32 number, gboolean pixels, RaSource *source,
                                   GError **error) {
  Entry *entry = g_hash_table_lookup(pages->entries, GUINT_TO_POINTER(number));
  if (!entry) {
    entry = g_new0(Entry, 1);
    g_hash_table_insert(pages->entries, GUINT_TO_POINTER(number), entry);
  }
  if (entry->damaged)
    return ra_fail_null(error, DAMAGED, "page %u is damaged", number);
  if (pixels ? entry->page.texture != NULL : entry->measured)
    return &entry->page;

  keep_at_most(pages, MAX_KEPT);
  g_autofree char *name = g_strdup_printf("MOS%04u.PVRZ", number);
  GError *problem = NULL;
  gsize room = source->unpack_budget;
  entry->measured = ra_pvrz_page_read(&entry->page, source, name, pixels, &problem);
  gsize used = room - source->unpack_budget;
  source->unpack_budget = room; /* a page does not stay, so it does not count against the others */
  if (problem) {
    entry->damaged = ra_error_is(problem, DAMAGED);
    g_propagate_error(error, problem);
    ra_source_work(source, (gint64)(used / BYTES_PER_STEP), NULL);
    return NULL;
  }
  if (!pixels)
    return &entry->page;
  g_queue_push_tail(&pages->unpacked, entry);
  pages->bytes += g_bytes_get_size(entry->page.texture);
  return ra_source_work(source, (gint64)(used / BYTES_PER_STEP), error) ? &entry->page : NULL;
}
