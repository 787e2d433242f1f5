/* Finds the floppies of a game that comes on several. */
#pragma once

#include "core/cache.h"

/* The paths of the .adf and .adz files in `folder`, which may be an archive or lie in one, and of those in the archives
 * there. A collection may hold several releases, so those whose names start like `own_name` come first. That is the
 * name in `folder` that the search starts from, or "". */
GPtrArray *ra_disks_in(RaCache *cache, const char *folder, const char *own_name);

/* The same for the disks that belong with the one at `disk`: those in its folder, and if that is in an archive, those
 * in the same folder as the archive. */
GPtrArray *ra_disks_near(RaCache *cache, const char *disk);
