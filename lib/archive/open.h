/* Paths that go on inside an archive: BG2/chitin.key/MDR11101.BAM. Any thread may call these. */
#pragma once

#include "archive/nested.h"

/* That of a file on the disk; or NULL. */
const RaArchiveKind *ra_archive_kind_of_file(const char *path);

/* The cache keeps it, with any temporary file that it makes. It may lie in another. */
RaArchive *ra_archive_open(RaCache *cache, const char *path, GError **error);

/* If `path` is an archive or leads into one, in any letter case: the innermost archive's path, with the rest in
 * `inner`. That is the name of its member for a gzip of one file. */
char *ra_archive_split_path(RaCache *cache, const char *path, char **inner);

/* The member that a user named. The error offers near names. */
const RaMember *ra_archive_choose(RaArchive *archive, const char *name, GError **error);

/* Reads the member at `path`. NULL without an error if that does not lead into an archive. */
GBytes *ra_archive_read_path(RaCache *cache, const char *path, GError **error);

/* If `path` is a game's key or leads into one: the parts of the game that could not be read, any of which may have held
 * a newer version of a resource. Else NULL. */
char *ra_archive_game_damage(RaCache *cache, const char *path);
