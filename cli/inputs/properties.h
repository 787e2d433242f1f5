/* The values of --set, which go to whichever elements have a property of that name. */
#pragma once

#include "formats.h"

#define CLI_SET_OPTION(destination)                                                                                    \
  {                                                                                                                    \
    "set", 's', 0, G_OPTION_ARG_FILENAME_ARRAY, destination,                                                           \
        "Set a property of the elements that have it (gst-inspect-1.0 lists them)", "NAME=VALUE"                       \
  }

/* A table from names to GValues. `assignments` may be NULL. Returns NULL after reporting wrong usage. */
GHashTable *cli_properties_parse(char **assignments);

/* For what shows files unasked: look=game, unless the user has set another. */
void cli_properties_prefer_game(GHashTable *properties);

/* Whether they have look=game. */
gboolean cli_properties_ask_for_game(GHashTable *properties);

/* The element that reads `format`, with the properties set; not floating. */
GstElement *cli_make_element(const GstRaFormat *format, GHashTable *properties);
