/* retroanim gallery: a web page with a small moving preview of every input. */
#include "cli.h"
#include "core/visibility.h"
#include "inputs/properties.h"
#include "outputs/batch.h"
#include "site/site.h"
#include "site/stamp.h"

#ifdef HAVE_JSON
#define PREVIEW_SIDE 160
#define PREVIEW_SECONDS 4
#define FEWEST_PREVIEW_FRAMES 12
#define FILM_PREVIEW_FRAMES 36

/* The first chapter that shows something and moves; else the first that shows something; else all. */
static CliSelection choose_chapter(const CliFacts *facts) {
  CliSelection cut = {0, facts->frames, PREVIEW_SIDE, TRUE};
  gboolean found = FALSE;
  for (guint i = 0; i < cli_facts_chapter_count(facts) && (!found || cut.count == 1); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    guint end = chapter->first_frame + chapter->frames;
    if ((!found || chapter->frames > 1) &&
        ra_clip_first_visible_frame(facts->opened.clip, chapter->first_frame, end) < end) {
      cut = (CliSelection){chapter->first_frame, chapter->frames, PREVIEW_SIDE, TRUE};
      found = TRUE;
    }
  }
  return cut;
}

/* It starts with something to see, as a page that is still loading shows only that frame. */
static CliSelection choose_cut(const CliFacts *facts) {
  RaClip *clip = facts->opened.clip;
  CliSelection cut = choose_chapter(facts);
  guint64 most = (guint64)PREVIEW_SECONDS * facts->rate.numerator / facts->rate.denominator;
  guint64 end = clip ? MIN(cut.first + cut.count, clip->frames) : cut.count;
  guint64 first =
      clip ? ra_clip_first_visible_frame(clip, (guint)cut.first, (guint)end) : cli_facts_telling_film_frame(facts);
  if (first < end) {
    cut.count -= first - cut.first;
    cut.first = first;
  }
  cut.count = MIN(cut.count, clip ? MAX(most, FEWEST_PREVIEW_FRAMES) : FILM_PREVIEW_FRAMES);
  return cut;
}

/* An AMOS file's scene is its best show, though not its default. */
static void prefer_scene(const CliJob *job, CliFacts *facts, const RaAmosContents *contents) {
  const char *shown = facts->opened.clip->show;
  if (!shown || !contents->shows[RA_AMOS_SHOW_SCENE] || g_str_equal(shown, "scene") ||
      g_hash_table_contains(job->export->properties, "show"))
    return;
  g_autoptr(GHashTable) properties = cli_properties_with(job->export->properties, "show=scene");
  CliFacts scene = {0};
  gboolean opened = cli_facts_of(&scene, job->input, properties, NULL);
  cli_facts_clear(opened ? facts : &scene);
  if (opened)
    *facts = scene;
}

static void add_entry(CliJob *job) {
  g_autofree char *path = g_strconcat(job->stem, job->suffix, NULL);
  CliOutput output = {job->export, job->input, job->stem, job->suffix, path};
  g_auto(RaAmosContents) contents = {0};
  g_autoptr(GError) error = NULL;
  CliOutputResult result = CLI_OUTPUT_FAILED;
  if (cli_facts_of(&output.facts, job->input, job->export->properties, &error)) {
    gboolean is_amos = cli_shows_of(job->input, &output.facts, &contents);
    if (is_amos)
      prefer_scene(job, &output.facts, &contents);
    CliSelection cut = choose_cut(&output.facts);
    g_autofree char *stamp = cli_stamp_of(job->input, &output.facts, cli_site_options(job->data));
    output.comment = stamp;
    output.replaces = cli_is_stale_preview(path, stamp);
    result = cli_write_looping(&output, &cli_apng_format, cut, &error);
    if (result != CLI_OUTPUT_FAILED)
      cli_site_describe(job->data, &output, is_amos ? &contents : NULL, cut.count == 1);
  }
  cli_job_count(job, result, output.facts.warning, error);
  if (job->failed)
    cli_site_describe_failure(job->data, job->input, error);
  cli_facts_clear(&output.facts);
}

static int make_gallery(const CliExport *export, const char *folder) {
  g_autoptr(GError) error = NULL;
  g_autoptr(CliSite) site = cli_site_new(folder, export, &error);
  if (!site) {
    cli_say(NULL, "%s", error->message);
    return CLI_FAILED;
  }
  g_autoptr(GArray) jobs = cli_batch_new(export, cli_site_previews(site), ".png");
  for (guint i = 0; i < jobs->len; i++)
    g_array_index(jobs, CliJob, i).data = cli_site_entry(site, i);
  cli_batch_run(jobs, add_entry);
  gboolean written = !cli_interrupted(NULL) && cli_site_write(site, &error);
  if (error)
    cli_say(NULL, "%s", error->message);
  int status = cli_batch_sum_up(export, jobs);
  g_autofree char *page = g_build_filename(folder, "index.html", NULL);
  if (written && !export->quiet)
    cli_say(NULL, "open %s in a browser", page);
  return written ? status : CLI_FAILED;
}
#else
static int make_gallery(const CliExport *export, const char *folder) {
  cli_say(NULL, "a gallery needs json-glib, which this build was made without");
  return CLI_FAILED;
}
#endif

int cli_gallery(char **arguments) {
  CliExport export = {.to_folder = TRUE};
  g_autofree char *folder = NULL;
  g_auto(GStrv) only = NULL;
  gint threads = (gint)g_get_num_processors();
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &folder, "The folder to make the site in", "FOLDER"},
      CLI_ONLY_OPTION(&only),
      CLI_BATCH_OPTIONS(&export, &threads),
      {0},
  };
  g_autoptr(GHashTable) properties = NULL;
  g_auto(GStrv) operands = cli_parse_with_properties(
      arguments, "INPUT...", "Makes a web page for browsing files, folders and games. It needs no server.",
      "Example:\n  retroanim gallery BG2/ -o bg2-gallery/             again to resume\n", options, &properties);
  if (!operands || !cli_batch_set_threads(threads))
    return CLI_USAGE;
  if (!folder || !*folder || g_str_equal(folder, "-"))
    return cli_usage("-o must name the folder to write to");
  cli_properties_prefer_game(properties);
  cli_catch_interrupts();
  g_autoptr(CliInputs) inputs = cli_inputs_find(operands, only);
  cli_warn_of_unused_properties(inputs);
  export.folder = folder;
  export.inputs = inputs;
  export.properties = properties;
  return make_gallery(&export, folder);
}
