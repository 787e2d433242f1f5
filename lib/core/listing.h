/* What local folders hold. A game's has tens of thousands of files, so listings are kept in a cache. */
#pragma once

#include <sys/stat.h>

#include "core/cache.h"
#include "core/names.h"

/* When a file or folder last changed. */
gint64 ra_time_of_change(const struct stat *status);

/* The same for two paths only if they lead to the same file or folder. */
char *ra_identity_of(const struct stat *status);

/* Empty for a folder that cannot be listed. */
RaNames *ra_listing_of(RaCache *cache, const char *folder);

/* The path of `relative`, each of whose parts may be in any letter case, below `folder`; NULL if it is not there. */
char *ra_listing_find(RaCache *cache, const char *folder, const char *relative);

/* The paths of all the folders that `relative` can mean, its own spelling first. One that is linked comes once. */
GPtrArray *ra_listing_find_folders(RaCache *cache, const char *folder, const char *relative);
