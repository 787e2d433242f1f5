/* Recognises an open file by content. */
#pragma once

#include "archive/archive.h"
#include "formats.h"

/* For a file that the user has `named`, a mere signature or extension will do: its format then says exactly what is
 * wrong with it. A file of another kind gets an RA_ERROR_UNSUPPORTED if there is advice for it. */
const GstRaFormat *cli_identify(int fd, const char *name, gboolean named, GError **error);
const GstRaFormat *cli_identify_member(RaArchive *archive, const RaMember *member, gboolean named, GError **error);

const GstRaFormat *cli_format_by_extension(const char *name);

gboolean cli_is_archive(int fd);

/* Copies a pipe to an unnamed file, and returns its descriptor or -1. */
int cli_spool(int fd, GError **error);
