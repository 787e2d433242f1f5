/* gzip, by zlib. libarchive would take it off too, but does not compare its checksum. */
#pragma once

#include "archive/unpacker.h"

#define RA_GZIP_SIGNATURE "\x1F\x8B\x08"

/* What the file holds. A gzip within it is taken off too. */
RaStream *ra_gzip_stream_new(const RaRange *file, GError **error);

/* The same as one entry. */
RaUnpacker *ra_gzip_unpacker_new(const RaRange *file, GError **error);

/* Whether that error is such a stream's for damage that may lie anywhere in what it has given. One that is only cut off
 * has given good bytes. */
gboolean ra_gzip_is_corrupt(const GError *error);
