/* The catalogues of names of a run's games and folders. */
#pragma once

#include "infinity/names/catalogue.h"
#include "inputs/input.h"

typedef struct {
  char *name;       /* of the folder or the key, as the user would write it */
  RaSource *source; /* its files */
  RaCatalogue *catalogue;
  gboolean is_game, has_texts;
} CliPlace;

typedef struct CliCatalogues CliCatalogues;

/* `directory` is that option, or NULL. */
CliCatalogues *cli_catalogues_new(const char *directory);
void cli_catalogues_free(CliCatalogues *catalogues);

/* Of the place of the file at `path`, which may lie in an archive. */
const CliPlace *cli_catalogues_find(CliCatalogues *catalogues, const char *path);

/* Warns of damaged records and of missing texts; a folder without them is mentioned only if `found_nothing`. */
void cli_catalogues_warn(const CliCatalogues *catalogues, gboolean needed_texts, gboolean found_nothing);

/* The stand-ins for the INIs of a first edition's animations, as names of its members; none for another game. */
GPtrArray *cli_list_first_edition(CliCatalogues *catalogues, RaArchive *game, gboolean each_once);
