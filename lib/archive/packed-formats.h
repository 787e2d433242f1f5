/* Tells ZIP, LhA, 7z, tar and gzip apart, and gives each its unpacker. */
#pragma once

#include "archive/unpacker.h"

#define RA_UNPACKER_HEAD_SIZE 512 /* the oldest tar is known only by the checksum of its first header */

#define RA_SEVEN_ZIP_SIGNATURE "7z\xBC\xAF\x27\x1C"

/* Every gzip is RA_GZIP here, as only unpacking tells what it holds. */
RaPackedFormat ra_packed_format_of(const RaReader *head);

RaUnpacker *ra_unpacker_new(const RaRange *file, RaPackedFormat format, GError **error);
