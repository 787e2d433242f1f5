/* The files to draw over the input, as the property `layers` names them. */
#pragma once

#include "core/source.h"

/* The names that `list` stands for. It has names and patterns between commas; a pattern skips the input itself. In
 * both functions `extensions` are those that may be left out, the likeliest first, and end with NULL. */
GPtrArray *ra_layers_list(const char *list, const char *const *extensions, RaSource *source, GError **error);

/* Reads one of those. */
GBytes *ra_layers_read(const char *name, const char *const *extensions, RaSource *source, GError **error);
