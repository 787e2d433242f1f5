/* Recognises an open file by content. */
#pragma once

#include "formats.h"

/* For a file that the user gave the `name` of, a mere signature or extension will do: its format then says exactly
 * what is wrong with it. */
const GstRaFormat *cli_identify(int fd, const char *name, GError **error);

/* Copies a pipe to an unnamed file, and returns its descriptor or -1. */
int cli_spool(int fd, GError **error);
