/* retroanim gallery: a web page with a small moving preview of every input. */
#include "arguments.h"
#include "cli.h"
#include "media/values.h"
#include "site/site.h"

int cli_gallery(char **arguments) {
  g_auto(RaOptions) options = ra_options_default();
  CliBatch batch = {.options = &options, .to_folder = TRUE};
  g_autofree char *folder = NULL;
  g_auto(CliQuery) query = {.takes_things = TRUE};
  gint threads = (gint)g_get_num_processors();
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &folder, "The folder to make the site in", "FOLDER"},
      CLI_QUERY_OPTIONS(&query),
      CLI_BATCH_OPTIONS(&batch, &threads),
      {0},
  };
  const CliSyntax syntax = {"INPUT...", "Makes a web page for browsing files, folders and games. It needs no server.",
                            "Example:\n  retroanim gallery BG2/ -o bg2-gallery/             again to resume\n",
                            entries};
  g_auto(GStrv) operands = cli_parse_arguments(arguments, &syntax, &options);
  if (!operands || !cli_batch_set_threads(threads))
    return CLI_USAGE;
  if (!folder || !*folder || g_str_equal(folder, "-"))
    return cli_usage("-o must name the folder to write to");
  ra_options_prefer_game(&options, ra_all_options());
  ra_catch_interrupts(TRUE);
  g_autoptr(CliInputs) inputs = cli_inputs_find(operands, &query, &options);
  batch.inputs = inputs;
  batch.folder = folder;
  return cli_site_write(&batch);
}
