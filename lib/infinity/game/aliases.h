/* The [Alias] section of a first edition's ini file, which says where the files from its discs were installed. */
#pragma once

#include "core/cache.h"

extern const char *const ra_alias_files[4];

/* The folders below `root` that the aliases may mean, as relative paths. An alias is a path on the computer that the
 * game was installed on, so only its end can hold here; none leads out of `root`. */
GPtrArray *ra_alias_folders(RaCache *cache, GBytes *ini, const char *root);
