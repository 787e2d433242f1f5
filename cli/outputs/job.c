#include "outputs/job.h"

#include "cli.h"
#include "core/text.h"
#include "media/values.h"
#include "thread-pool.h"

typedef struct {
  CliJob *job;
  const RaOptions *options;
  const char *stem;
  RaMedia *whole; /* the input, if it has been opened for --split */
} Export;

/* The cores are shared among the outputs that are written at once. */
static guint encoder_threads(const Export *export) {
  guint parts = export->whole ? MAX(export->whole->clip->chapters->len, 1) : 1;
  guint at_once = MIN(cli_thread_count(), export->job->batch->inputs->inputs->len * parts);
  return at_once == 1 ? 0 : MAX(g_get_num_processors() / at_once, 1);
}

static void tell_of(const CliJob *job, const CliOutput *output, CliOutputResult result) {
  const CliFormat *format = job->batch->format;
  g_autofree char *files = format->is_pair
                               ? g_strconcat(output->stem, format->other_suffix, " and ", format->suffix, NULL)
                               : g_strconcat(output->stem, output->suffix, NULL);
  gboolean is_folder = output->in_folder && format->writer->check && !g_file_test(files, G_FILE_TEST_EXISTS);
  g_autofree char *shown = ra_text_printable(is_folder && !format->is_pair ? output->stem : files);
  cli_say(job->input->name, result == CLI_OUTPUT_KEPT ? "kept %s, which exists (--force replaces it)" : "wrote %s",
          shown);
}

/* `chapter` is the index of the one to write, or RA_ALL. */
static RaMedia *open_part(Export *export, gint chapter, GError **error) {
  CliJob *job = export->job;
  const CliBatch *batch = job->batch;
  g_autoptr(RaMedia) media = chapter != RA_ALL ? ra_media_open_chapter(export->whole, (guint)chapter, error)
                             : export->whole   ? g_steal_pointer(&export->whole)
                                               : cli_input_open(job->input, export->options, error);
  if (!media || (batch->has_range && !ra_media_cut(media, batch->first_frame, batch->last_frame, error)))
    return NULL;
  if (chapter == RA_ALL)
    g_atomic_int_set(&job->frames_total, (gint)ra_media_frames(media));
  else if (batch->canvas == CLI_CANVAS_WHOLE)
    media->clip->canvas = export->whole->clip->canvas;
  return g_steal_pointer(&media);
}

static void export_part(Export *export, gint chapter) {
  CliJob *job = export->job;
  const CliWriter *writer = job->batch->format->writer;
  const RaChapter *part = chapter == RA_ALL ? NULL : ra_media_chapter(export->whole, (guint)chapter);
  g_autofree char *stem = !part         ? g_strdup(export->stem)
                          : part->label ? g_strconcat(export->stem, "-", part->label, NULL)
                                        : g_strdup_printf("%s-%03u", export->stem, part->number);
  CliOutput output = cli_job_output(job);
  output.stem = stem;
  output.is_chapter = chapter != RA_ALL;
  output.encoder_threads = encoder_threads(export);

  g_autoptr(GError) error = NULL;
  CliOutputResult result = !job->input->error && cli_is_written(writer, &output) ? CLI_OUTPUT_KEPT : CLI_OUTPUT_FAILED;
  g_autoptr(RaMedia) media = result == CLI_OUTPUT_KEPT ? NULL : open_part(export, chapter, &error);
  if (media)
    result = cli_write(writer, media, output, &error);
  cli_job_count(job, result, media, error);
  if (result != CLI_OUTPUT_FAILED && !job->batch->quiet)
    tell_of(job, &output, result);
  if (result == CLI_OUTPUT_WRITTEN && chapter == RA_ALL && !job->batch->quiet)
    cli_mention_other_shows(job->input, media);
}

static void export_chapter(gpointer export, guint chapter) {
  CliJob *job = ((Export *)export)->job;
  if (g_atomic_int_get(&job->ends_batch) || cli_interrupted(NULL))
    g_atomic_int_inc(&job->not_done);
  else
    export_part(export, (gint)chapter);
}

static void export_show(CliJob *job, const RaOptions *options, const char *stem) {
  g_autoptr(GError) error = NULL;
  Export export = {job, options, stem, job->batch->split ? cli_input_open(job->input, options, &error) : NULL};
  if (error) {
    cli_job_count(job, CLI_OUTPUT_FAILED, NULL, error);
  } else if (!export.whole || export.whole->clip->chapters->len == 0) {
    job->has_no_parts = TRUE;
    export_part(&export, RA_ALL);
  } else {
    g_atomic_int_set(&job->frames_total, (gint)ra_media_frames(export.whole));
    cli_parallel_for(export.whole->clip->chapters->len, export_chapter, &export);
    if (job->written && !job->batch->quiet)
      cli_mention_other_shows(job->input, export.whole);
  }
  g_clear_pointer(&export.whole, ra_media_free);
}

void cli_job_export(CliJob *job) {
  if (!job->batch->all_shows || !job->input->format || !job->input->format->show_option) {
    export_show(job, job->batch->options, job->stem);
    return;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(RaMedia) first = cli_input_open(job->input, job->batch->options, &error);
  if (!first) {
    cli_job_count(job, CLI_OUTPUT_FAILED, NULL, error);
    return;
  }
  const RaChoiceList *shows = ra_media_shows(first);
  for (guint i = 0; i < shows->words->len; i++) {
    const char *show = shows->words->pdata[i];
    g_auto(RaOptions) options = ra_options_copy(job->batch->options);
    ra_options_parse(&options, shows->option, show, NULL);
    g_autofree char *stem = g_strconcat(job->stem, "-", show, NULL);
    if (job->ends_batch || cli_interrupted(NULL))
      job->not_done++;
    else
      export_show(job, &options, stem);
  }
}
