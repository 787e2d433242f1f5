/* Writes an output that is a video: MP4, WebM or Matroska. */
#include <unistd.h>

#include "cli.h"
#include "core/spool.h"
#include "outputs/output.h"
#include "outputs/video/mp4-header.h"
#include "outputs/video/pipeline.h"

#define TRIAL_SIZE 65536

/* An element does not always say why it could not write, so the file is tried again here. */
static gboolean run(CliOutput *output, CliPipeline *pipeline, CliTarget *target, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (cli_pipeline_run(pipeline, output->frames_done, &output->facts.warning, &problem))
    return TRUE;
  g_autofree guint8 *trial = g_malloc0(TRIAL_SIZE);
  if (problem->domain != GST_RESOURCE_ERROR || !target->temporary || cli_target_write(target, trial, TRIAL_SIZE, error))
    g_propagate_error(error, g_steal_pointer(&problem));
  return FALSE;
}

/* To put the header first, mp4mux parks the media in a file, which it removes when it stops. The output's disk is the
 * one known to have room. A pipe's has no name, as an interrupt then ends the process at once. */
static gboolean run_with_parking(CliOutput *output, CliPipeline *pipeline, CliTarget *target, GError **error) {
  g_autoptr(CliTarget) parking = target->temporary ? cli_target_open(target->path, error) : NULL;
  int unnamed = target->temporary ? -1 : ra_unnamed_file(error);
  if (!parking && unnamed < 0)
    return FALSE;
  g_autofree char *path = parking ? g_strdup(parking->temporary) : g_strdup_printf("/dev/fd/%d", unnamed);
  g_object_set(cli_pipeline_element(pipeline, "muxer"), "faststart-file", path, NULL);
  gboolean written = run(output, pipeline, target, error);
  if (unnamed >= 0)
    close(unnamed);
  return written;
}

static GstPadProbeReturn drop_chapters(GstPad *pad, GstPadProbeInfo *info, gpointer unused) {
  return GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_TOC ? GST_PAD_PROBE_DROP : GST_PAD_PROBE_OK;
}

static gboolean write_muxed(CliOutput *output, CliPipeline *pipeline, CliTarget *target, GError **error) {
  const CliExport *export = output->export;
  GstElement *muxer = cli_pipeline_element(pipeline, "muxer");
  g_object_set(cli_pipeline_element(pipeline, "sink"), "fd", target->fd, NULL);
  GstElement *encoder = cli_pipeline_element(pipeline, "encoder");
  if (export->encoding->id != CLI_MKV && output->encoder_threads &&
      g_object_class_find_property(G_OBJECT_GET_CLASS(encoder), "threads"))
    g_object_set(encoder, "threads", output->encoder_threads, NULL);
  if (export->split)
    gst_pad_add_probe(cli_pipeline_pad(pipeline, "video", "src"), GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, drop_chapters,
                      NULL, NULL);
  if (export->encoding->id != CLI_MP4) {
    g_object_set(muxer, "streamable", target->temporary == NULL, NULL);
    return run(output, pipeline, target, error);
  }
  if (!export->split && cli_facts_chapter_count(&output->facts) > 0)
    cli_mp4_add_chapters(cli_pipeline_pad(pipeline, "muxer", "src"), &output->facts);
  if (output->facts.has_sound)
    cli_mp4_skip_priming(cli_pipeline_pad(pipeline, "muxer", "src"));
  return run_with_parking(output, pipeline, target, error);
}

CliOutputResult cli_write_movie(CliOutput *output, GError **error) {
  const CliExport *export = output->export;
  CliTargetState state = cli_output_check(output, output->path, error);
  if (state != CLI_TARGET_FREE)
    return state == CLI_TARGET_KEPT ? CLI_OUTPUT_KEPT : CLI_OUTPUT_FAILED;

  g_autofree char *tail = cli_encoding_tail(export->encoding, output->facts.height, output->facts.has_sound);
  g_autoptr(CliPipeline) pipeline = cli_pipeline_new(output->input, &output->facts, tail, error);
  g_autoptr(CliTarget) target = pipeline ? cli_target_open(output->path, error) : NULL;
  gboolean written = target && write_muxed(output, pipeline, target, error);
  return written && cli_target_commit(target, export->force, error) ? CLI_OUTPUT_WRITTEN : CLI_OUTPUT_FAILED;
}
