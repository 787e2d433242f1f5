/* Paths that go on inside an archive: BG2/chitin.key/MDR11101.BAM. Any thread may call these. */
#pragma once

#include "archive/archive.h"

#define RA_ARCHIVE_SIGNATURE_SIZE 8

/* The kind whose signature the first bytes of a file have; or NULL. */
const RaArchiveKind *ra_archive_kind_of(const RaReader *head);

/* The cache keeps it, with any temporary file that it makes. */
RaArchive *ra_archive_open(RaCache *cache, const char *path, GError **error);

/* If `path` is an archive or leads into one, in any letter case: the archive's path, with the rest in `inner`. */
char *ra_archive_split_path(RaCache *cache, const char *path, char **inner);

/* The member that a user named. The error offers near names. */
const RaMember *ra_archive_choose(RaArchive *archive, const char *name, GError **error);

/* Reads the member at `path`. NULL without an error if that does not lead into an archive. */
GBytes *ra_archive_read_path(RaCache *cache, const char *path, GError **error);
