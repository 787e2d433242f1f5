/* Reads ranges of a BIF archive as if it were plain, whether it is, or is in zlib blocks, or in one zlib stream.
 * Threads may share one. */
#pragma once

#include "infinity/game/bif-temporary-file.h"

#define RA_BIF_PLAIN "BIFFV1  "

typedef struct RaBifReader RaBifReader;

RaBifReader *ra_bif_reader_open(const RaRange *range, RaBifTemporaryFile *temporary, GError **error);
void ra_bif_reader_free(RaBifReader *reader);

/* Unpacked. */
guint64 ra_bif_reader_size(const RaBifReader *reader);

GBytes *ra_bif_reader_read(RaBifReader *reader, guint64 offset, guint64 length, GError **error);
