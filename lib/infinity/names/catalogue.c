#include "infinity/names/catalogue.h"

#include "core/names.h"
#include "core/text.h"
#include "infinity/creature/cre.h"
#include "infinity/creature/ini.h"
#include "infinity/names/ids.h"
#include "infinity/names/uses.h"

/* A name that an item or a spell gives to a sprite. */
typedef struct {
  const char *record, *name;
  gboolean is_icon, is_shared;
} Naming;

/* The keys of the tables are folded file names, unless they are numbers. */
struct RaCatalogue {
  RaSource *place;
  GPtrArray *records;
  RaCatalogue *game; /* of a mod's folder; else NULL */
  RaTlk tlk;
  gboolean has_tlk;
  GStringChunk *names;
  GHashTable *animations; /* their symbols, by number */
  GHashTable *namings;    /* an array of Naming for each BAM; NULL until the records have been read */
  GHashTable *dependents; /* for each VVC and PRO that was looked for, the records that lead to it */
  GHashTable *redone;     /* of a mod: its own records, and those of the game's that it changes */
  GHashTable *sprites;    /* the RaSpriteNames that have been asked for */
};

static void free_sprite(gpointer data) {
  RaSpriteNames *sprite = data;
  g_ptr_array_unref(sprite->names);
  g_ptr_array_unref(sprite->own_names);
  g_free(sprite);
}

RaCatalogue *ra_catalogue_new(RaSource *place, GPtrArray *records) {
  RaCatalogue *self = g_new(RaCatalogue, 1);
  *self = (RaCatalogue){
      .place = ra_source_ref(place),
      .records = records,
      .names = g_string_chunk_new(4096),
      .dependents = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref),
      .redone = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .sprites = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_sprite),
  };
  return self;
}

RaCatalogue *ra_catalogue_new_for_mod(RaCatalogue *game, RaSource *place, GPtrArray *records) {
  RaCatalogue *self = ra_catalogue_new(place, records);
  self->game = game;
  return self;
}

void ra_catalogue_free(RaCatalogue *self) {
  if (self->has_tlk)
    ra_tlk_close(&self->tlk);
  g_clear_pointer(&self->animations, g_hash_table_unref);
  g_clear_pointer(&self->namings, g_hash_table_unref);
  g_hash_table_unref(self->dependents);
  g_hash_table_unref(self->redone);
  g_hash_table_unref(self->sprites);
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
  if (self->game)
    return first_name(self->game, numbers);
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

static gboolean has_record(const RaCatalogue *self, const char *file_name) {
  for (guint i = 0; i < self->records->len; i++)
    if (g_ascii_strcasecmp(self->records->pdata[i], file_name) == 0)
      return TRUE;
  return FALSE;
}

static GHashTable *animations_of(RaCatalogue *self) {
  if (self->animations)
    return self->animations;
  if (self->game && !has_record(self, "ANIMATE.IDS"))
    self->animations = g_hash_table_ref(animations_of(self->game));
  else
    self->animations = ra_ids_read(self->place, "ANIMATE");
  return self->animations;
}

const char *ra_catalogue_name_creature(RaCatalogue *self, GBytes *file, const char *file_name) {
  RaReader head = ra_reader_of(file);
  guint number;
  if (!RA_SEES(&head, "CRE ") && !ra_text_matches("*.cre", file_name))
    return ra_ini_number(file_name, &number) ? g_hash_table_lookup(animations_of(self), GUINT_TO_POINTER(number))
                                             : NULL;
  RaCre cre;
  g_autoptr(GError) error = NULL;
  if (ra_cre_read(file, &cre, &error))
    return first_name(self, (guint32[]){cre.name, cre.short_name});
  note(self, file_name, error);
  return NULL;
}

static char *key_of(const RaResref *stem, const char *extension) {
  g_autofree char *file_name = g_strconcat(stem->text, extension, NULL);
  return ra_text_fold_case(file_name);
}

static void add_naming(RaCatalogue *self, const RaResref *bam, Naming naming) {
  g_autofree char *key = key_of(bam, ".bam");
  GArray *namings = g_hash_table_lookup(self->namings, key);
  if (!namings) {
    namings = g_array_new(FALSE, FALSE, sizeof(Naming));
    g_hash_table_insert(self->namings, g_steal_pointer(&key), namings);
  }
  /* A spell has the same sprites at each of its levels. */
  if (namings->len == 0 || g_array_index(namings, Naming, namings->len - 1).record != naming.record)
    g_array_append_val(namings, naming);
}

static void add_dependent(RaCatalogue *self, const RaResref *stem, const char *extension, const char *record) {
  if (!*stem->text)
    return;
  g_autofree char *key = key_of(stem, extension);
  GPtrArray *records = g_hash_table_lookup(self->dependents, key);
  if (!records) {
    records = g_ptr_array_new();
    g_hash_table_insert(self->dependents, g_steal_pointer(&key), records);
  }
  if (records->len == 0 || records->pdata[records->len - 1] != record)
    g_ptr_array_add(records, (gpointer)record);
}

static void read_record(RaCatalogue *self, RaUseFinder *finder, const char *file_name) {
  if (!ra_text_matches("*.itm", file_name) && !ra_text_matches("*.spl", file_name))
    return;
  if (self->game && !g_hash_table_add(self->redone, ra_text_fold_case(file_name)))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(RaSource) source = ra_source_open_beside(self->place, file_name, &error);
  if (!source) {
    if (!ra_error_is(error, MISSING))
      ra_source_warn(self->place, "%s", error->message);
    return;
  }
  g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(RaUse));
  guint32 numbers[2];
  if (!ra_find_uses(finder, source, uses, numbers, &error)) {
    note(self, file_name, error);
    return;
  }
  if (source->damage.first)
    ra_source_warn(self->place, "%s", source->damage.first);
  const char *name = first_name(self, numbers);
  for (guint i = 0; name && i < uses->len; i++) {
    const RaUse *use = &g_array_index(uses, RaUse, i);
    if (*use->bam.text)
      add_naming(self, &use->bam,
                 (Naming){.record = file_name, .name = name, .is_icon = use->is_icon, .is_shared = use->is_shared});
    add_dependent(self, &use->pro, ".pro", file_name);
    add_dependent(self, &use->vvc, ".vvc", file_name);
  }
}

