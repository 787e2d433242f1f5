/* The elements' properties as options. A value goes to whichever elements have a property of that name. */
#pragma once

#include "formats.h"
#include "inputs/inputs.h"

/* As cli_parse(), with --set and an option for every property. `properties` gets a table from names to GValues. */
GStrv cli_parse_with_properties(char **arguments, const char *operands, const char *summary, const char *examples,
                                const GOptionEntry *entries, GHashTable **properties);

/* The NAME=VALUE of each that was given, in order. */
const GPtrArray *cli_properties_as_given(void);

/* Warns of each that was given, but that none of the inputs takes. */
void cli_warn_of_unused_properties(const CliInputs *inputs);

/* A copy, with one more valid NAME=VALUE. */
GHashTable *cli_properties_with(GHashTable *properties, const char *assignment);

/* For what shows files unasked: look=game, unless the user has set another. */
void cli_properties_prefer_game(GHashTable *properties);

/* Whether they have look=game. */
gboolean cli_properties_ask_for_game(GHashTable *properties);

/* The element that reads `format`, with the properties set; not floating. */
GstElement *cli_make_element(const RaFormat *format, GHashTable *properties);
