/* Writes an output that is a PNG file for each frame. They are made in a hidden folder, and none is put in place until
 * all have been written. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "cli.h"
#include "core/spool.h"
#include "outputs/output.h"
#include "outputs/pictures/png.h"
#include "thread-pool.h"

typedef struct {
  const CliOutput *output;
  CliStreamInfo reel;
  CliTarget *stream; /* if they all go to one place */
  char *staging;     /* else the hidden folder */
  const CliPacket *prints;
  gint failure; /* an errno */
} Frames;

static char *frame_name(const CliOutput *output, guint64 frame) {
  int digits = MAX(4, g_snprintf(NULL, 0, "%" G_GUINT64_FORMAT, output->facts.frames - 1));
  return g_strdup_printf("%0*" G_GUINT64_FORMAT "%s", digits, frame, output->suffix);
}

static gboolean is_one_stream(const CliOutput *output) {
  return !output->export->to_folder && (output->facts.frames == 1 || g_str_equal(output->path, "-"));
}

/* In a mirrored tree an input's frames get a folder, so that they cannot be taken for a script's numbered images. */
static char *frame_path(const CliOutput *output, guint64 frame) {
  g_autofree char *name = frame_name(output, frame);
  return is_one_stream(output) ? g_strdup(output->path)
                               : g_strconcat(output->stem, output->export->to_folder ? "/" : "-", name, NULL);
}

static char *staged_path(const Frames *frames, guint64 frame) {
  g_autofree char *name = frame_name(frames->output, frame);
  return g_build_filename(frames->staging, name, NULL);
}

/* Kept only if every frame is there; otherwise those that are missing get written. */
static CliTargetState check_frames(const CliOutput *output, GError **error) {
  CliTargetState result = CLI_TARGET_KEPT;
  for (guint64 frame = 0; frame < output->facts.frames && result != CLI_TARGET_REFUSED; frame++) {
    if (cli_interrupted(error))
      return CLI_TARGET_REFUSED;
    g_autofree char *path = frame_path(output, frame);
    CliTargetState state = cli_output_check(output, path, error);
    result = state == CLI_TARGET_KEPT ? result : state;
  }
  return result;
}

static gboolean encode(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded) {
  const CliStreamInfo *reel = &((const Frames *)data)->reel;
  return (encoded->bytes = cli_png_make(now, reel->width, reel->height, !reel->is_paletted)) != NULL;
}

static void stage_print(gpointer data, guint index) {
  Frames *frames = data;
  const CliPacket *print = &frames->prints[index];
  for (guint64 frame = print->first;
       frame < print->end && !g_atomic_int_get(&frames->failure) && !cli_interrupted(NULL); frame++) {
    g_autofree char *path = staged_path(frames, frame);
    int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    gboolean good = fd >= 0 && ra_write_all(fd, g_bytes_get_data(print->encoded->bytes, NULL),
                                            g_bytes_get_size(print->encoded->bytes), NULL);
    if (!good)
      g_atomic_int_set(&frames->failure, errno);
    if (fd >= 0 && close(fd) != 0 && good)
      g_atomic_int_set(&frames->failure, errno);
  }
}

static gboolean take(gpointer data, const CliPacket *prints, guint count, GError **error) {
  Frames *frames = data;
  for (const CliPacket *print = prints; frames->stream && print < prints + count; print++)
    for (guint64 frame = print->first; frame < print->end; frame++)
      if (cli_interrupted(error) || !cli_target_write(frames->stream, g_bytes_get_data(print->encoded->bytes, NULL),
                                                      g_bytes_get_size(print->encoded->bytes), error))
        return FALSE;
  frames->prints = prints;
  cli_parallel_for(frames->stream ? 0 : count, stage_print, frames);
  errno = frames->failure;
  return frames->failure ? cli_fail_on(frames->output->stem, "write the frames of", error) : !cli_interrupted(error);
}

static gboolean put_in_place(const Frames *frames, GError **error) {
  const CliOutput *output = frames->output;
  if (output->export->to_folder && !g_file_test(output->stem, G_FILE_TEST_EXISTS) &&
      rename(frames->staging, output->stem) == 0)
    return TRUE;
  for (guint64 frame = 0; frame < output->facts.frames; frame++) {
    g_autofree char *from = staged_path(frames, frame);
    g_autofree char *to = frame_path(output, frame);
    if (!cli_put_in_place(from, to, output->export->force) && errno != EEXIST)
      return cli_fail_on(to, "create", error);
  }
  return TRUE;
}

static void remove_staging(const char *staging) {
  g_autoptr(GDir) dir = g_dir_open(staging, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(staging, name, NULL);
    unlink(path);
  }
  rmdir(staging);
}

static gboolean write_all(CliOutput *output, GError **error) {
  g_autoptr(CliFrameReader) reel = cli_frame_reader_new(output->input, &output->facts, (CliSelection){0}, error);
  if (!reel)
    return FALSE;
  Frames frames = {output, *cli_frame_reader_info(reel)};
  CliEncoder encoder = {encode, take, &frames};
  if (is_one_stream(output)) {
    g_autoptr(CliTarget) target = frames.stream = cli_target_open(output->path, error);
    return target && cli_encode_frames(&encoder, reel, output->frames_done, error) &&
           cli_target_commit(target, output->export->force, error);
  }
  gboolean has_folder = output->export->to_folder && g_file_test(output->stem, G_FILE_TEST_IS_DIR);
  g_autofree char *folder = has_folder ? g_strdup(output->stem) : g_path_get_dirname(output->stem);
  g_autofree char *staging = frames.staging = g_build_filename(folder, CLI_TEMPORARY_NAME, NULL);
  if (g_mkdir_with_parents(folder, 0777) != 0 || !g_mkdtemp_full(staging, 0777))
    return cli_fail_on(output->stem, "create", error);
  gboolean written = cli_encode_frames(&encoder, reel, output->frames_done, error) && put_in_place(&frames, error);
  remove_staging(staging);
  return written;
}

CliOutputResult cli_write_frames(CliOutput *output, GError **error) {
  gboolean makes_folder = output->export->to_folder && !g_file_test(output->stem, G_FILE_TEST_EXISTS);
  CliTargetState state = makes_folder ? CLI_TARGET_FREE : check_frames(output, error);
  if (state != CLI_TARGET_FREE)
    return state == CLI_TARGET_KEPT ? CLI_OUTPUT_KEPT : CLI_OUTPUT_FAILED;
  return write_all(output, error) ? CLI_OUTPUT_WRITTEN : CLI_OUTPUT_FAILED;
}
