/* The one temporary file in which a game keeps the archives that are a single zlib stream, once it has unpacked them.
 */
#pragma once

#include "core/range.h"

/* Start it as all zero. */
typedef struct {
  GMutex lock;
  gboolean is_open;
  int fd;
  guint64 reserved;
} RaBifTemporaryFile;

void ra_bif_temporary_file_clear(RaBifTemporaryFile *temporary);

/* Unpacks the stream at `offset`, which claims to give `size` bytes. One that is cut off gives a shorter volume. One
 * that is damaged fails, as only its end has a checksum. The volume is the temporary file's to close. */
gboolean ra_bif_temporary_file_unpack(RaBifTemporaryFile *temporary, const RaVolume *packed, guint64 offset,
                                      guint64 size, RaVolume *unpacked, GError **error);
