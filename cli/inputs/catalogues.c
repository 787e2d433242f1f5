#include "inputs/catalogues.h"

#include "archive/siblings.h"
#include "cli.h"
#include "core/listing.h"
#include "core/text.h"
#include "infinity/creature/first-edition.h"
#include "infinity/creature/ini.h"
#include "infinity/game/game.h"

typedef struct {
  CliPlace public;
  char *texts_path;
  gboolean is_mod; /* it has the texts of the game that is the directory */
} Place;

struct CliCatalogues {
  const char *directory;
  GPtrArray *places;
  GHashTable *by_folder, *by_game;
  RaSource *directory_files; /* these two once they have been needed */
  Place *directory_place;
};

static void free_place(gpointer data) {
  Place *place = data;
  ra_catalogue_free(place->public.catalogue);
  ra_source_unref(place->public.source);
  g_free(place->public.name);
  g_free(place->texts_path);
  g_free(place);
}

CliCatalogues *cli_catalogues_new(const char *directory) {
  CliCatalogues *self = g_new(CliCatalogues, 1);
  *self = (CliCatalogues){directory, g_ptr_array_new_with_free_func(free_place),
                          g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), g_hash_table_new(NULL, NULL)};
  return self;
}

void cli_catalogues_free(CliCatalogues *self) {
  g_hash_table_unref(self->by_folder);
  g_hash_table_unref(self->by_game);
  g_ptr_array_unref(self->places);
  g_clear_pointer(&self->directory_files, ra_source_unref);
  g_free(self);
}

static void add_records(GPtrArray *names, RaArchive *game, const char *pattern) {
  const RaArchive *records = game ? ra_archive_unlisted(game) : NULL;
  for (guint i = 0; records && i < records->members->len; i++)
    if (ra_text_matches(pattern, g_array_index(records->members, RaMember, i).name))
      g_ptr_array_add(names, g_strdup(g_array_index(records->members, RaMember, i).name));
}

/* Either may be NULL. */
static RaSource *new_source(const char *path, const char *directory) {
  g_autofree char *whole = path ? ra_path_absolute(path) : NULL;
  g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
  return ra_source_new(nothing, NULL, ra_siblings_new(cli_cache(), whole, directory));
}

static Place *add_place(CliCatalogues *self, const char *name, RaSource *source) {
  Place *place = g_new0(Place, 1);
  place->public.name = g_strdup(name);
  place->public.source = ra_source_ref(source);
  g_ptr_array_add(self->places, place);
  return place;
}

static Place *add_game(CliCatalogues *self, const char *name, RaSource *source, RaArchive *game) {
  Place *place = add_place(self, name, source);
  GPtrArray *records = self->directory ? ra_source_list_beside(source, "") : g_ptr_array_new_with_free_func(g_free);
  add_records(records, game, "*");
  place->public.catalogue = ra_catalogue_new(source, records);
  place->public.is_game = TRUE;
  RaRange texts;
  gboolean is_utf8;
  place->public.has_texts = ra_game_find_texts(game, &texts, &is_utf8);
  if (place->public.has_texts)
    ra_catalogue_use_texts(place->public.catalogue, &texts, is_utf8);
  return place;
}

static Place *add_plain_folder(CliCatalogues *self, const char *folder, RaSource *source) {
  Place *place = add_place(self, folder, source);
  place->texts_path = ra_listing_find(cli_cache(), folder, "dialog.tlk");
  RaRange texts;
  place->public.has_texts = place->texts_path && ra_range_of_file(&texts, place->texts_path, NULL);
  GPtrArray *records = place->public.has_texts ? ra_source_list_beside(source, "") : g_ptr_array_new();
  place->public.catalogue = ra_catalogue_new(source, records);
  if (place->public.has_texts)
    ra_catalogue_use_texts(place->public.catalogue, &texts, TRUE);
  return place;
}

static RaArchive *game_of_directory(CliCatalogues *self) {
  if (!self->directory)
    return NULL;
  if (!self->directory_files)
    self->directory_files = new_source(NULL, self->directory);
  return ra_siblings_game(self->directory_files->files);
}

/* For the folder of the file at `path`, whose game is the directory. */
static Place *add_mod(CliCatalogues *self, const char *path, RaSource *source) {
  if (!self->directory_place)
    self->directory_place = add_game(self, self->directory, self->directory_files, game_of_directory(self));
  const CliPlace *game = &self->directory_place->public;
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(RaSource) own_files = new_source(path, NULL);
  Place *place = add_place(self, folder, source);
  place->public.catalogue = ra_catalogue_new_for_mod(game->catalogue, source, ra_source_list_beside(own_files, ""));
  place->public.is_game = TRUE;
  place->public.has_texts = game->has_texts;
  place->is_mod = TRUE;
  return place;
}

const CliPlace *cli_catalogues_find(CliCatalogues *self, const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  Place *place = g_hash_table_lookup(self->by_folder, folder);
  if (place)
    return &place->public;
  g_autoptr(RaSource) source = new_source(path, self->directory);
  RaArchive *game = ra_siblings_game(source->files);
  if (!game) {
    place = add_plain_folder(self, folder, source);
  } else if (game == game_of_directory(self)) {
    place = add_mod(self, path, source);
  } else {
    place = g_hash_table_lookup(self->by_game, game);
    if (!place)
      place = add_game(self, folder, source, game);
    g_hash_table_insert(self->by_game, game, place);
  }
  g_hash_table_insert(self->by_folder, g_steal_pointer(&folder), place);
  return &place->public;
}

void cli_catalogues_warn(const CliCatalogues *self, gboolean needed_texts, gboolean found_nothing) {
  gboolean has_told = FALSE;
  for (guint i = 0; i < self->places->len; i++) {
    const CliPlace *place = self->places->pdata[i];
    g_autofree char *damage = ra_damage_describe(&place->source->damage);
    if (damage)
      cli_say(place->name, "warning: some names are left out: %s", damage);
    if (place->has_texts || !needed_texts || ((const Place *)place)->is_mod)
      continue;
    if (place->is_game)
      cli_say(place->name, "warning: dialog.tlk is missing from the game's folder and from lang/en_US, so only "
                           "animations have names; --creatures gives those, and --only goes by file names");
    else if (found_nothing && !has_told)
      cli_say(place->name, "warning: there is no dialog.tlk, so only animations can have names; give an installed "
                           "game, or its chitin.key as --directory");
    has_told |= !place->is_game;
  }
}

GPtrArray *cli_list_first_edition(CliCatalogues *self, RaArchive *game, gboolean each_once) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  const GArray *members = ra_archive_unlisted(game)->members;
  for (guint i = 0, number; i < members->len; i++)
    if (!g_array_index(members, RaMember, i).loose_path &&
        ra_ini_number(g_array_index(members, RaMember, i).name, &number))
      return names;
  g_autoptr(GPtrArray) cres = g_ptr_array_new_with_free_func(g_free);
  add_records(cres, each_once ? game : NULL, "*.cre");
  g_autofree char *member = ra_path_join(game->file.path, "member");
  g_autoptr(GArray) numbers =
      ra_first_edition_animations(cli_catalogues_find(self, member)->source, each_once ? cres : NULL);
  for (guint i = 0; i < numbers->len; i++) {
    g_autofree char *name = g_strdup_printf("%04X.INI", g_array_index(numbers, guint, i));
    if (!ra_archive_find(game, name)->loose_path)
      g_ptr_array_add(names, g_steal_pointer(&name));
  }
  return names;
}
