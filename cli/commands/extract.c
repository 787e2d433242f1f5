/* retroanim extract: a Thalion container's entries, unpacked, a file each. */
#include "amber/container.h"
#include "cli.h"
#include "outputs/target.h"

typedef struct {
  const CliInputs *inputs;
  const char *folder;
  gboolean force;
  guint written, kept, failed;
} Extraction;

/* A file that is there already is kept; unless it is this very entry, the user has to hear of it. */
static gboolean save_entry(Extraction *extraction, guint number, GBytes *entry, GError **error) {
  g_autofree char *name = g_strdup_printf("%03u.bin", number);
  g_autofree char *path = g_build_filename(extraction->folder, name, NULL);
  CliTargetState state = cli_target_check(path, extraction->force, extraction->inputs, NULL, error);
  if (state == CLI_TARGET_KEPT) {
    g_autoptr(GBytes) existing = ra_file_read(path, NULL);
    if (!existing || !g_bytes_equal(existing, entry))
      return ra_fail(error, CHOICE, "%s exists with other contents and is kept; --force replaces it", path);
    extraction->kept++;
    return TRUE;
  }
  if (state == CLI_TARGET_REFUSED ||
      !cli_write_file(path, g_bytes_get_data(entry, NULL), g_bytes_get_size(entry), extraction->force, error))
    return FALSE;
  extraction->written++;
  return TRUE;
}

static gboolean extract_all(Extraction *extraction, const CliInput *input, GError **error) {
  if (input->error && !ra_error_is(input->error, WRONG_TYPE)) {
    g_propagate_error(error, g_error_copy(input->error));
    return FALSE;
  }
  g_autoptr(GBytes) bytes = ra_file_read(input->path, error);
  if (!bytes)
    return FALSE;
  g_autoptr(RaSource) source = ra_source_new(bytes, NULL, NULL);
  g_autoptr(RaAmberContainer) container = ra_amber_container_open(bytes, source, error);
  if (!container)
    return FALSE;

  for (guint number = 1; number <= ra_amber_container_count(container) && !cli_interrupted(NULL); number++) {
    g_autoptr(GError) problem = NULL;
    g_autoptr(GBytes) entry = ra_amber_container_entry(container, number, &problem);
    if (entry && (g_bytes_get_size(entry) == 0 || save_entry(extraction, number, entry, &problem)))
      continue;
    cli_say(input->name, "%s", problem->message);
    extraction->failed++;
    if (ra_error_is(problem, LIMIT) || (problem->domain == G_FILE_ERROR && problem->code != G_FILE_ERROR_EXIST))
      break; /* the rest would fail the same way */
  }
  return TRUE;
}

int cli_extract(char **arguments) {
  g_autofree char *folder = NULL;
  gboolean force = FALSE, quiet = FALSE;
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &folder, "The folder to write to; entry 7 becomes 007.bin", "FOLDER"},
      {"force", 'f', 0, G_OPTION_ARG_NONE, &force, "Replace files that exist", NULL},
      {"quiet", 'q', 0, G_OPTION_ARG_NONE, &quiet, "Report only problems", NULL},
      {0},
  };
  g_auto(GStrv) operands = cli_parse(
      arguments, "CONTAINER", "Unpacks the entries of an Amberstar or Ambermoon container. Empty entries are left out.",
      "Example:\n  retroanim extract MAPTEXT.AMB -o texts/\n", options);
  if (!operands)
    return CLI_USAGE;
  if (!folder || !*folder || g_str_equal(folder, "-"))
    return cli_usage("-o must name the folder to write to");
  cli_catch_interrupts();
  g_autoptr(CliInputs) found = cli_inputs_find_one(operands);
  if (!found)
    return CLI_USAGE;

  const CliInput *input = found->inputs->pdata[0];
  Extraction extraction = {found, folder, force};
  g_autoptr(GError) error = NULL;
  if (!extract_all(&extraction, input, &error)) {
    cli_say(input->name, "%s", error->message);
    return CLI_FAILED;
  }
  if (!quiet)
    cli_say(NULL, "%u written, %u kept, %u failed", extraction.written, extraction.kept, extraction.failed);
  return extraction.failed ? CLI_FAILED : CLI_DONE;
}
