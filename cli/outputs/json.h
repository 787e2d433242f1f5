/* JSON: an input's facts, and shorthands for building more. It exists only in a build with json-glib. */
#pragma once

#include "config.h"

#ifdef HAVE_JSON
#include <json-glib/json-glib.h>

#include "inputs/shows.h"

/* The fields of `info --json`. `contents` is NULL but for AMOS. */
JsonObject *cli_json_of_facts(const CliInput *input, const CliFacts *facts, const RaAmosContents *contents);

/* Each returns the new child, which its parent owns. */
JsonObject *cli_json_add_object(JsonObject *parent, const char *name);
JsonArray *cli_json_add_array(JsonObject *parent, const char *name);
JsonObject *cli_json_append_object(JsonArray *parent);

/* Takes `object`, and returns it on one line. */
char *cli_json_finish(JsonObject *object);
#endif
