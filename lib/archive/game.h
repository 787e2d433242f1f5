/* An installed Infinity Engine game as one archive: its key's resources, under those of DLCs and override folders. */
#pragma once

#include "core/cache.h"

/* The path of the game's key if `folder` is one of its override folders, else NULL. */
char *ra_game_key_of_override(RaCache *cache, const char *folder);
