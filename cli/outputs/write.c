/* Very large canvases are written one at a time; and as neither GLib nor every encoder survives a failed allocation,
 * only if the memory that they will need can be had. */
#include "outputs/write.h"

#define MOST_ORDINARY_PIXELS (4096 * 2048)

/* The memory that writing takes, in frames of RGBA. */
#define PICTURE_COPIES 5
#define VIDEO_COPIES 10
#define MOST_HELD_BACK 20

static gboolean write_large(const CliWriter *writer, const CliOutput *output, RaRect canvas, GError **error) {
  static GMutex lock;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  guint64 copies = writer->holds_frames_back ? VIDEO_COPIES + 2 * MIN(ra_media_frames(output->media), MOST_HELD_BACK)
                                             : PICTURE_COPIES;
  guint64 bytes = (guint64)(ra_rect_width(canvas) * ra_rect_height(canvas)) * sizeof(RaPixel) * copies;
  void *trial = bytes <= G_MAXSIZE ? g_try_malloc((gsize)bytes) : NULL;
  if (!trial)
    return ra_fail(error, LIMIT,
                   "its canvas of %" G_GINT64_FORMAT "x%" G_GINT64_FORMAT " needs about %" G_GUINT64_FORMAT
                   " MiB of memory, which is not available",
                   ra_rect_width(canvas), ra_rect_height(canvas), bytes / RA_MIB);
  g_free(trial);
  return writer->write(output, error);
}

CliOutputResult cli_write(const CliWriter *writer, RaMedia *media, CliOutput output, GError **error) {
  g_autofree char *path = g_strconcat(output.stem, output.suffix, NULL);
  output.media = media;
  output.path = path;
  output.settings = writer->settings;
  CliTargetState state = writer->check ? writer->check(&output, error) : cli_output_check(&output, path, error);
  if (state != CLI_TARGET_FREE)
    return state == CLI_TARGET_KEPT ? CLI_OUTPUT_KEPT : CLI_OUTPUT_FAILED;
  if (writer->adapt)
    writer->adapt(media);
  RaRect canvas = ra_media_canvas(media);
  gboolean is_large =
      !output.selection.longest_side && ra_rect_width(canvas) * ra_rect_height(canvas) > MOST_ORDINARY_PIXELS;
  g_autoptr(GError) problem = NULL;
  if (is_large ? write_large(writer, &output, canvas, &problem) : writer->write(&output, &problem))
    return CLI_OUTPUT_WRITTEN;
  /* Another run may have written it meanwhile. */
  if (g_error_matches(problem, G_FILE_ERROR, G_FILE_ERROR_EXIST) && cli_is_written(writer, &output))
    return CLI_OUTPUT_KEPT;
  g_propagate_error(error, g_steal_pointer(&problem));
  return CLI_OUTPUT_FAILED;
}

gboolean cli_is_written(const CliWriter *writer, const CliOutput *output) {
  g_autofree char *path = g_strconcat(output->stem, output->suffix, NULL);
  return !writer->check && cli_output_check(output, path, NULL) == CLI_TARGET_KEPT;
}
