/* The kinds of archive. Those that belong to one format are declared in its folder. */
#pragma once

#include "archive/archive.h"

extern const RaArchiveKind ra_adf_kind, ra_compressed_kind;

/* All of them, ended by NULL. The list stands beside that of the formats, in formats.c. */
extern const RaArchiveKind *const ra_archive_kinds[];
