/* Old archives do not say which character set their names are in. */
#pragma once

#include <glib.h>

/* Turns each of one archive's paths into UTF-8. Those that are not UTF-8 already are all read in the same way, so that
 * a folder has one name: as Japanese if they look it together, else in the character set `western`. */
void ra_decode_paths(GPtrArray *paths, const char *western);
