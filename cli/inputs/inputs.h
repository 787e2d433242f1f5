/* Turns operands into a list of inputs: files, everything recognised in folders and archives, and standard input. */
#pragma once

#include "core/system.h"
#include "inputs/query.h"
#include "inputs/skipped.h"

typedef struct {
  GPtrArray *inputs;
  CliSkipped *skipped;
  GHashTable *identities; /* of the files that are not to be written over */
  GHashTable *visited;    /* those of the folders and archives that one operand has led to */
  GQueue links;           /* to folders, as paths and relative paths by turns; they wait for the real ones */
  const CliQuery *query;
  CliCatalogues *catalogues;
  gboolean any_kind, has_searched_game;
  guint selected, unselected; /* by --only */
} CliInputs;

/* It borrows `query` and `options`. What an archive lacks is reported here, as a warning, and so is each option that
 * was given but that none of the inputs takes. */
CliInputs *cli_inputs_find(char **operands, const CliQuery *query, const RaOptions *options);

/* For a command that takes one file. NULL after reporting wrong usage. */
CliInputs *cli_inputs_find_one(char **operands, const RaOptions *options);

/* The same, but an archive may stand for its members, which need not be in any format. */
CliInputs *cli_inputs_find_members(char **operands, const CliQuery *query);

/* For a run that has had nothing to work on: says what was met instead, and returns the exit status. */
int cli_inputs_explain_nothing(const CliInputs *inputs);

void cli_inputs_free(CliInputs *inputs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliInputs, cli_inputs_free)

/* Whether that file is one of the inputs, under any name, or holds one. */
gboolean cli_inputs_include(const CliInputs *inputs, const RaStatus *file);

/* Whether an operand is a folder, an archive or a folder in one. */
gboolean cli_is_folder(const char *operand);
