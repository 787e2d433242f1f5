/* The one way out. */
#pragma once

#include "outputs/output.h"

typedef enum { CLI_OUTPUT_FAILED, CLI_OUTPUT_KEPT, CLI_OUTPUT_WRITTEN } CliOutputResult;

/* The writer must lack nothing. */
CliOutputResult cli_write(const CliWriter *writer, RaMedia *media, CliOutput output, GError **error);

/* Whether that output is known to be kept, without opening its input. This makes resuming quick. */
gboolean cli_is_written(const CliWriter *writer, const CliOutput *output);
