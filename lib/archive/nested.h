/* Tells the kinds of archive apart, and opens archives that lie in others. */
#pragma once

#include "archive/archive.h"
#include "archive/packed-formats.h"

#define RA_ARCHIVE_SIGNATURE_SIZE RA_UNPACKER_HEAD_SIZE
#define RA_MAX_ARCHIVE_DEPTH 3

/* The kind whose signature the first bytes of a file have; or NULL. */
const RaArchiveKind *ra_archive_kind_of(const RaReader *head);

/* Whether a member has such a signature. The error is set only if it cannot be read. */
gboolean ra_archive_holds_archive(RaArchive *archive, const RaMember *member, GError **error);

/* That member as an archive. A gzip of an archive is that archive. */
RaArchive *ra_archive_enter(RaCache *cache, RaArchive *archive, const RaMember *member, GError **error);

/* Takes `archive`, and returns it, or the archive in it if it is only a gzip of that. */
RaArchive *ra_archive_unwrap(RaCache *cache, RaArchive *archive, GError **error);
