/* A PNG file for each frame. They are made in a hidden folder, and none is put in place until
 * all have been written. */
#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>

#include "cli.h"
#include "core/spool.h"
#include "outputs/pictures/encoder.h"
#include "outputs/pictures/png.h"
#include "outputs/pictures/writers.h"
#include "thread-pool.h"

typedef struct {
  const CliOutput *output;
  CliStreamInfo info;
  CliTarget *stream; /* if they all go to one place */
  char *staging;     /* else the hidden folder */
  const CliPacket *packets;
  gint failure; /* an errno */
} Frames;

static gboolean is_first_with_its_id(const GArray *images, guint64 frame) {
  guint64 first = 0;
  while (g_array_index(images, RaImage, first).id != g_array_index(images, RaImage, frame).id)
    first++;
  return first == frame;
}

/* A picture that is cut to its own size is named by its id, if it has one. */
static char *frame_name(const CliOutput *output, guint64 frame) {
  const RaMedia *media = output->media;
  const GArray *images = media->clip->images;
  if (output->cuts_frames && images && media->loops == 1) {
    gint32 id = g_array_index(images, RaImage, frame).id;
    return is_first_with_its_id(images, frame) ? g_strdup_printf("%04d%s", id, output->suffix)
                                               : g_strdup_printf("%04d~%u%s", id, (guint)frame, output->suffix);
  }
  int digits = MAX(4, g_snprintf(NULL, 0, "%" G_GUINT64_FORMAT, media->first_frame + ra_media_frames(media) - 1));
  return g_strdup_printf("%0*" G_GUINT64_FORMAT "%s", digits, media->first_frame + frame, output->suffix);
}

static gboolean is_one_stream(const CliOutput *output) {
  return (ra_media_frames(output->media) == 1 && (!output->in_folder || output->is_one_frame)) ||
         g_str_equal(output->path, "-");
}

/* In a mirrored tree an input's frames get a folder, so that they cannot be taken for a script's numbered images. */
static char *frame_path(const CliOutput *output, guint64 frame) {
  g_autofree char *name = frame_name(output, frame);
  return is_one_stream(output) ? g_strdup(output->path)
                               : g_strconcat(output->stem, output->in_folder ? "/" : "-", name, NULL);
}

static char *staged_path(const Frames *frames, guint64 frame) {
  g_autofree char *name = frame_name(frames->output, frame);
  return ra_path_join(frames->staging, name);
}

/* Kept only if every frame is there; otherwise those that are missing get written. */
static CliTargetState check_frames(const CliOutput *output, GError **error) {
  if (output->in_folder && !is_one_stream(output) && !g_file_test(output->stem, G_FILE_TEST_EXISTS))
    return CLI_TARGET_FREE;
  CliTargetState result = CLI_TARGET_KEPT;
  for (guint64 frame = 0; frame < ra_media_frames(output->media) && result != CLI_TARGET_REFUSED; frame++) {
    if (cli_interrupted(error))
      return CLI_TARGET_REFUSED;
    g_autofree char *path = frame_path(output, frame);
    CliTargetState state = cli_output_check(output, path, error);
    result = state == CLI_TARGET_KEPT ? result : state;
  }
  return result;
}

static gboolean encode(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded) {
  const CliStreamInfo *info = &((const Frames *)data)->info;
  RaRect region = !((const Frames *)data)->output->cuts_frames ? ra_rect(0, 0, info->width, info->height)
                  : ra_rect_is_empty(now->drawn)               ? ra_rect(0, 0, 1, 1)
                                                               : now->drawn;
  return (encoded->bytes = cli_png_make(now, region, !info->is_paletted, cli_anchor_of(info))) != NULL;
}

static void stage_packet(gpointer data, guint index) {
  Frames *frames = data;
  const CliPacket *packet = &frames->packets[index];
  for (guint64 frame = packet->first;
       frame < packet->end && !g_atomic_int_get(&frames->failure) && !cli_interrupted(NULL); frame++) {
    g_autofree char *path = staged_path(frames, frame);
    int fd = ra_open(path, RA_OPEN_NEW);
    gboolean good = fd >= 0 && ra_write_all(fd, g_bytes_get_data(packet->encoded->bytes, NULL),
                                            g_bytes_get_size(packet->encoded->bytes), NULL);
    if (!good)
      g_atomic_int_set(&frames->failure, errno);
    if (fd >= 0 && close(fd) != 0 && good)
      g_atomic_int_set(&frames->failure, errno);
  }
}

static gboolean take(gpointer data, const CliPacket *packets, guint count, GError **error) {
  Frames *frames = data;
  for (const CliPacket *packet = packets; frames->stream && packet < packets + count; packet++)
    for (guint64 frame = packet->first; frame < packet->end; frame++)
      if (cli_interrupted(error) || !cli_target_write(frames->stream, g_bytes_get_data(packet->encoded->bytes, NULL),
                                                      g_bytes_get_size(packet->encoded->bytes), error))
        return FALSE;
  frames->packets = packets;
  cli_parallel_for(frames->stream ? 0 : count, stage_packet, frames);
  errno = frames->failure;
  return frames->failure ? cli_fail_on(frames->output->stem, "write the frames of", error) : !cli_interrupted(error);
}

static gboolean put_in_place(const Frames *frames, GError **error) {
  const CliOutput *output = frames->output;
  if (output->in_folder && !g_file_test(output->stem, G_FILE_TEST_EXISTS) && ra_rename(frames->staging, output->stem))
    return TRUE;
  for (guint64 frame = 0; frame < ra_media_frames(output->media); frame++) {
    g_autofree char *from = staged_path(frames, frame);
    g_autofree char *to = frame_path(output, frame);
    if (!cli_put_in_place(from, to, output->force) && errno != EEXIST)
      return cli_fail_on(to, "create", error);
  }
  return TRUE;
}

static void remove_staging(const char *staging) {
  g_autoptr(GDir) dir = g_dir_open(staging, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = ra_path_join(staging, name);
    g_unlink(path);
  }
  g_rmdir(staging);
}

static gboolean write_all(const CliOutput *output, GError **error) {
  g_autoptr(CliFrameReader) reader = cli_frame_reader_new(output->media, output->selection);
  Frames frames = {output, *cli_frame_reader_info(reader)};
  CliEncoder encoder = {encode, take, &frames};
  if (is_one_stream(output)) {
    g_autoptr(CliTarget) target = frames.stream = cli_target_open(output->path, error);
    return target && cli_encode_frames(&encoder, reader, output->frames_done, error) &&
           cli_target_commit(target, output->force, error);
  }
  gboolean has_folder = output->in_folder && g_file_test(output->stem, G_FILE_TEST_IS_DIR);
  g_autofree char *folder = has_folder ? g_strdup(output->stem) : g_path_get_dirname(output->stem);
  g_autofree char *staging = frames.staging = ra_path_join(folder, CLI_TEMPORARY_NAME);
  if (g_mkdir_with_parents(folder, 0777) != 0 || !g_mkdtemp_full(staging, 0777))
    return cli_fail_on(output->stem, "create", error);
  gboolean written = cli_encode_frames(&encoder, reader, output->frames_done, error) && put_in_place(&frames, error);
  remove_staging(staging);
  return written;
}

const CliWriter cli_png_sequence_writer = {.write = write_all, .check = check_frames};
