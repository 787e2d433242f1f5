/* Makes what export would write, as a reply. Its files lie in a private folder only until they are complete. */
#pragma once

#include "outputs/write.h"
#include "site/server.h"

/* The stem of `output` is a bare name. Several files become a ZIP. Sets all of the reply but its type. */
gboolean cli_render(const CliWriter *writer, RaMedia *media, CliOutput output, CliReply *reply, GError **error);
