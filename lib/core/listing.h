/* What local folders hold. A game's has tens of thousands of files, so a process lists each once and again only when
 * it has changed. Any thread may call these. */
#pragma once

#include <sys/stat.h>

#include "core/names.h"

/* When a file or folder last changed, and whether that is long enough ago for the next change to give another time. */
gint64 ra_time_of_change(const struct stat *status);
gboolean ra_has_settled(const struct stat *status);

/* Empty for a folder that cannot be listed. */
RaNames *ra_listing_of(const char *folder);

/* The path of `relative`, each of whose parts may be in any letter case, below `folder`; NULL if it is not there. */
char *ra_listing_find(const char *folder, const char *relative);

/* The paths of all the folders that `relative` can mean, its own spelling first. One that is linked comes once. */
GPtrArray *ra_listing_find_folders(const char *folder, const char *relative);

/* The same for two paths only if they lead to the same file or folder. */
char *ra_identity_of(const struct stat *status);

/* From now on a folder is taken to stay as it was first listed. For a batch, whose own outputs change folders. */
void ra_listing_freeze(void);
gboolean ra_listing_is_frozen(void);
