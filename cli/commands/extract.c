/* retroanim extract: an archive's members, or a Thalion container's entries, unpacked, a file each. */
#include "arguments.h"
#include "cli.h"
#include "outputs/target.h"

#define TAKES                                                                                                          \
  "extract takes a game's chitin.key, a CatSystem2 .int, an Amiga disk, a ZIP, LhA, 7z, tar or gzip file, or a "       \
  "Thalion container"

typedef struct {
  const CliInputs *inputs;
  const char *folder;
  gboolean force;
  guint written, kept, failed;
  gboolean is_stopped; /* the rest would fail the same way */
} Extraction;

/* A file that is there already is kept; unless it is this very entry, the user has to hear of it. */
static gboolean save_entry(Extraction *extraction, const char *name, GBytes *entry, GError **error) {
  g_autofree char *path = ra_path_join(extraction->folder, name);
  gboolean there;
  if (cli_target_check(path, extraction->force, extraction->inputs, NULL, error) == CLI_TARGET_REFUSED ||
      !cli_target_compare(path, entry, extraction->force, &there, error))
    return FALSE;
  g_autoptr(GError) problem = NULL;
  if (!there && !cli_write_file(path, entry, extraction->force, &problem))
    there = cli_target_lost_race(problem, path, entry);
  if (problem && !there) {
    g_propagate_error(error, g_steal_pointer(&problem));
    return FALSE;
  }
  extraction->kept += there;
  extraction->written += !there;
  return TRUE;
}

static void report(Extraction *extraction, const CliInput *input, const GError *problem) {
  cli_say(input->name, "%s", problem->message);
  extraction->failed++;
  extraction->is_stopped = !input->error && cli_is_disk_failure(problem, extraction->folder);
}

static void extract_entries(Extraction *extraction, const CliInput *input, RaEntries *entries) {
  for (guint number = 1; number <= entries->count; number++) {
    g_autofree char *name = g_strdup_printf("%03u.bin", number);
    if (!cli_query_selects(extraction->inputs->query, name))
      continue;
    g_autoptr(GError) problem = NULL;
    g_autoptr(GBytes) entry = entries->read(entries, number, &problem);
    if (!entry || (g_bytes_get_size(entry) > 0 && !save_entry(extraction, name, entry, &problem)))
      report(extraction, input, problem);
    if (extraction->is_stopped || ra_error_is(problem, LIMIT) || cli_interrupted(NULL))
      break;
  }
}

/* A container with nothing to play is of no format, so each is asked. NULL without an error if none knows the file. */
static RaEntries *open_entries(RaSource *source, GError **error) {
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format)) {
    g_autoptr(GError) problem = NULL;
    RaEntries *entries = format->open_entries ? format->open_entries(source, &problem) : NULL;
    if (entries)
      return entries;
    if (problem && !ra_error_is(problem, WRONG_TYPE)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      break;
    }
  }
  return NULL;
}

/* A member that is named by itself is unpacked further if it is a container. */
static gboolean extract_input(Extraction *extraction, const CliInput *input, GError **error) {
  if (input->error && !input->member && !ra_error_is(input->error, WRONG_TYPE)) {
    g_propagate_error(error, g_error_copy(input->error));
    return FALSE;
  }
  if (!input->member && input->format && !input->format->open_entries)
    return ra_fail(error, WRONG_TYPE, "this is a file of the format %s, which 'retroanim export' converts; " TAKES,
                   input->format->name);
  g_autoptr(GBytes) bytes = cli_input_read(input, error);
  if (!bytes)
    return FALSE;
  if (input->member && (input->searched || !input->format || !input->format->open_entries))
    return save_entry(extraction, input->relative, bytes, error);
  g_autoptr(RaSource) source = ra_source_new(bytes, NULL, NULL);
  g_autoptr(RaEntries) entries = open_entries(source, error);
  if (*error)
    return FALSE;
  if (!entries)
    return ra_fail(error, WRONG_TYPE, "%s; " TAKES, input->error ? input->error->message : "this is no archive");
  extract_entries(extraction, input, entries);
  return TRUE;
}

int cli_extract(char **arguments) {
  g_autofree char *folder = NULL;
  gboolean force = FALSE, quiet = FALSE;
  g_auto(CliQuery) query = {0};
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &folder, "The folder to write to", "FOLDER"},
      CLI_ONLY_OPTION(&query),
      {"force", 'f', 0, G_OPTION_ARG_NONE, &force, "Replace files that exist", NULL},
      {"quiet", 'q', 0, G_OPTION_ARG_NONE, &quiet, "Report only problems", NULL},
      {0},
  };
  const CliSyntax syntax = {"ARCHIVE",
                            "Unpacks a game's key, an archive, a disk's image, or an Amberstar or Ambermoon container.",
                            "Examples:\n  retroanim extract BG2/chitin.key -o dragons/ --only 'MDR1*'\n"
                            "  retroanim extract MAPTEXT.AMB -o texts/\n",
                            options};
  g_auto(GStrv) operands = cli_parse_arguments(arguments, &syntax, NULL);
  if (!operands)
    return CLI_USAGE;
  if (!folder || !*folder || g_str_equal(folder, "-"))
    return cli_usage("-o must name the folder to write to");
  ra_catch_interrupts(TRUE);
  g_autoptr(CliInputs) found = cli_inputs_find_members(operands, &query);
  if (!found)
    return CLI_USAGE;

  Extraction extraction = {found, folder, force};
  for (guint i = 0; i < found->inputs->len && !extraction.is_stopped && !cli_interrupted(NULL); i++) {
    g_autoptr(GError) error = NULL;
    if (!extract_input(&extraction, found->inputs->pdata[i], &error))
      report(&extraction, found->inputs->pdata[i], error);
  }
  if (extraction.written + extraction.kept + extraction.failed == 0 && !cli_interrupted(NULL))
    cli_say(operands[0], "warning: %s",
            query.only ? "nothing matches --only; a pattern has to cover the whole name, as in 'MDR1*'"
                       : "it holds no file to extract");
  if (extraction.is_stopped)
    cli_say(NULL, "stopped with the rest not done, as it would fail in the same way; running again resumes");
  if (!quiet)
    cli_say(NULL, "%u written, %u kept, %u failed", extraction.written, extraction.kept, extraction.failed);
  return extraction.failed ? CLI_FAILED : CLI_DONE;
}
