/* retroanim export: reads the options, decides on the format and the place, and gives each input a job. */
#include <unistd.h>

#include "cli.h"
#include "inputs/properties.h"
#include "outputs/job.h"

static const char summary[] =
    "Converts animations. An input is a file, a folder or an archive, which are searched, or - for standard input.";
static const char examples[] = "Examples:\n"
                               "  retroanim export dragon.bam -o dragon.webp --cycle 3 --look game\n"
                               "  retroanim export game/ -o videos/                  again to resume\n"
                               "  retroanim export BG2/chitin.key --only 'MDR1*' -o dragons/ --format gif --split\n"
                               "  retroanim export INTRO.ANI -o - | ffmpeg -i - intro.mov\n";

/* The extension, with its dot, if it is a format's; else "". */
static const char *known_suffix(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && cli_encoding_with_suffix(dot) ? dot : "";
}

static gboolean has_extension(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && dot > path && dot[-1] != '/' && g_ascii_isalpha(dot[1]) && strlen(dot) <= 5 && !strchr(dot, '/');
}

/* Decides between a file and a folder, and on the format. `several` says that the inputs need a folder. */
static int choose_output(CliExport *export, const char *output, const char *format, gboolean several) {
  if (!*output)
    return cli_usage("-o must name a file, a folder or - for standard output");
  const CliEncoding *asked = format ? cli_encoding_named(format) : NULL;
  g_autofree char *offer = format && !asked ? cli_encoding_offer(format) : NULL;
  if (offer)
    return cli_usage("'%s' is not a format: choose " CLI_FORMATS "%s", format, offer);

  gboolean piped = g_str_equal(output, "-"),
           is_folder = !piped && (g_str_has_suffix(output, "/") || g_file_test(output, G_FILE_TEST_IS_DIR));
  const CliEncoding *implied = is_folder ? NULL : cli_encoding_with_suffix(known_suffix(output));
  gboolean is_file = !is_folder && (piped || implied || g_file_test(output, G_FILE_TEST_EXISTS) ||
                                    (!several && has_extension(output)));
  export->to_folder = !is_file;
  export->encoding = asked ? asked : implied ? implied : cli_encoding_named(piped ? "mkv" : "mp4");

  gboolean is_a_png = asked && (asked->id == CLI_APNG || asked->id == CLI_SHEET);
  if (asked && implied && asked != implied && !(is_a_png && implied->id == CLI_PNG))
    return cli_usage("--format %s does not go with the name %s", asked->name, output);
  offer = is_file && !piped && !asked && !implied
              ? cli_encoding_offer(has_extension(output) ? strrchr(output, '.') + 1 : "")
              : NULL;
  if (offer)
    return cli_usage("the format cannot be told from the name %s: give --format, or end a folder's name with /%s",
                     output, offer);
  if (is_file && several)
    return cli_usage("-o must be a folder when there are several inputs, or a folder or an archive of them");
  if (piped && (export->split || export->encoding->id == CLI_SHEET))
    return cli_usage("%s writes several files, which cannot go to standard output",
                     export->split ? "--split" : "a sheet");
  if (piped && isatty(STDOUT_FILENO))
    return cli_usage("standard output is a terminal: redirect it, or give -o a file");
  return CLI_DONE;
}

gboolean cli_export_may_encode_video(char **arguments) {
  g_autofree char *output = NULL;
  g_autofree char *format = NULL;
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_option_context_add_main_entries(context,
                                    (const GOptionEntry[]){{"output", 'o', 0, G_OPTION_ARG_FILENAME, &output},
                                                           {"format", 0, 0, G_OPTION_ARG_FILENAME, &format},
                                                           {0}},
                                    NULL);
  g_option_context_set_ignore_unknown_options(context, TRUE);
  g_option_context_set_help_enabled(context, FALSE);
  g_auto(GStrv) copy = g_strdupv(arguments);
  g_option_context_parse_strv(context, &copy, NULL);
  const CliEncoding *encoding = format ? cli_encoding_named(format)
                                : output && !g_file_test(output, G_FILE_TEST_IS_DIR)
                                    ? cli_encoding_with_suffix(known_suffix(output))
                                    : NULL;
  return !encoding || encoding->muxer;
}

int cli_export(char **arguments) {
  CliExport export = {0};
  g_autofree char *given = NULL;
  g_autofree char *format = NULL;
  g_auto(GStrv) only = NULL;
  gint threads = (gint)g_get_num_processors();
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given,
       "A file, a folder that will mirror the inputs, or - for standard output (default: the working folder)", "OUT"},
      {"format", 0, 0, G_OPTION_ARG_FILENAME, &format,
       CLI_FORMATS " (default: by OUT's extension; mp4 in a folder; mkv for -)", "FORMAT"},
      CLI_ONLY_OPTION(&only),
      {"split", 0, 0, G_OPTION_ARG_NONE, &export.split, "Write a file for each cycle, movement or entry", NULL},
      CLI_BATCH_OPTIONS(&export, &threads),
      {0},
  };
  g_autoptr(GHashTable) properties = NULL;
  g_auto(GStrv) operands = cli_parse_with_properties(arguments, "INPUT...", summary, examples, options, &properties);
  const char *output = given ? given : ".";
  if (!operands || !cli_batch_set_threads(threads) ||
      choose_output(&export, output, format, operands[1] || cli_is_folder(operands[0])) != CLI_DONE)
    return CLI_USAGE;

  if (cli_is_stream(output))
    cli_stop_at_interrupts();
  else
    cli_catch_interrupts();
  if (!export.to_folder)
    cli_sync_targets();
  g_autofree char *folder = export.to_folder ? g_strdup(output) : g_path_get_dirname(output);
  export.folder = folder;
  g_autoptr(CliInputs) inputs = cli_inputs_find(operands, only);
  cli_warn_of_unused_properties(inputs);
  export.inputs = inputs;
  export.properties = properties;
  const char *suffix = export.to_folder ? export.encoding->suffix : known_suffix(output);
  g_autofree char *stem = g_strndup(output, strlen(output) - (export.to_folder ? 0 : strlen(suffix)));
  g_autoptr(GArray) jobs = cli_batch_new(&export, stem, suffix);
  cli_batch_run(jobs, cli_job_run);
  return cli_batch_sum_up(&export, jobs);
}
