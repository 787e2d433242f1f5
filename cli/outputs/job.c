#include "outputs/job.h"

#include "cli.h"
#include "core/text.h"
#include "core/visibility.h"
#include "inputs/shows.h"
#include "outputs/memory.h"
#include "thread-pool.h"

#define LIGHT_BACKGROUND 0xFFE0E0E0

/* The memory that writing takes, in frames of RGBA. A video encoder holds frames back. */
#define PICTURE_COPIES 5
#define VIDEO_COPIES 10
#define MOST_HELD_BACK 20

typedef struct {
  CliJob *job;
  CliFacts whole; /* the input, if it has been opened for --split */
} Split;

#define MOST_STILLS 4

/* Players show next to nothing of a shorter video. A script keeps its speed and is repeated; a few stills share the
 * time. Any other animation keeps its exact length. */
static void last_a_second(CliFacts *facts, GHashTable *properties) {
  RaClip *clip = facts->opened.clip;
  gboolean has_own_length =
      g_hash_table_contains(properties, "loops") || g_hash_table_contains(properties, "max-frames");
  if (facts->has_sound || g_hash_table_contains(properties, "framerate") || (facts->frames > 1 && has_own_length) ||
      (facts->frames > 1 && cli_facts_seconds(facts, facts->frames) >= 1))
    return;
  if (facts->frames > 1 && clip && clip->class->objects) {
    facts->opened.loops = (guint)((clip->rate.numerator - 1) / ((gint64)clip->frames * clip->rate.denominator) + 1);
    facts->frames = gst_ra_opened_frames(&facts->opened);
  } else if (facts->frames <= MOST_STILLS && clip) {
    facts->rate = clip->rate = (RaRate){(gint)facts->frames, 1};
  } else if (facts->frames <= MOST_STILLS) {
    g_object_set(facts->element, "framerate", (gint)facts->frames, 1, NULL);
  }
}

static void suit_players(CliFacts *facts, GHashTable *properties) {
  RaClip *clip = facts->opened.clip;
  if (clip && !g_hash_table_contains(properties, "scale"))
    cli_facts_set_scale(facts, cli_enlargement(facts->drawn_width, facts->drawn_height));
  if (clip && !g_hash_table_contains(properties, "background") && ra_clip_is_lost_on_black(clip))
    facts->opened.background = ra_from_argb(LIGHT_BACKGROUND);
  last_a_second(facts, properties);
}

/* `chapter` is the index of the part to write, or RA_ALL. */
static gboolean open_input(Split *split, gint chapter, CliFacts *facts, GError **error) {
  CliJob *job = split->job;
  if (chapter != RA_ALL)
    return cli_facts_of_part(facts, &split->whole, chapter, job->input, job->export->properties, error);
  *facts = split->whole;
  split->whole = (CliFacts){0};
  if (!facts->element && !cli_facts_of(facts, job->input, job->export->properties, error))
    return FALSE;
  g_atomic_int_set(&job->frames_total, (gint)facts->frames);
  return TRUE;
}

static CliOutputResult write_output(Split *split, gint chapter, CliOutput *output, GError **error) {
  const CliExport *export = output->export;
  const CliEncoding *encoding = export->encoding;
  /* Looking before opening the input makes resuming quick. */
  if ((encoding->muxer || encoding->animation) && !output->input->error &&
      cli_output_check(output, output->path, NULL) == CLI_TARGET_KEPT)
    return CLI_OUTPUT_KEPT;
  if (!open_input(split, chapter, &output->facts, error))
    return CLI_OUTPUT_FAILED;
  if (encoding->subsampled)
    suit_players(&output->facts, export->properties);
  g_auto(CliMemoryClaim) claim = {0};
  guint copies = encoding->muxer ? VIDEO_COPIES + 2 * (guint)MIN(output->facts.frames, MOST_HELD_BACK) : PICTURE_COPIES;
  if (!cli_memory_claim(&claim, &output->facts, copies, error))
    return CLI_OUTPUT_FAILED;
  if (encoding->animation)
    return cli_write_looping(output, encoding->animation, (CliSelection){0}, error);
  return (encoding->muxer             ? cli_write_movie
          : encoding->id == CLI_SHEET ? cli_write_sheet
                                      : cli_write_frames)(output, error);
}

/* The cores are shared among the outputs that are written at once. */
static guint encoder_threads(const Split *split) {
  guint at_once =
      MIN(cli_thread_count(), split->job->export->inputs->inputs->len * MAX(cli_facts_chapter_count(&split->whole), 1));
  return at_once == 1 ? 0 : MAX(g_get_num_processors() / at_once, 1);
}

static void tell_of(const CliOutput *output, CliOutputResult result) {
  const CliExport *export = output->export;
  g_autofree char *both = export->encoding->id == CLI_SHEET ? g_strconcat(output->stem, ".png and .json", NULL) : NULL;
  g_autofree char *shown = ra_text_printable(both                                                   ? both
                                             : export->encoding->id == CLI_PNG && export->to_folder ? output->stem
                                                                                                    : output->path);
  cli_say(output->input->name, result == CLI_OUTPUT_KEPT ? "kept %s, which exists (--force replaces it)" : "wrote %s",
          shown);
}

static void mention_other_shows(const CliJob *job, const CliFacts *facts) {
  g_auto(RaAmosContents) contents = {0};
  if (!job->export->quiet && cli_shows_of(job->input, facts, &contents))
    cli_mention_shows(job->input, facts, job->export->properties, &contents);
}

static void export_part(Split *split, gint chapter) {
  CliJob *job = split->job;
  g_autofree char *stem =
      chapter == RA_ALL ? g_strdup(job->stem)
                        : g_strdup_printf("%s-%03u", job->stem, cli_facts_chapter(&split->whole, chapter)->number);
  g_autofree char *path = g_strconcat(stem, job->suffix, NULL);
  CliOutput output = {job->export, job->input, stem, job->suffix, path, &job->frames_done, encoder_threads(split)};
  g_autoptr(GError) error = NULL;
  CliOutputResult result = write_output(split, chapter, &output, &error);
  cli_job_count(job, result, output.facts.warning, error);
  if (result != CLI_OUTPUT_FAILED && !job->export->quiet)
    tell_of(&output, result);
  if (result == CLI_OUTPUT_WRITTEN && chapter == RA_ALL)
    mention_other_shows(job, &output.facts);
  cli_facts_clear(&output.facts);
}

static void export_chapter(gpointer split, guint chapter) {
  if (!g_atomic_int_get(&((Split *)split)->job->hopeless) && !cli_interrupted(NULL))
    export_part(split, (gint)chapter);
}

void cli_job_run(CliJob *job) {
  Split split = {job};
  g_autoptr(GError) error = NULL;
  if (job->export->split && !cli_facts_of(&split.whole, job->input, job->export->properties, &error)) {
    cli_job_count(job, CLI_OUTPUT_FAILED, NULL, error);
  } else if (cli_facts_chapter_count(&split.whole) == 0) {
    job->has_no_parts = TRUE;
    export_part(&split, RA_ALL);
  } else {
    g_atomic_int_set(&job->frames_total, (gint)split.whole.frames);
    cli_parallel_for(cli_facts_chapter_count(&split.whole), export_chapter, &split);
    if (job->written)
      mention_other_shows(job, &split.whole);
  }
  cli_facts_clear(&split.whole);
}
