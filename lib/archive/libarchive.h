/* The only code that knows libarchive. */
#pragma once

#include "archive/unpacker.h"

/* Takes `stream`. Only the reader of that format is switched on: RA_ZIP, RA_LHA, RA_SEVEN_ZIP or RA_TAR. */
RaUnpacker *ra_libarchive_unpacker_new(RaStream *stream, RaPackedFormat format, GError **error);
