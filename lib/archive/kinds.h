/* The kinds of archive, each in a file of its own. */
#pragma once

#include "archive/archive.h"

extern const RaArchiveKind ra_adf_kind, ra_compressed_kind, ra_game_kind, ra_kif_kind;
