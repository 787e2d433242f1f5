/* Reads ranges of a BIF archive as if it were plain, whether it is, or is in zlib blocks, or in one zlib stream.
 * Threads may share one. */
#pragma once

#include "archive/scratch.h"

#define RA_BIF_PLAIN "BIFFV1  "

typedef struct RaPacking RaPacking;

RaPacking *ra_packing_open(const RaRange *range, RaScratch *scratch, GError **error);
void ra_packing_free(RaPacking *packing);

/* Unpacked. */
guint64 ra_packing_size(const RaPacking *packing);

GBytes *ra_packing_read(RaPacking *packing, guint64 offset, guint64 length, GError **error);
