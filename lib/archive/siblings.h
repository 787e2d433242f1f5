/* The files beside an input, where archives count as folders. */
#pragma once

#include "archive/archive.h"

/* Either path may be NULL, or lead into an archive. A `directory` on the disk takes the place of the input's own; one
 * in an archive comes after it, as a mod's BAM may need both its own pages and the game's. Nothing is opened until a
 * file is asked for. */
RaFiles *ra_siblings_new(RaCache *cache, const char *input, const char *directory);

/* The first Infinity Engine game among such files' places, which they keep; or NULL. */
RaArchive *ra_siblings_game(RaFiles *siblings);
