#include "outputs/wav.h"

#include "cli.h"
#include "outputs/pictures/bytes.h"

#define SAMPLE_SIZE 2
#define HEADER_AFTER_SIZE 36
#define WRITE_SIZE 65536

static void put_header(GByteArray *out, guint rate, guint64 samples) {
  cli_put_text(out, "RIFF");
  cli_put_le(out, HEADER_AFTER_SIZE + samples * SAMPLE_SIZE, 4);
  cli_put_text(out, "WAVEfmt \x10\0\0\0\1\0\1\0"); /* PCM, mono */
  cli_put_le(out, rate, 4);
  cli_put_le(out, (guint64)rate * SAMPLE_SIZE, 4);
  cli_put_le(out, SAMPLE_SIZE, 2);
  cli_put_le(out, (guint64)SAMPLE_SIZE * 8, 2);
  cli_put_text(out, "data");
  cli_put_le(out, samples * SAMPLE_SIZE, 4);
}

static gboolean write_samples(const CliOutput *output, CliTarget *target, GByteArray *out, guint64 *samples,
                              GError **error) {
  g_autoptr(GArray) scene = ra_scene_new();
  g_autoptr(GByteArray) sound = g_byte_array_new();
  for (gboolean goes_on = TRUE; goes_on;) {
    g_autoptr(GError) problem = NULL;
    goes_on = ra_media_read(output->media, scene, g_byte_array_set_size(sound, 0), &problem) &&
              !ra_media_sound_has_ended(output->media);
    if (problem || cli_interrupted(&problem)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return FALSE;
    }
    for (guint i = 0; i < sound->len; i++)
      cli_put_le(out, (guint64)sound->data[i] << 8, SAMPLE_SIZE);
    if ((*samples += sound->len) > (G_MAXUINT32 - HEADER_AFTER_SIZE) / SAMPLE_SIZE)
      return ra_fail(error, LIMIT, "the file would be too large for its format: try --frames");
    if (out->len < WRITE_SIZE && goes_on)
      continue;
    if (!cli_target_write(target, out->data, out->len, error))
      return FALSE;
    g_byte_array_set_size(out, 0);
  }
  return TRUE;
}

static gboolean write_wav(const CliOutput *output, GError **error) {
  guint rate = output->media->sample_rate;
  if (!rate)
    return ra_fail(error, NO_PART, "it has no sound");
  g_autoptr(CliTarget) target = cli_target_open(output->path, error);
  g_autoptr(GByteArray) out = g_byte_array_new();
  guint64 samples = 0;
  put_header(out, rate, samples);
  if (!target || !cli_target_allow_rewriting(target, error) || !write_samples(output, target, out, &samples, error))
    return FALSE;
  put_header(out, rate, samples);
  return cli_target_rewrite_start(target, out->data, out->len, error) &&
         cli_target_commit(target, output->force, error);
}

const CliWriter cli_wav_writer = {.write = write_wav};
