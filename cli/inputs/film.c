#include "inputs/film.h"

#include <fcntl.h>
#include <unistd.h>

#include "base/settings.h"
#include "cli.h"

static gssize read_at(gpointer data, guint64 offset, guint8 *out, gsize length) {
  const CliFilm *self = data;
  if (!self->member)
    return pread(self->fd, out, length, (off_t)offset);
  RaReader reader = ra_reader_of(self->member);
  reader = ra_reader_at(&reader, offset);
  length = MIN(length, ra_reader_left(&reader));
  if (length > 0)
    memcpy(out, reader.data + reader.offset, length);
  return (gssize)length;
}

CliFilm *cli_film_open(const CliInput *input, GstElement *demuxer, GError **error) {
  g_autoptr(CliFilm) self = g_new(CliFilm, 1);
  *self = (CliFilm){-1, .name = g_path_get_basename(input->path)};
  RaSpidyOptions options = {.name = self->name};
  g_object_get(demuxer, "audio-delay", &options.audio_delay, NULL);
  if (!gst_ra_get_framerate(demuxer, &options.rate, error) ||
      (input->member && !(self->member = cli_input_read(input, error))))
    return NULL;
  self->bytes = ra_spidy_input_new(read_at, self);
  self->film = ra_spidy_film_new(self->bytes, &options);
  gboolean is_open = self->member || (self->fd = open(input->path, O_RDONLY | O_CLOEXEC)) >= 0;
  RaSpidyOutput output;
  RaSpidyEvent event = is_open ? ra_spidy_film_next(self->film, &output, error) : RA_SPIDY_STARVED;
  if (event == RA_SPIDY_STARVED)
    cli_fail_errno(error, "read it");
  return event == RA_SPIDY_OPENED ? g_steal_pointer(&self) : NULL;
}

void cli_film_free(CliFilm *self) {
  g_clear_pointer(&self->film, ra_spidy_film_free);
  g_clear_pointer(&self->bytes, ra_spidy_input_free);
  g_bytes_unref(self->member);
  if (self->fd >= 0)
    close(self->fd);
  g_free(self->name);
  g_free(self);
}
