/* Recognises an open file by content. */
#pragma once

#include "archive/archive.h"
#include "formats.h"

/* For a file that the user gave the `name` of, a mere signature or extension will do: its format then says exactly
 * what is wrong with it. */
const GstRaFormat *cli_identify(int fd, const char *name, GError **error);
const GstRaFormat *cli_identify_member(RaArchive *archive, const RaMember *member, const char *name, GError **error);

const GstRaFormat *cli_format_by_extension(const char *name);

gboolean cli_is_archive(int fd);

/* Copies a pipe to an unnamed file, and returns its descriptor or -1. */
int cli_spool(int fd, GError **error);
