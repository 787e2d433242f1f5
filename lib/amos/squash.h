/* The packing that both AMOS compilers can give a program's hunks. */
#pragma once

#include "core/reader.h"

gboolean ra_amos_is_squashed(const RaReader *hunk);

/* Appends the ordinary hunk to `out`, if `out` stays within `limit`. Returns the problem, if any; then nothing is
 * added. */
const char *ra_amos_unsquash(RaReader hunk, GByteArray *out, gsize limit);
