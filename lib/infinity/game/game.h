/* An installed Infinity Engine game as one archive: its key's resources, under those of DLCs and override folders. */
#pragma once

#include "archive/archive.h"

#define RA_KEY_NAME "chitin.key"

extern const RaArchiveKind ra_game_kind;

/* Where the game's dialog.tlk is, for as long as the archive lasts; FALSE if it has none or is no game. */
gboolean ra_game_find_texts(RaArchive *archive, RaRange *file, gboolean *is_utf8);
