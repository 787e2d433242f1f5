/* Writes an output that is a PNG file for each frame. None is put in place until all have been written. */
#include <unistd.h>

#include "cli.h"
#include "outputs/output.h"
#include "outputs/pipeline.h"
#include "outputs/target.h"

typedef struct {
  const CliOutput *output;
  GPtrArray *targets;
  guint64 next;
} Frames;

/* In a mirrored tree an input's frames get a folder, so that they cannot be taken for a script's numbered images. */
static char *frame_path(const CliOutput *output, guint64 frame) {
  gboolean to_folder = output->export->to_folder;
  if (!to_folder && (output->facts.frames == 1 || g_str_equal(output->path, "-")))
    return g_strdup(output->path);
  int digits = MAX(4, g_snprintf(NULL, 0, "%" G_GUINT64_FORMAT, output->facts.frames - 1));
  return g_strdup_printf("%s%c%0*" G_GUINT64_FORMAT "%s", output->stem, to_folder ? '/' : '-', digits, frame,
                         output->suffix);
}

/* Kept only if every frame is there; otherwise those that are missing get written. */
static CliTargetState check_frames(const CliOutput *output, GError **error) {
  const CliExport *export = output->export;
  g_autofree const char **needs = cli_facts_needs(&output->facts);
  CliTargetState result = CLI_TARGET_KEPT;
  for (guint64 frame = 0; frame < output->facts.frames && result != CLI_TARGET_REFUSED; frame++) {
    if (cli_interrupted(error))
      return CLI_TARGET_REFUSED;
    g_autofree char *path = frame_path(output, frame);
    CliTargetState state = cli_target_check(path, export->force, export->inputs, needs, error);
    result = state == CLI_TARGET_KEPT ? result : state;
  }
  return result;
}

static gboolean save_frame(gpointer data, GstBuffer *buffer, GstPad *pad, GError **error) {
  Frames *frames = data;
  const CliExport *export = frames->output->export;
  g_autofree char *path = frame_path(frames->output, frames->next++);
  if (cli_target_check(path, export->force, export->inputs, NULL, NULL) != CLI_TARGET_FREE)
    return TRUE;
  CliTarget *target = cli_target_open(path, error);
  if (!target)
    return FALSE;
  g_ptr_array_add(frames->targets, target);
  g_autofree gpointer png = NULL;
  gsize size;
  gst_buffer_extract_dup(buffer, 0, gst_buffer_get_size(buffer), &png, &size);
  return cli_target_write(target, png, size, error) && cli_target_close(target, error);
}

static gboolean write_all(CliOutput *output, GError **error) {
  g_autoptr(GPtrArray) targets = g_ptr_array_new_with_free_func((GDestroyNotify)cli_target_free);
  g_autofree char *tail = cli_encoding_tail(output->export->encoding, FALSE);
  g_autoptr(CliPipeline) pipeline = cli_pipeline_new(output->input, &output->facts, tail, error);
  if (!pipeline)
    return FALSE;
  cli_pipeline_crop(pipeline, output->facts.width - output->facts.drawn_width,
                    output->facts.height - output->facts.drawn_height);
  Frames frames = {output, targets, 0};
  cli_pipeline_consume(pipeline, save_frame, &frames);
  gboolean written = cli_pipeline_run(pipeline, output->frames_done, &output->facts.warning, error);
  for (guint i = 0; written && i < targets->len; i++)
    written = cli_target_commit(targets->pdata[i], output->export->force, error);
  return written;
}

CliOutputResult cli_write_frames(CliOutput *output, GError **error) {
  gboolean makes_folder = output->export->to_folder && !g_file_test(output->stem, G_FILE_TEST_EXISTS);
  CliTargetState state = makes_folder ? CLI_TARGET_FREE : check_frames(output, error);
  if (state != CLI_TARGET_FREE)
    return state == CLI_TARGET_KEPT ? CLI_OUTPUT_KEPT : CLI_OUTPUT_FAILED;
  if (write_all(output, error))
    return CLI_OUTPUT_WRITTEN;
  if (makes_folder)
    rmdir(output->stem);
  return CLI_OUTPUT_FAILED;
}