static void read_all(RaCatalogue *self, RaUseFinder *finder, const GPtrArray *records) {
  for (guint i = 0; records && i < records->len; i++)
    read_record(self, finder, records->pdata[i]);
}

/* A mod's VVC or PRO may lead the game's own spells to other sprites. */
static void read_changed_records(RaCatalogue *self, RaUseFinder *finder) {
  for (guint i = 0; i < self->records->len; i++) {
    g_autofree char *key = ra_text_fold_case(self->records->pdata[i]);
    if (g_str_equal(key, "projectl.ids"))
      read_all(self, finder, self->game->records);
    else
      read_all(self, finder, g_hash_table_lookup(self->game->dependents, key));
  }
}

static void read_records_once(RaCatalogue *self) {
  if (self->namings)
    return;
  self->namings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
  const RaTlk *texts = self->game ? &self->game->tlk : &self->tlk;
  if (texts->count == 0)
    return;
  RaUseFinder finder = {0};
  read_all(self, &finder, self->records);
  if (self->game) {
    read_records_once(self->game);
    read_changed_records(self, &finder);
  }
  ra_use_finder_clear(&finder);
}

static void collect_name(RaSpriteNames *sprite, const Naming *naming) {
  if (sprite->names->len == 0)
    sprite->is_icon = naming->is_icon;
  g_ptr_array_add(sprite->names, (gpointer)naming->name);
  if (!naming->is_shared)
    g_ptr_array_add(sprite->own_names, (gpointer)naming->name);
}

static void collect_names(const RaCatalogue *self, const char *key, RaSpriteNames *sprite) {
  const GArray *own = g_hash_table_lookup(self->namings, key);
  for (guint i = 0; own && i < own->len; i++)
    collect_name(sprite, &g_array_index(own, Naming, i));
  const GArray *of_game = self->game && self->game->namings ? g_hash_table_lookup(self->game->namings, key) : NULL;
  for (guint i = 0; of_game && i < of_game->len; i++) {
    const Naming *naming = &g_array_index(of_game, Naming, i);
    g_autofree char *record = ra_text_fold_case(naming->record);
    if (!g_hash_table_contains(self->redone, record))
      collect_name(sprite, naming);
  }
}

/* Equal names have the same address. */
static void sort_uniquely(GPtrArray *names) {
  g_ptr_array_sort(names, ra_compare_names);
  guint kept = 0;
  for (guint i = 0; i < names->len; i++)
    if (kept == 0 || names->pdata[i] != names->pdata[kept - 1])
      names->pdata[kept++] = names->pdata[i];
  g_ptr_array_set_size(names, (gint)kept);
}

const RaSpriteNames *ra_catalogue_name_sprite(RaCatalogue *self, const char *file_name) {
  read_records_once(self);
  g_autofree char *key = ra_text_fold_case(file_name);
  RaSpriteNames *sprite = g_hash_table_lookup(self->sprites, key);
  if (sprite)
    return sprite;
  sprite = g_new(RaSpriteNames, 1);
  *sprite = (RaSpriteNames){.names = g_ptr_array_new(), .own_names = g_ptr_array_new()};
  collect_names(self, key, sprite);
  if (sprite->names->len == 0) {
    free_sprite(sprite);
    return NULL;
  }
  sort_uniquely(sprite->names);
  g_hash_table_insert(self->sprites, g_steal_pointer(&key), sprite);
  return sprite;
}
