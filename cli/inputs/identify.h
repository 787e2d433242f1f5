/* Recognises an open file by content. */
#pragma once

#include "archive/archive.h"
#include "formats.h"

/* For a file that the user has `named`, a mere signature or extension will do: its format then says exactly what is
 * wrong with it. A file of another kind gets advice, if there is any. */
const RaFormat *cli_identify(int fd, const char *name, gboolean named, GError **error);

/* An archive's member: one that the user has named, and one that a search has found. */
const RaFormat *cli_identify_bytes(GBytes *bytes, const char *name, GError **error);
const RaFormat *cli_identify_member(RaArchive *archive, const RaMember *member, GError **error);

gboolean cli_is_archive(int fd);

/* Copies a pipe to an unnamed file, and returns its descriptor or -1. */
int cli_spool(int fd, GError **error);
