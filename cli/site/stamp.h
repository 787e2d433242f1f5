/* A preview's stamp says what it was made from, so that one of another input or other options is not kept. */
#pragma once

#include "inputs/input.h"

/* A checksum of the input, the files that it needs, the options and this program's version. */
char *cli_stamp_of(const CliInput *input, const RaMedia *media);

/* Whether that file is a preview, but has another stamp or none. */
gboolean cli_is_stale_preview(const char *path, const char *stamp);
