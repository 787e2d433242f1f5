/* Names for the outputs in a mirrored tree. */
#pragma once

#include "inputs/inputs.h"

/* For each input, a relative path without an extension that no other has, even where letter case is ignored or, with
 * `split`, a chapter's "-003" or "-walk-sw", or with `all_shows` a "-scene", is added. The same inputs always get the
 * same names, so that a run can resume. */
GPtrArray *cli_output_stems(const CliInputs *inputs, const char *folder, gboolean split, gboolean all_shows);

/* The dots that a name starts with begin no extension. */
char *cli_without_extension(const char *path);
