/* A BIF archive: numbered files without names. It is first opened when one of them is read. Threads may share it. */
#pragma once

#include "infinity/game/bif-reader.h"

#define RA_BIF_NUMBER_MASK 0x3FFF

typedef struct RaBif RaBif;

/* Borrows the range's path, and `temporary`. `zipped` is its entry in a zip file, or NULL. */
RaBif *ra_bif_new(const RaRange *range, const char *name, const RaExtent *zipped, RaBifTemporaryFile *temporary);
void ra_bif_free(RaBif *bif);

/* The first `wanted` bytes of a file. */
GBytes *ra_bif_read(RaBif *bif, guint number, guint64 wanted, GError **error);
