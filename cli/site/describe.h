/* What the page is told of the things, as JSON. */
#pragma once

#include "outputs/json.h"
#include "site/things.h"

#ifdef HAVE_JSON
/* What is known of a thing before it is opened. */
json_t *cli_describe_row(const CliThing *thing);

/* What opening it for a preview adds to that: its kind, and whether it is empty or has failed. `media` is NULL after an
 * error. */
json_t *cli_describe_sight(const CliThing *thing, RaMedia *media, const GError *error);

/* Its facts and its command. Without `media`, only the command. */
json_t *cli_describe_details(const CliThing *thing, RaMedia *media, const RaOptions *options);

/* What the page offers, from the tables of formats and options. */
json_t *cli_describe_lists(void);
#endif
