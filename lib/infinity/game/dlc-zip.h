/* The directory of a DLC's zip file. Its members are stored, so each is a range of the file; that is all that is read.
 */
#pragma once

#include "core/names.h"
#include "core/range.h"

typedef struct {
  RaRange file;
  RaNames *names;
  GArray *extents; /* of RaExtent, by a name's index */
} RaZip;

gboolean ra_zip_read(RaZip *zip, const RaRange *file, GError **error);
void ra_zip_clear(RaZip *zip);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaZip, ra_zip_clear)

/* Fails unless `range`, which is all of a member, has that CRC-32. */
gboolean ra_zip_verify(const RaRange *range, guint32 checksum, GError **error);

/* Where a member's bytes are, from the start of the file. */
RaExtent ra_zip_locate(const RaZip *zip, const RaName *name);
