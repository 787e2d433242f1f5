/* zlib streams whose unpacked size is not to be trusted. */
#pragma once

#include "core/source.h"

/* Unpacks the stream after the size that `sized` stands at, which is only a hint, and charges the result to the
 * source's budget. A stream that breaks off gives what came before the break, with a warning that calls it `what`. */
GBytes *ra_inflate(RaSource *source, const RaReader *sized, const char *what, GError **error);

/* Unpacks a stream into `out` and returns how much it filled. What does not fit is not unpacked. */
gsize ra_inflate_into(const RaReader *packed, guint8 *out, gsize size);
