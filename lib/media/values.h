/* Options as people type them. */
#pragma once

#include "media/options.h"

/* The one of `known` with that name, which may have underscores for dashes. The error offers near names. */
const RaOption *ra_option_find(RaOptionList known, const char *name, GError **error);

/* Sets an option. The error says what it takes. */
gboolean ra_options_parse(RaOptions *options, const RaOption *option, const char *text, GError **error);

/* The same by a name among `known`, for what comes from a URI or a request, and so from anyone. It has to be one of
 * `taken`, and may not name a path. */
gboolean ra_options_parse_untrusted(RaOptions *options, RaOptionList known, RaOptionList taken, const char *name,
                                    const char *text, GError **error);

/* For what shows files unasked: each of `known` gets its `game_value`, unless the user chose another. */
void ra_options_prefer_game(RaOptions *options, RaOptionList known);

/* Text that parses to the option's value. */
char *ra_options_format(const RaOptions *options, const RaOption *option);

/* What an option means and takes. Any names that it takes come last, after "one of: ". */
char *ra_option_describe(const RaOption *option);
