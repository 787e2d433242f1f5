/* An installed Infinity Engine game as one archive: its key's resources, under those of DLCs and override folders. */
#pragma once

#include "archive/archive.h"

#define RA_KEY_NAME "chitin.key"

/* The path of the game's key if `folder` is one of its override folders, else NULL. */
char *ra_game_key_of_override(RaCache *cache, const char *folder);

/* Where the game's dialog.tlk is, for as long as the archive lasts; FALSE if it has none or is no game. */
gboolean ra_game_find_texts(RaArchive *archive, RaRange *file, gboolean *is_utf8);
