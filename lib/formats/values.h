/* Options as people type them. */
#pragma once

#include "formats/options.h"

/* `name` may have underscores for dashes. The error offers near names. */
gboolean ra_option_find(const char *name, RaOptionId *id, GError **error);

/* Sets an option. The error says what it takes. */
gboolean ra_options_parse(RaOptions *options, RaOptionId id, const char *text, GError **error);

/* The same by name, for what comes from a URI or a request, and so from anyone. It has to be one of the set `taken`,
 * and may not name a path. */
gboolean ra_options_parse_untrusted(RaOptions *options, guint taken, const char *name, const char *text,
                                    GError **error);

/* Text that parses to the option's value. */
char *ra_options_format(const RaOptions *options, RaOptionId id);

/* What an option means and takes. Any names that it takes come last, after "one of: ". */
char *ra_option_describe(RaOptionId id);
