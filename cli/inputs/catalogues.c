#include "inputs/catalogues.h"

#include "archive/game.h"
#include "archive/siblings.h"
#include "cli.h"
#include "core/listing.h"
#include "core/text.h"
#include "infinity/creature/first-edition.h"
#include "infinity/creature/ini.h"

struct CliCatalogues {
  const char *directory;
  GPtrArray *places;
  GHashTable *by_folder, *by_game;
};

typedef struct {
  CliPlace public;
  char *texts_path;
} Place;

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
  g_free(self);
}

static void add_records(GPtrArray *names, RaArchive *game, const char *pattern) {
  const RaArchive *records = game ? ra_archive_unlisted(game) : NULL;
  for (guint i = 0; records && i < records->members->len; i++)
    if (ra_text_matches(pattern, g_array_index(records->members, RaMember, i).name))
      g_ptr_array_add(names, g_strdup(g_array_index(records->members, RaMember, i).name));
}

static Place *new_place(RaSource *source, const char *folder, RaArchive *game, gboolean is_part_of_game) {
  GPtrArray *records = is_part_of_game ? g_ptr_array_new_with_free_func(g_free) : ra_source_list_beside(source, "");
  add_records(records, game, "*");
  Place *place = g_new(Place, 1);
  *place = (Place){{g_strdup(folder), ra_source_ref(source), ra_catalogue_new(source, records), game != NULL},
                   game ? NULL : ra_listing_find(cli_cache(), folder, "dialog.tlk")};
  RaRange texts;
  gboolean is_utf8 = TRUE;
  place->public.has_texts = game ? ra_game_find_texts(game, &texts, &is_utf8)
                                 : place->texts_path && ra_range_of_file(&texts, place->texts_path, NULL);
  if (place->public.has_texts)
    ra_catalogue_use_texts(place->public.catalogue, &texts, is_utf8);
  return place;
}

const CliPlace *cli_catalogues_find(CliCatalogues *self, const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  Place *place = g_hash_table_lookup(self->by_folder, folder);
  if (place)
    return &place->public;
  g_autofree char *whole = ra_path_absolute(path);
  g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
  g_autoptr(RaSource) source = ra_source_new(nothing, NULL, ra_siblings_new(cli_cache(), whole, self->directory));
  RaArchive *game = ra_siblings_game(source->files);
  gboolean is_part_of_game = game && !self->directory;
  place = is_part_of_game ? g_hash_table_lookup(self->by_game, game) : NULL;
  if (!place)
    g_ptr_array_add(self->places, place = new_place(source, folder, game, is_part_of_game));
  if (is_part_of_game)
    g_hash_table_insert(self->by_game, game, place);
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
    if (place->has_texts || !needed_texts)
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
