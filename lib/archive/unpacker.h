/* One pass through a ZIP, LhA, 7z, tar or gzip file. */
#pragma once

#include "archive/stream.h"

#define RA_ENCRYPTED "it is encrypted: unpack it first, with its password"

/* RA_GZIP is a gzip of one file, which is its only entry. */
typedef enum { RA_NOT_PACKED, RA_ZIP, RA_LHA, RA_SEVEN_ZIP, RA_TAR, RA_GZIP, RA_TAR_IN_GZIP } RaPackedFormat;

typedef struct {
  const char *path; /* in UTF-8, or else as it is stored; it lasts until the next entry */
  gboolean is_folder, is_file, is_encrypted;
  gint64 size; /* -1 if only unpacking tells */
} RaPackedEntry;

typedef struct RaUnpacker RaUnpacker;
struct RaUnpacker {
  /* FALSE at the end, or with an error. */
  gboolean (*next)(RaUnpacker *unpacker, RaPackedEntry *entry, GError **error);
  /* More of the entry: 0 at its end, where its checksum is compared, or -1 with an error. */
  gssize (*read)(RaUnpacker *unpacker, guint8 *out, gsize length, GError **error);
  void (*free)(RaUnpacker *unpacker);
};

static inline void ra_unpacker_free(RaUnpacker *unpacker) {
  unpacker->free(unpacker);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaUnpacker, ra_unpacker_free)
