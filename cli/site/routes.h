/* What browse answers. A thing is asked for by its number `n`; every other argument but `format` is an option.
 *
 *   entries.js      the rows of all things
 *   survey?n=       what opening them shows, from that one on, for as many as a moment allows
 *   preview?n=      a tile's picture
 *   details?n=      its facts and its command
 *   picture?n=      it as an APNG
 *   download?n=&format=   what export would write */
#pragma once

#include "inputs/inputs.h"
#include "site/server.h"

typedef struct CliRoutes CliRoutes;

/* It borrows both. */
CliRoutes *cli_routes_new(const CliInputs *inputs, const RaOptions *options);
void cli_routes_free(CliRoutes *routes);

gboolean cli_routes_answer(gpointer routes, CliRequest *request, const char *path, CliReply *reply, GError **error);
