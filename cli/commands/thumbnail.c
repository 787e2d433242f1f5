/* retroanim thumbnail: one frame as a small PNG, for file managers. */
#include "arguments.h"
#include "cli.h"
#include "media/preview.h"
#include "media/values.h"
#include "outputs/pictures/writers.h"
#include "outputs/write.h"

static gboolean make_thumbnail(const CliInputs *found, const RaOptions *options, const char *path, guint size,
                               GError **error) {
  g_autoptr(RaMedia) media = cli_input_open(found->inputs->pdata[0], options, error);
  if (!media)
    return FALSE;
  /* A file manager would keep the wrong picture. Some run this where it cannot see the input's folder. */
  g_autofree char *warning = ra_media_warning(media);
  if (media->clip->lacks_files)
    return ra_fail(error, MISSING, "no thumbnail is made of stand-ins: %s", warning);
  CliOutput output = {path, "", .force = TRUE, .inputs = found,
                      .selection = {ra_media_representative_frame(media), 1, size}};
  return cli_write(&cli_thumbnail_writer, media, output, error) != CLI_OUTPUT_FAILED;
}

int cli_thumbnail(char **arguments) {
  g_auto(RaOptions) options = ra_options_default();
  g_autofree char *output = NULL;
  gint size = 256;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "The PNG file to write; one that exists is overwritten",
       "FILE"},
      {"size", 0, 0, G_OPTION_ARG_INT, &size, "The most pixels a side (default: 256)", "N"},
      {0},
  };
  const CliSyntax syntax = {"INPUT", "Writes one frame as a small PNG. File managers call this.",
                            "Example:\n  retroanim thumbnail dragon.bam -o dragon.png --size 128\n", entries};
  g_auto(GStrv) operands = cli_parse_arguments(arguments, &syntax, &options);
  if (!operands)
    return CLI_USAGE;
  if (!output || !*output)
    return cli_usage("-o must name the file to write");
  if (size < 1 || size > RA_MAX_SIDE)
    return cli_usage("--size must be from 1 to %d", RA_MAX_SIDE);
  ra_options_prefer_game(&options, ra_all_options());
  ra_catch_interrupts(!cli_is_stream(output));
  g_autoptr(CliInputs) found = cli_inputs_find_one(operands, &options);
  if (!found)
    return CLI_USAGE;

  g_autoptr(GError) error = NULL;
  return make_thumbnail(found, &options, output, (guint)size, &error) ? CLI_DONE : cli_report(operands[0], error);
}
