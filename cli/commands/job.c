#include "commands/job.h"

#include "cli.h"
#include "core/text.h"
#include "outputs/target.h"
#include "outputs/visibility.h"

#define LIGHT_BACKGROUND 0xFFE0E0E0

static void report_failure(CliJob *job, const GError *error) {
  if (job->input->searched && ra_error_is(error, NO_PICTURES)) {
    job->nothing_to_play = TRUE;
  } else if (!cli_interrupted(NULL)) {
    cli_say(job->input->name, "%s", error->message);
    job->failed++;
    job->hopeless = g_error_matches(error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN);
  }
}

static void suit_players(const CliOutput *output) {
  GHashTable *properties = output->job->export->properties;
  if (output->facts.opened.clip && !g_hash_table_contains(properties, "scale"))
    g_object_set(output->element, "scale", cli_enlargement(output->facts.drawn_width, output->facts.drawn_height),
                 NULL);
  if (output->facts.opened.clip && !g_hash_table_contains(properties, "background") &&
      cli_is_lost_on_black(output->facts.opened.clip))
    g_object_set(output->element, "background", LIGHT_BACKGROUND, NULL);
  if (output->facts.frames == 1 && !output->facts.has_sound && !g_hash_table_contains(properties, "framerate"))
    g_object_set(output->element, "framerate", 1, 1, NULL);
}

/* `part` is the property that chooses chapter `number`, or NULL for the whole input. */
static CliOutputResult write_output(CliOutput *output, const char *part, guint number, GError **error) {
  CliJob *job = output->job;
  const CliExport *export = job->export;
  gboolean frames = export->encoding->id == CLI_PNG;
  /* Looking before opening the input makes resuming quick. */
  if (!frames && !job->input->error &&
      cli_target_check(output->path, export->force, export->inputs, NULL, NULL) == CLI_TARGET_KEPT)
    return CLI_OUTPUT_KEPT;

  output->element = cli_input_element(job->input, export->properties, error);
  if (output->element && part)
    g_object_set(output->element, part, (gint)number, NULL);
  if (!output->element || !cli_facts_read(&output->facts, job->input, output->element, error))
    return CLI_OUTPUT_FAILED;
  if (!part)
    g_atomic_int_set(&job->frames_total, (gint)output->facts.frames);
  if (export->encoding->subsampled)
    suit_players(output);
  return frames ? cli_write_frames(output, error) : cli_write_movie(output, error);
}

/* `warned` keeps an input's warning from being repeated for each of its parts. */
static void export_part(CliJob *job, const char *part, guint number, gboolean *warned) {
  g_autofree char *stem = part ? g_strdup_printf("%s-%03u", job->stem, number) : g_strdup(job->stem);
  g_autofree char *path = g_strconcat(stem, job->suffix, NULL);
  CliOutput output = {job, stem, path};
  g_autoptr(GError) error = NULL;
  CliOutputResult result = write_output(&output, part, number, &error);
  if (result == CLI_OUTPUT_FAILED)
    report_failure(job, error);
  if (result == CLI_OUTPUT_WRITTEN && output.facts.warning && !*warned) {
    cli_say(job->input->name, "warning: %s", output.facts.warning);
    *warned = TRUE;
  }
  job->written += result == CLI_OUTPUT_WRITTEN;
  job->kept += result == CLI_OUTPUT_KEPT;
  if (result != CLI_OUTPUT_FAILED && !job->export->quiet) {
    g_autofree char *shown =
        ra_text_printable(job->export->encoding->id == CLI_PNG && job->export->to_folder ? stem : path);
    cli_say(job->input->name, result == CLI_OUTPUT_KEPT ? "kept %s, which exists (--force replaces it)" : "wrote %s",
            shown);
  }
  cli_facts_clear(&output.facts);
  gst_clear_object(&output.element);
}

void cli_job_run(CliJob *job) {
  g_auto(CliFacts) whole = {0};
  g_autoptr(GError) error = NULL;
  gboolean warned = FALSE;
  if (job->export->split && !cli_facts_of(&whole, job->input, job->export->properties, &error))
    report_failure(job, error);
  else if (cli_facts_chapter_count(&whole) == 0)
    export_part(job, NULL, 0, &warned);

  for (guint i = 0;
       !error && whole.opened.clip && i < cli_facts_chapter_count(&whole) && !job->hopeless && !cli_interrupted(NULL);
       i++) {
    g_atomic_int_set(&job->frames_total, (gint)whole.frames);
    export_part(job, whole.opened.clip->part_name, cli_facts_chapter(&whole, i)->number, &warned);
  }
}
