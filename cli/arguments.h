/* A command's arguments. */
#pragma once

#include "media/options.h"

typedef struct {
  const char *operands, *summary, *examples; /* for --help */
  const GOptionEntry *entries;
  gboolean *all_shows; /* for a command that takes --show all */
} CliSyntax;

/* `arguments` starts with the command's name. With `options`, the formats' options are flags too, and it gets their
 * values. Returns the operands, at least one; NULL after reporting wrong usage. */
GStrv cli_parse_arguments(char **arguments, const CliSyntax *syntax, RaOptions *options);
