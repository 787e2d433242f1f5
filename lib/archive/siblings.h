/* The files beside an input, where archives count as folders. */
#pragma once

#include "archive/archive.h"

/* Either path may be NULL, or lead into an archive. A `directory` adds to the input's own folder. A plain folder is
 * searched before that; an archive, a game or floppies after it, so that a mod or a patch wins. Nothing is opened until
 * a file is asked for. */
RaFiles *ra_siblings_new(RaCache *cache, const char *input, const char *directory);

/* The same for an input that has no path, but `remote` as its own folder. It takes that. */
RaFiles *ra_siblings_new_remote(RaCache *cache, RaFiles *remote, const char *directory);

/* The first Infinity Engine game among such files' places, which they keep; or NULL. */
RaArchive *ra_siblings_game(RaFiles *siblings);
