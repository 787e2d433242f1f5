/* LhA archives. libarchive unpacks the usual methods, and liblhasa the older ones. */
#pragma once

#include "archive/unpacker.h"

RaUnpacker *ra_lha_unpacker_new(const RaRange *file, GError **error);
