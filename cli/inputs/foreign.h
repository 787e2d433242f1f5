/* Names files that people download with the games, but that are not read. */
#pragma once

#include "core/error.h"
#include "core/probe.h"

/* Sets an error that says what the file is and what to do with it, and returns TRUE, if it is such a file. */
gboolean cli_name_foreign_file(const RaProbe *file, const RaReader *head, GError **error);
