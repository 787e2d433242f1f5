/* retroanim export: reads the options, gives each input a job, and runs the jobs on a pool of threads. */
#include <unistd.h>

#include "cli.h"
#include "commands/progress.h"
#include "inputs/properties.h"
#include "outputs/naming.h"

#define REDRAW_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

static const char summary[] =
    "Converts animations. An input is a file, a folder or an archive, which are searched, or - for standard input.";
static const char examples[] = "Examples:\n"
                               "  retroanim export dragon.bam -o dragon.mp4 --set cycle=3 --set look=creature\n"
                               "  retroanim export game/ -o videos/                  again to resume\n"
                               "  retroanim export BG2/chitin.key --only 'MDR1*' -o dragons/ --format gif --split\n"
                               "  retroanim export INTRO.ANI -o - | ffmpeg -i - intro.mov\n";

typedef struct {
  GAsyncQueue *finished;
  gint given_up;
} Run;

static void run_job(gpointer data, gpointer shared) {
  CliJob *job = data;
  Run *run = shared;
  if (!cli_interrupted(NULL) && !g_atomic_int_get(&run->given_up))
    cli_job_run(job);
  g_atomic_int_or(&run->given_up, job->hopeless);
  g_atomic_int_set(&job->finished, TRUE);
  g_async_queue_push(run->finished, job);
}

static void run_jobs(CliJob *jobs, guint count, gint threads, gboolean show_bar) {
  g_autoptr(GAsyncQueue) finished = g_async_queue_new();
  Run run = {finished, FALSE};
  GThreadPool *pool = g_thread_pool_new(run_job, &run, threads, FALSE, NULL);
  for (guint i = 0; i < count; i++)
    g_thread_pool_push(pool, &jobs[i], NULL);
  gint64 started = g_get_monotonic_time(), drawn = 0;
  for (guint done = 0; done < count; done += g_async_queue_timeout_pop(finished, REDRAW_INTERVAL) != NULL) {
    if (show_bar && g_get_monotonic_time() - drawn >= REDRAW_INTERVAL) {
      cli_progress_show(jobs, count, started);
      drawn = g_get_monotonic_time();
    }
  }
  g_thread_pool_free(pool, FALSE, TRUE);
  cli_set_status_line(NULL);
}

static int sum_up(const CliExport *export, const CliJob *jobs, guint count) {
  guint written = 0, kept = 0, failed = 0, passed_over = export->inputs->passed_over, untried = 0;
  for (const CliJob *job = jobs; job < jobs + count; job++) {
    written += job->written;
    kept += job->kept;
    failed += job->failed;
    passed_over += job->nothing_to_play != FALSE;
    untried += job->written + job->kept + job->failed == 0 && !job->nothing_to_play;
  }
  g_autofree char *rest = untried ? g_strdup_printf(", %u not done", untried) : NULL;
  if (!export->quiet)
    cli_say(NULL, "%s%u written, %u kept, %u passed over, %u failed%s", cli_interrupted(NULL) ? "interrupted: " : "",
            written, kept, passed_over, failed, rest ? rest : "");
  return failed || untried ? CLI_FAILED : CLI_DONE;
}

/* The extension, with its dot, if it names a format. */
static const char *known_suffix(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && cli_encoding_named(dot + 1) ? dot : NULL;
}

static int export_all(CliExport *export, const char *output, gint threads) {
  guint count = export->inputs->inputs->len;
  threads = CLAMP(threads, 1, (gint)MAX(count, 1));
  export->encoder_threads = threads == 1 ? 0 : MAX(g_get_num_processors() / threads, 1);

  g_autoptr(GPtrArray) stems = cli_output_stems(export->inputs, output, export->split);
  g_autofree char *own_suffix = g_strconcat(".", export->encoding->name, NULL);
  const char *suffix = export->to_folder ? own_suffix : known_suffix(output) ? known_suffix(output) : "";
  g_autofree CliJob *jobs = g_new(CliJob, count);
  for (guint i = 0; i < count; i++)
    jobs[i] = (CliJob){export, export->inputs->inputs->pdata[i],
                       export->to_folder ? g_build_filename(output, stems->pdata[i], NULL)
                                         : g_strndup(output, strlen(output) - strlen(suffix)),
                       suffix};

  run_jobs(jobs, count, threads, !export->quiet && isatty(STDERR_FILENO));
  for (guint i = 0; i < count; i++)
    g_free(jobs[i].stem);
  return sum_up(export, jobs, count);
}

