/* The shows of an AMOS file, which often has more than the one that is played. */
#pragma once

#include "amos/amos.h"
#include "inputs/facts.h"

/* FALSE for an input of another format. */
gboolean cli_shows_of(const CliInput *input, const CliFacts *facts, RaAmosContents *contents);

/* Says in one line what else there is, unless the user has chosen what to play. */
void cli_mention_shows(const CliInput *input, const CliFacts *facts, GHashTable *properties,
                       const RaAmosContents *contents);
