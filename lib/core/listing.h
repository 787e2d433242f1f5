/* What local folders hold. A game's has tens of thousands of files, so listings are kept in a cache. */
#pragma once

#include "core/cache.h"
#include "core/names.h"
#include "core/system.h"

/* As g_dir_open(), but the message of its G_FILE_ERROR is only the cause, such as "Permission denied". */
GDir *ra_folder_open(const char *folder, GError **error);

/* Empty for a folder that cannot be listed. */
RaNames *ra_listing_of(RaCache *cache, const char *folder);

/* The path of `relative`, each of whose parts may be in any letter case, below `folder`; NULL if it is not there. */
char *ra_listing_find(RaCache *cache, const char *folder, const char *relative);

/* The paths of all the folders that `relative` can mean, its own spelling first. One that is linked comes once. */
GPtrArray *ra_listing_find_folders(RaCache *cache, const char *folder, const char *relative);
