/* One pass through a ZIP, LhA, 7z, tar or gzip file. This is all that knows libarchive. */
#pragma once

#include "core/range.h"

#define RA_UNPACKER_HEAD_SIZE 264 /* tar's signature comes last */

#define RA_ENCRYPTED "it is encrypted: unpack it first, with its password"

typedef enum { RA_NOT_PACKED, RA_ZIP, RA_LHA, RA_SEVEN_ZIP, RA_TAR, RA_GZIP } RaPackedFormat;

RaPackedFormat ra_packed_format_of(const RaReader *head);

typedef struct RaUnpacker RaUnpacker;

/* Only that format's reader is switched on. A tar may be in gzip, and RA_GZIP gives what is in one as its only entry.
 */
RaUnpacker *ra_unpacker_new(const RaRange *file, RaPackedFormat format, GError **error);
void ra_unpacker_free(RaUnpacker *unpacker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaUnpacker, ra_unpacker_free)

typedef struct {
  const char *path; /* in UTF-8; it lasts until the next entry */
  gboolean is_folder, is_file, is_encrypted;
  gint64 size; /* -1 if only unpacking tells */
} RaPackedEntry;

/* FALSE at the end, or with an error. */
gboolean ra_unpacker_next(RaUnpacker *unpacker, RaPackedEntry *entry, GError **error);

/* More of the entry: 0 at its end, where its checksum is compared, or -1 with an error. */
gssize ra_unpacker_read(RaUnpacker *unpacker, guint8 *out, gsize length, GError **error);
