#include "infinity/names/catalogue.h"

#include "core/names.h"
#include "core/text.h"
#include "infinity/creature/cre.h"
#include "infinity/creature/ini.h"
#include "infinity/names/ids.h"
#include "infinity/names/uses.h"

struct RaCatalogue {
  RaSource *place;
  GPtrArray *records;
  RaTlk tlk;
  gboolean has_tlk;
  GStringChunk *names;
  GHashTable *animations; /* their symbols, by number */
  GHashTable *sprites;    /* RaSpriteNames, by the folded file name */
};

RaCatalogue *ra_catalogue_new(RaSource *place, GPtrArray *records) {
  RaCatalogue *self = g_new(RaCatalogue, 1);
  *self = (RaCatalogue){ra_source_ref(place), records, .names = g_string_chunk_new(4096)};
  return self;
}

void ra_catalogue_free(RaCatalogue *self) {
  if (self->has_tlk)
    ra_tlk_close(&self->tlk);
  g_clear_pointer(&self->animations, g_hash_table_unref);
  g_clear_pointer(&self->sprites, g_hash_table_unref);
  g_string_chunk_free(self->names);
  g_ptr_array_unref(self->records);
  ra_source_unref(self->place);
  g_free(self);
}

static void note(RaCatalogue *self, const char *file_name, const GError *error) {
  g_autofree char *shown = ra_text_printable(file_name);
  ra_source_warn(self->place, "%s: %s", shown, error->message);
}

void ra_catalogue_use_texts(RaCatalogue *self, const RaRange *tlk, gboolean is_utf8) {
  g_autoptr(GError) error = NULL;
  self->has_tlk = TRUE;
  if (!ra_tlk_open(&self->tlk, tlk, is_utf8, &error))
    note(self, "dialog.tlk", error);
}

static const char *first_name(RaCatalogue *self, const guint32 numbers[2]) {
  for (int i = 0; i < 2; i++) {
    g_autoptr(GError) error = NULL;
    g_autofree char *name = ra_tlk_name(&self->tlk, numbers[i], &error);
    if (name)
      return g_string_chunk_insert_const(self->names, name);
    if (error)
      note(self, "dialog.tlk", error);
  }
  return NULL;
}

const char *ra_catalogue_name_creature(RaCatalogue *self, GBytes *file, const char *file_name) {
  RaReader head = ra_reader_of(file);
  guint number;
  if (!RA_SEES(&head, "CRE ") && !ra_text_matches("*.cre", file_name)) {
    self->animations = self->animations ? self->animations : ra_ids_read(self->place, "ANIMATE");
    return ra_ini_number(file_name, &number) ? g_hash_table_lookup(self->animations, GUINT_TO_POINTER(number)) : NULL;
  }
  RaCre cre;
  g_autoptr(GError) error = NULL;
  if (ra_cre_read(file, &cre, &error))
    return first_name(self, (guint32[]){cre.name, cre.short_name});
  note(self, file_name, error);
  return NULL;
}

static void free_sprite(gpointer sprite) {
  g_ptr_array_unref(((RaSpriteNames *)sprite)->names);
  g_ptr_array_unref(((RaSpriteNames *)sprite)->own_names);
  g_free(sprite);
}

static void add_unless_last(GPtrArray *names, const char *name) {
  if (names->len == 0 || names->pdata[names->len - 1] != name)
    g_ptr_array_add(names, (gpointer)name);
}

static void add_name(RaCatalogue *self, const RaUse *use, const char *name) {
  g_autofree char *file_name = g_strconcat(use->bam.text, ".bam", NULL);
  g_autofree char *key = ra_text_fold_case(file_name);
  RaSpriteNames *sprite = g_hash_table_lookup(self->sprites, key);
  if (!sprite) {
    sprite = g_new(RaSpriteNames, 1);
    *sprite = (RaSpriteNames){.names = g_ptr_array_new(), .own_names = g_ptr_array_new(), .is_icon = use->is_icon};
    g_hash_table_insert(self->sprites, g_steal_pointer(&key), sprite);
  }
  add_unless_last(sprite->names, name);
  if (!use->is_shared)
    add_unless_last(sprite->own_names, name);
}

static void add_record(RaCatalogue *self, RaUseFinder *finder, const char *file_name) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RaSource) source = ra_source_open_beside(self->place, file_name, &error);
  g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(RaUse));
  guint32 numbers[2];
  const char *name = source && ra_find_uses(finder, source, uses, numbers, &error) ? first_name(self, numbers) : NULL;
  for (guint i = 0; name && i < uses->len; i++)
    add_name(self, &g_array_index(uses, RaUse, i), name);
  if (source && source->damage.first)
    ra_source_warn(self->place, "%s", source->damage.first);
  if (error && source)
    note(self, file_name, error);
  else if (error && !ra_error_is(error, MISSING))
    ra_source_warn(self->place, "%s", error->message);
}

static void sort_names(gpointer key, gpointer sprite, gpointer unused) {
  GPtrArray *names = ((RaSpriteNames *)sprite)->names;
  g_ptr_array_sort(names, ra_compare_names);
  guint kept = 1;
  for (guint i = 1; i < names->len; i++)
    if (names->pdata[i] != names->pdata[kept - 1])
      names->pdata[kept++] = names->pdata[i];
  g_ptr_array_set_size(names, (gint)kept);
}

const RaSpriteNames *ra_catalogue_name_sprite(RaCatalogue *self, const char *file_name) {
  if (!self->sprites) {
    self->sprites = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_sprite);
    RaUseFinder finder = {0};
    for (guint i = 0; self->tlk.count && i < self->records->len; i++)
      if (ra_text_matches("*.itm", self->records->pdata[i]) || ra_text_matches("*.spl", self->records->pdata[i]))
        add_record(self, &finder, self->records->pdata[i]);
    ra_use_finder_clear(&finder);
    g_hash_table_foreach(self->sprites, sort_names, NULL);
  }
  g_autofree char *key = ra_text_fold_case(file_name);
  return g_hash_table_lookup(self->sprites, key);
}
