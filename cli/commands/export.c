/* retroanim export: reads the options, decides on the format and the place, and gives each input a job. */

#include "arguments.h"
#include "cli.h"
#include "outputs/job.h"

static const char summary[] =
    "Converts animations. An input is a file, a folder or an archive, which are searched, or - for standard input.";
static const char examples[] = "Examples:\n"
                               "  retroanim export BG2/ --name minsc --action walk --facing se -o minsc.webp\n"
                               "  retroanim export dragon.bam -o dragon.webp --cycle 3 --look game\n"
                               "  retroanim export game/ -o videos/                  again to resume\n"
                               "  retroanim export BG2/chitin.key --only 'MDR1*' -o dragons/ --format gif --split\n"
                               "  retroanim export INTRO.ANI -o - | ffmpeg -i - intro.avi\n";

/* The extension, with its dot, if it is a format's; else "". */
static const char *known_suffix(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && cli_format_with_suffix(dot) ? dot : "";
}

static gboolean has_extension(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && dot > path && dot[-1] != '/' && g_ascii_isalpha(dot[1]) && strlen(dot) <= 5 && !strchr(dot, '/');
}

/* Decides between a file and a folder, and on the format. `several` says that the inputs need a folder. */
static int choose_output(CliBatch *batch, const char *output, const char *format, gboolean several) {
  if (!*output)
    return cli_usage("-o must name a file, a folder or - for standard output");
  const CliFormat *asked = format ? cli_format_named(format) : NULL;
  g_autofree char *offer = format && !asked ? cli_offer_format(format) : NULL;
  g_autofree char *all = cli_list_formats();
  if (offer)
    return cli_usage("'%s' is not a format: choose one of %s%s", format, all, offer);

  gboolean piped = g_str_equal(output, "-"),
           is_folder = !piped && (g_str_has_suffix(output, "/") || g_file_test(output, G_FILE_TEST_IS_DIR));
  const CliFormat *implied = is_folder ? NULL : cli_format_with_suffix(known_suffix(output));
  gboolean is_file = !is_folder && (piped || implied || g_file_test(output, G_FILE_TEST_EXISTS) ||
                                    (!several && has_extension(output)));
  batch->to_folder = !is_file;
  batch->format = asked ? asked : implied ? implied : cli_format_named(piped ? "mkv" : "mp4");

  if (asked && implied && !g_str_equal(implied->suffix, asked->suffix) &&
      g_strcmp0(implied->suffix, asked->other_suffix) != 0)
    return cli_usage("--format %s does not go with the name %s", asked->name, output);
  offer = is_file && !piped && !asked && !implied
              ? cli_offer_format(has_extension(output) ? strrchr(output, '.') + 1 : "")
              : NULL;
  if (offer)
    return cli_usage("the format cannot be told from the name %s: give --format, or end a folder's name with /%s",
                     output, offer);
  if (is_file && several)
    return cli_usage("-o must be a folder when there are several inputs, or a folder or an archive of them");
  if (piped && (batch->split || batch->all_shows || batch->format->is_pair))
    return cli_usage("%s writes several files, which cannot go to standard output", batch->split       ? "--split"
                                                                                    : batch->all_shows ? "--show all"
                                                                                                       : "a sheet");
  if (piped && ra_is_terminal(STDOUT_FILENO))
    return cli_usage("standard output is a terminal: redirect it, or give -o a file");
  return CLI_DONE;
}

static int choose_frames(CliBatch *batch, const char *frames, const char *canvas) {
  static const char *const canvases[] = {"part", "whole", "frame"};
  while (canvas && batch->canvas < G_N_ELEMENTS(canvases) && !g_str_equal(canvas, canvases[batch->canvas]))
    batch->canvas++;
  if (batch->canvas == G_N_ELEMENTS(canvases))
    return cli_usage("--canvas must be part, whole or frame");
  if (batch->canvas == CLI_CANVAS_FRAME && batch->format != cli_format_named("png"))
    return cli_usage("--canvas frame is only for --format png");
  if (batch->canvas == CLI_CANVAS_WHOLE && !batch->split)
    cli_say(NULL, "warning: --canvas whole is ignored without --split");
  g_auto(GStrv) ends = g_strsplit(frames ? frames : "0", "-", 2);
  guint64 first, last;
  if (!ends[0] || !g_ascii_string_to_unsigned(ends[0], 10, 0, G_MAXUINT, &first, NULL) ||
      !g_ascii_string_to_unsigned(ends[1] ? ends[1] : ends[0], 10, first, G_MAXUINT, &last, NULL))
    return cli_usage("--frames takes a frame's number, from 0, or the first and the last, as in 10-19");
  batch->has_range = frames != NULL;
  batch->first_frame = (guint)first;
  batch->last_frame = (guint)last;
  return CLI_DONE;
}

