/* retroanim browse: serves the page, and draws what it asks for. */
#include <stdio.h>

#include "arguments.h"
#include "cli.h"
#include "config.h"
#include "core/system.h"
#include "media/values.h"
#include "site/routes.h"

#if defined(HAVE_HTTP) && defined(HAVE_JSON)
static int serve(char **operands, const CliQuery *query, const RaOptions *options, guint16 port, gboolean opens) {
  ra_catch_interrupts(TRUE);
  g_autoptr(CliInputs) inputs = cli_inputs_find(operands, query, options);
  const CliInput *first = inputs->inputs->len ? inputs->inputs->pdata[0] : NULL;
  if (!first || cli_interrupted(NULL))
    return cli_interrupted(NULL) ? CLI_FAILED : MAX(cli_inputs_explain_nothing(inputs), CLI_FAILED);
  if (inputs->inputs->len == 1 && first->error)
    return cli_report(first->name, first->error);
  cli_skipped_tell_of_unread(inputs->skipped);

  g_autoptr(GError) error = NULL;
  CliRoutes *routes = cli_routes_new(inputs, options);
  ra_cache_start_watching(cli_cache()); /* a modder changes files while the page is open */
  CliServer *server = cli_server_start(port, cli_routes_answer, routes, &error);
  if (server)
    (void)puts(cli_server_address(server));
  int status = server ? cli_flush_output(CLI_DONE) : cli_report(NULL, error);
  if (status == CLI_DONE) {
    gboolean has_opened = opens && ra_open_in_browser(cli_server_address(server));
    cli_say(NULL, "%s; Ctrl-C ends it",
            has_opened ? "that page is opening in your browser" : "open that address in a browser");
  }
  while (status == CLI_DONE && !cli_interrupted(NULL))
    g_usleep(50 * G_TIME_SPAN_MILLISECOND);
  g_clear_pointer(&server, cli_server_stop);
  cli_routes_free(routes);
  return status;
}
#else
static int serve(char **operands, const CliQuery *query, const RaOptions *options, guint16 port, gboolean opens) {
  return cli_report_lacking("browse", "libmicrohttpd and Jansson");
}
#endif

int cli_browse(char **arguments) {
  g_auto(RaOptions) options = ra_options_default();
  g_auto(CliQuery) query = {.takes_things = TRUE};
  gint port = 0;
  gboolean opens = TRUE;
  const GOptionEntry entries[] = {
      {"port", 0, 0, G_OPTION_ARG_INT, &port, "Listen on this port (default: any that is free)", "N"},
      {"no-open", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &opens, "Only print the address", NULL},
      CLI_QUERY_OPTIONS(&query),
      {0},
  };
  const CliSyntax syntax = {"INPUT...",
                            "Shows files, folders and games in your browser, to search, choose and download.",
                            "Example:\n  retroanim browse BG2/\n", entries};
  g_auto(GStrv) operands = cli_parse_arguments(arguments, &syntax, &options);
  if (!operands)
    return CLI_USAGE;
  if (port < 0 || port > G_MAXUINT16)
    return cli_usage("--port must be from 0 to 65535");
  ra_options_prefer_game(&options, ra_all_options());
  return serve(operands, &query, &options, (guint16)port, opens);
}
