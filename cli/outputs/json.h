/* JSON, in a build with Jansson. */
#pragma once

#include "config.h"
#include "inputs/input.h"

#ifdef HAVE_JSON
#include <jansson.h>

/* The fields of `info --json`. */
json_t *cli_json_of_media(const CliInput *input, RaMedia *media);

/* A file name or other foreign string, made printable. */
json_t *cli_json_name(const char *name);

/* Of an array of guint, and of one of texts, for which NULL gives NULL. */
json_t *cli_json_numbers(const GArray *numbers);
json_t *cli_json_words(const GPtrArray *words);

/* Takes `value`, and returns it on one line. */
char *cli_json_finish(json_t *value);
#endif
