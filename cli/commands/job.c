#include "commands/job.h"

#include "cli.h"
#include "core/text.h"
#include "inputs/shows.h"
#include "outputs/target.h"
#include "outputs/visibility.h"

#define LIGHT_BACKGROUND 0xFFE0E0E0

static void report_failure(CliJob *job, const GError *error) {
  if (cli_input_is_passed_over(job->input, error)) {
    job->nothing_to_play = TRUE;
  } else if (!cli_interrupted(NULL)) {
    cli_say(job->input->name, "%s", error->message);
    job->failed++;
    job->hopeless = g_error_matches(error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN);
  }
}

static void suit_players(CliFacts *facts, GHashTable *properties) {
  RaClip *clip = facts->opened.clip;
  if (clip && !g_hash_table_contains(properties, "scale"))
    cli_facts_set_scale(facts, cli_enlargement(facts->drawn_width, facts->drawn_height));
  if (clip && !g_hash_table_contains(properties, "background") && cli_is_lost_on_black(clip))
    facts->opened.background = ra_from_argb(LIGHT_BACKGROUND);
  if (facts->frames != 1 || facts->has_sound || g_hash_table_contains(properties, "framerate"))
    return;
  if (clip)
    clip->rate = (RaRate){1, 1};
  else
    g_object_set(facts->element, "framerate", 1, 1, NULL);
}

/* `whole` is the input if it is open already; `chapter` is the index of the part to write, or RA_ALL. */
static CliOutputResult write_output(CliJob *job, CliOutput *output, CliFacts *whole, gint chapter, GError **error) {
  const CliExport *export = job->export;
  gboolean frames = export->encoding->id == CLI_PNG;
  /* Looking before opening the input makes resuming quick. */
  if (!frames && !job->input->error &&
      cli_target_check(output->path, export->force, export->inputs, NULL, NULL) == CLI_TARGET_KEPT)
    return CLI_OUTPUT_KEPT;

  if (whole && chapter == RA_ALL) {
    output->facts = *whole;
    *whole = (CliFacts){0};
  } else if (whole ? !cli_facts_of_part(&output->facts, whole, chapter, job->input, export->properties, error)
                   : !cli_facts_of(&output->facts, job->input, export->properties, error)) {
    return CLI_OUTPUT_FAILED;
  }
  if (chapter == RA_ALL)
    g_atomic_int_set(&job->frames_total, (gint)output->facts.frames);
  if (export->encoding->subsampled)
    suit_players(&output->facts, export->properties);
  return frames ? cli_write_frames(output, error) : cli_write_movie(output, error);
}

/* `warned` keeps an input's warning from being repeated for each of its parts. */
static void export_part(CliJob *job, CliFacts *whole, gint chapter, gboolean *warned) {
  g_autofree char *stem = chapter == RA_ALL
                              ? g_strdup(job->stem)
                              : g_strdup_printf("%s-%03u", job->stem, cli_facts_chapter(whole, chapter)->number);
  g_autofree char *path = g_strconcat(stem, job->suffix, NULL);
  CliOutput output = {job->export, job->input, stem, job->suffix, path, &job->frames_done};
  g_autoptr(GError) error = NULL;
  CliOutputResult result = write_output(job, &output, whole, chapter, &error);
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
  g_auto(RaAmosContents) contents = {0};
  if (result == CLI_OUTPUT_WRITTEN && chapter <= 0 && !job->export->quiet &&
      cli_shows_of(job->input, &output.facts, &contents))
    cli_mention_other_shows(job->input, whole && whole->element ? whole : &output.facts, job->export->properties,
                            &contents);
  cli_facts_clear(&output.facts);
}

void cli_job_run(CliJob *job) {
  g_auto(CliFacts) whole = {0};
  g_autoptr(GError) error = NULL;
  gboolean warned = FALSE;
  if (job->export->split && !cli_facts_of(&whole, job->input, job->export->properties, &error))
    report_failure(job, error);
  else if (cli_facts_chapter_count(&whole) == 0)
    export_part(job, job->export->split ? &whole : NULL, RA_ALL, &warned);

  for (guint i = 0;
       !error && whole.opened.clip && i < cli_facts_chapter_count(&whole) && !job->hopeless && !cli_interrupted(NULL);
       i++) {
    g_atomic_int_set(&job->frames_total, (gint)whole.frames);
    export_part(job, &whole, (gint)i, &warned);
  }
}
