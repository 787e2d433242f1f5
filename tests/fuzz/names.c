/* An item, a spell or a CRE, with a dialog.tlk, an IDS, a VVC and a PRO after it. */
#include "archive.h"
#include "infinity/names/catalogue.h"
#include "infinity/names/query.h"

static void check_name(const char *name) {
  g_auto(GStrv) words = name ? ra_name_words(name) : NULL;
  fuzz_check_text(name ? name : "");
  g_assert_true(!name || ra_name_match(words, name) == RA_NAME_IS_WHOLE);
}

static RaClip *name_all(RaSource *source, guint options, GError **error) {
  g_autoptr(GBytes) tlk = ra_source_read_beside(source, "dialog.TLK", NULL);
  gsize size = tlk ? g_bytes_get_size(tlk) : 0;
  g_autofree char *path = fuzz_save("dialog.tlk", tlk ? g_bytes_get_data(tlk, NULL) : NULL, size, 0, size);
  GPtrArray *records = g_ptr_array_new();
  g_ptr_array_add(records, (gpointer) "A.ITM");
  g_ptr_array_add(records, (gpointer) "A.SPL");
  g_autoptr(RaCatalogue) catalogue = ra_catalogue_new(source, records);
  ra_catalogue_use_texts(catalogue, &(RaRange){path, 0, size}, (options & 2) != 0);
  check_name(ra_catalogue_name_creature(catalogue, source->bytes, "1200.INI"));
  const RaSpriteNames *sprite = ra_catalogue_name_sprite(catalogue, "A.BAM");
  for (guint i = 0; sprite && i < sprite->names->len; i++)
    check_name(sprite->names->pdata[i]);
  return ra_fail_null(error, NO_PICTURES, "%s", source->damage.first ? source->damage.first : "done");
}

static RaMatch match_nothing(const RaProbe *probe) {
  return RA_MATCH_NO;
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, match_nothing, name_all);
}
