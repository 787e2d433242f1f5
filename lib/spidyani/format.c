#include "spidyani/format.h"

#include "spidyani/reader.h"

static const RaOption audio_delay_option = {
    .name = "audio-delay",
    .title = "Audio delay",
    .description = "How many frames late the sound starts (-1 = as known for the game's file of this name, else 0)",
    .type = RA_TYPE_NUMBER,
    .least = -1,
    .most = RA_MAX_FRAMES,
    .usual = -1,
};

static const RaOption *const film_options[] = {&ra_framerate_option, &ra_scale_option, &audio_delay_option, NULL};

gboolean ra_spidy_options_of(const RaOptions *options, const char *name, RaSpidyOptions *own, GError **error) {
  *own = (RaSpidyOptions){name, (gint)ra_options_number(options, &audio_delay_option)};
  return ra_options_get_rate(options, &own->rate, error);
}

static RaDecoder *open_film(RaSource *source, const char *path, const RaOptions *options, GError **error) {
  RaSpidyOptions own;
  if (!ra_spidy_options_of(options, source->name, &own, error))
    return NULL;
  return ra_spidy_reader_open(path ? NULL : source->bytes, path, &own, error);
}

const RaFormat ra_spidyani_format = {
    .name = "spidyani",
    .title = "SpidyAni",
    .game = "Imperium Galactica",
    .media_type = "video/x-spidyani",
    .extensions = "ani",
    .element = "spidyanidemux",
    .options = film_options,
    .probe = ra_spidy_probe,
    .open_decoder = open_film,
};
