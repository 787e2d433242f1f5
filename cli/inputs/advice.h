/* What to tell a user about a file that is not read as it is. */
#pragma once

#include "core/reader.h"

/* What the file that starts so is, and what to give instead; NULL if it is of no known kind. `path` is NULL for a pipe
 * or an archive's member. */
char *cli_advice_for_file(const RaReader *head, const char *path);

/* For a path that does not exist: the member that it may mean of a game above it; or NULL. */
char *cli_advice_for_missing(const char *path);