/* One file can hold only one of the things that have the name. */
static gboolean choose_input(CliInputs *found, gboolean quiet) {
  if (found->inputs->len == 0) {
    cli_inputs_explain_nothing(found);
    return FALSE;
  }
  g_autofree char *others = cli_query_keep_best(found->query, found->catalogues, found->inputs);
  if (others && !quiet)
    cli_say(((CliInput *)found->inputs->pdata[0])->name, "this is the best match; a folder as -o also gets %s", others);
  return TRUE;
}

static gboolean overrides_show(const RaOptions *options) {
  for (RaOptionList list = ra_all_options(); *list; list++)
    if ((*list)->overrides_show && ra_options_given(options, *list))
      return TRUE;
  return FALSE;
}

int cli_export(char **arguments) {
  g_auto(RaOptions) options = ra_options_default();
  CliBatch batch = {.options = &options};
  g_autofree char *given = NULL;
  g_autofree char *format = NULL;
  g_autofree char *frames = NULL;
  g_autofree char *canvas = NULL;
  g_auto(CliQuery) query = {0};
  gint threads = (gint)g_get_num_processors();
  g_autofree char *formats = cli_list_formats();
  g_autofree char *format_help =
      g_strconcat("By default from OUT's extension, mp4 in a folder and mkv for -; one of: ", formats, NULL);
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given,
       "A file, a folder that will mirror the inputs, or - for standard output (default: the working folder)", "OUT"},
      {"format", 0, 0, G_OPTION_ARG_FILENAME, &format, format_help, "FORMAT"},
      CLI_QUERY_OPTIONS(&query),
      {"split", 0, 0, G_OPTION_ARG_NONE, &batch.split, "Write a file for each cycle, action, movement or entry", NULL},
      {"frames", 0, 0, G_OPTION_ARG_FILENAME, &frames, "Write only this frame, from 0, or those from A to B", "N|A-B"},
      {"canvas", 0, 0, G_OPTION_ARG_FILENAME, &canvas,
       "Whether each part has its own, all of a --split share one, or each PNG is cut to its picture; one of: part, "
       "whole, frame",
       "NAME"},
      CLI_BATCH_OPTIONS(&batch, &threads),
      {0},
  };
  g_auto(GStrv) operands =
      cli_parse_arguments(arguments, &(CliSyntax){"INPUT...", summary, examples, entries, &batch.all_shows}, &options);
  if (batch.all_shows && overrides_show(&options))
    return cli_usage("--show all does not go with --movement, --program or --script");
  const char *output = given ? given : ".";
  if (!operands || !cli_batch_set_threads(threads) ||
      choose_output(&batch, output, format, !query.name && (operands[1] || cli_is_folder(operands[0]))) != CLI_DONE ||
      choose_frames(&batch, frames, canvas) != CLI_DONE)
    return CLI_USAGE;

  g_autoptr(GError) error = NULL;
  if (!cli_check_format(batch.format, &error))
    return cli_report(NULL, error);
  ra_catch_interrupts(!cli_is_stream(output));
  if (!batch.to_folder)
    cli_sync_targets();
  g_autofree char *folder = batch.to_folder ? g_strdup(output) : g_path_get_dirname(output);
  g_autoptr(CliInputs) inputs = cli_inputs_find(operands, &query, &options);
  if (query.name && !batch.to_folder && !choose_input(inputs, batch.quiet))
    return CLI_FAILED;
  batch.inputs = inputs;
  batch.folder = folder;
  const char *suffix = batch.to_folder ? batch.format->suffix : known_suffix(output);
  g_autofree char *stem = g_strndup(output, strlen(output) - (batch.to_folder ? 0 : strlen(suffix)));
  g_autoptr(GArray) jobs = cli_batch_jobs(&batch, stem, suffix);
  cli_batch_run(&batch, jobs, cli_job_export);
  return cli_batch_sum_up(&batch, jobs);
}
