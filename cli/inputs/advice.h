/* What to tell a user who gives a file that is not read, or not by itself. */
#pragma once

#include "core/error.h"
#include "core/reader.h"

/* Sets an UNSUPPORTED or a NOT_ALONE and returns TRUE if there is advice. `path` is NULL unless it is on the disk. */
gboolean cli_advise_on_file(const RaReader *head, const char *name, const char *path, GError **error);

/* The same for an archive that is better not entered, such as a DLC, which its game has read. With
 * `is_to_be_extracted`, only for one that cannot be. */
gboolean cli_advise_on_archive(const char *path, gboolean is_to_be_extracted, GError **error);

/* For a path that is not there; or NULL. */
char *cli_advice_for_missing(const char *path);
