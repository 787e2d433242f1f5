/* The BAMs to draw over the input: a weapon, or the other parts of a large creature. */
#pragma once

#include "core/source.h"

/* The names that `list` stands for. It has names and patterns between commas; a pattern skips the input itself. */
GPtrArray *ra_layers_list(const char *list, RaSource *source, GError **error);

/* Reads one of those. Its extension may be left out, as the games' own files do. */
GBytes *ra_layers_read(const char *name, RaSource *source, GError **error);
