/* Which of the files in folders and archives are wanted: --only, --name and --creatures. */
#pragma once

#include "inputs/catalogues.h"

typedef struct {
  char **only; /* patterns, or NULL */
  char *name;
  gboolean creatures;
  gboolean shows_names;  /* creatures get theirs although none is searched for */
  gboolean takes_things; /* for the page: creatures are taken unasked, and all gets its names */
} CliQuery;

void cli_query_clear(CliQuery *query);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliQuery, cli_query_clear)

#define CLI_ONLY_OPTION(query)                                                                                         \
  {                                                                                                                    \
    "only", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &(query)->only,                                                         \
        "Of what is in folders and archives, take the file names that match, in any letter case", "GLOB"               \
  }

#define CLI_QUERY_OPTIONS(query)                                                                                       \
  {"name",                                                                                                             \
   0,                                                                                                                  \
   0,                                                                                                                  \
   G_OPTION_ARG_FILENAME,                                                                                              \
   &(query)->name,                                                                                                     \
   "Take the creatures, animations and sprites whose name in the game has all these words",                            \
   "TEXT"},                                                                                                            \
      {"creatures",                                                                                                    \
       0,                                                                                                              \
       0,                                                                                                              \
       G_OPTION_ARG_NONE,                                                                                              \
       &(query)->creatures,                                                                                            \
       "Take each of a game's animations that has sprites, once",                                                      \
       NULL},                                                                                                          \
      CLI_ONLY_OPTION(query)

static inline gboolean cli_query_goes_by_contents(const CliQuery *query) {
  return query->name || query->creatures;
}

/* Whether a name matches one of the patterns, if there are any. One without a dot may leave out the extension. */
gboolean cli_query_selects(const CliQuery *query, const char *path);

/* The same for a creature or another of a game's records, which has to be asked for: by name, or by a pattern with
 * such an extension. With a NULL `path`, whether any is. */
gboolean cli_query_selects_record(const CliQuery *query, const char *path);

/* Whether the user asked for that record, whatever `takes_things` says. */
gboolean cli_query_asks_for_record(const CliQuery *query, const char *path);

/* Gives the CliInputs their names, and removes those that --name or --creatures does not keep. */
void cli_query_apply(const CliQuery *query, CliCatalogues *catalogues, GPtrArray *inputs);

/* Removes all but the best match of --name. Returns what to say of the others, or NULL. */
char *cli_query_keep_best(const CliQuery *query, CliCatalogues *catalogues, GPtrArray *inputs);