static gboolean has_extension(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && dot > path && dot[-1] != '/' && g_ascii_isalpha(dot[1]) && strlen(dot) <= 5 && !strchr(dot, '/');
}

/* Decides between a file and a folder, and on the format. `several` says that the inputs need a folder. */
static int choose_output(CliExport *export, const char *output, const char *format, gboolean several) {
  if (!output || !*output)
    return cli_usage("-o must name a file, a folder or - for standard output");
  const CliEncoding *asked = format ? cli_encoding_named(format) : NULL;
  if (format && !asked)
    return cli_usage("'%s' is not a format: choose mp4, webm, mkv, gif or png", format);

  gboolean piped = g_str_equal(output, "-"),
           is_folder = !piped && (g_str_has_suffix(output, "/") || g_file_test(output, G_FILE_TEST_IS_DIR));
  const char *suffix = is_folder ? NULL : known_suffix(output);
  const CliEncoding *implied = suffix ? cli_encoding_named(suffix + 1) : NULL;
  gboolean is_file = !is_folder && (piped || implied || g_file_test(output, G_FILE_TEST_EXISTS) ||
                                    (!several && has_extension(output)));
  export->to_folder = !is_file;
  export->encoding = asked ? asked : implied ? implied : cli_encoding_named(piped ? "mkv" : "mp4");

  if (asked && implied && asked != implied)
    return cli_usage("--format %s does not go with the name %s", asked->name, output);
  if (is_file && !piped && !asked && !implied)
    return cli_usage("the format cannot be told from the name %s: give --format, or end a folder's name with /",
                     output);
  if (is_file && several)
    return cli_usage("-o must be a folder when there are several inputs, or a folder or an archive of them");
  if (piped && export->split)
    return cli_usage("--split writes several files, which cannot go to standard output");
  if (piped && isatty(STDOUT_FILENO))
    return cli_usage("standard output is a terminal: redirect it, or give -o a file");
  return CLI_DONE;
}

int cli_export(char **arguments) {
  CliExport export = {0};
  g_autofree char *output = NULL;
  g_autofree char *format = NULL;
  g_auto(GStrv) assignments = NULL;
  g_auto(GStrv) only = NULL;
  gint threads = (gint)g_get_num_processors();
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
       "A file, a folder that will mirror the inputs, or - for standard output", "OUT"},
      {"format", 0, 0, G_OPTION_ARG_FILENAME, &format,
       "mp4, webm, mkv, gif or png (default: by OUT's extension; mp4 in a folder; mkv for -)", "FORMAT"},
      CLI_SET_OPTION(&assignments),
      CLI_ONLY_OPTION(&only),
      {"split", 0, 0, G_OPTION_ARG_NONE, &export.split, "Write a file for each cycle, movement or entry", NULL},
      {"jobs", 'j', 0, G_OPTION_ARG_INT, &threads, "Convert this many inputs at once (default: the cores)", "N"},
      {"force", 'f', 0, G_OPTION_ARG_NONE, &export.force, "Replace outputs that exist", NULL},
      {"quiet", 'q', 0, G_OPTION_ARG_NONE, &export.quiet, "Report only problems", NULL},
      {0},
  };
  g_auto(GStrv) operands = cli_parse(arguments, "INPUT...", summary, examples, options);
  g_autoptr(GHashTable) properties = export.properties = operands ? cli_properties_parse(assignments) : NULL;
  if (!properties)
    return CLI_USAGE;
  if (threads < 1)
    return cli_usage("--jobs must be at least 1");
  if (choose_output(&export, output, format, operands[1] || cli_is_folder(operands[0])) != CLI_DONE)
    return CLI_USAGE;

  cli_catch_interrupts();
  g_autoptr(CliInputs) inputs = cli_inputs_find(operands, only);
  export.inputs = inputs;
  return export_all(&export, output, threads);
}
