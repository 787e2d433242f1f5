/* A film that is read from a file or from memory, for media.c. */
#pragma once

#include "formats/media.h"
#include "spidyani/film.h"

typedef struct RaSpidyReader RaSpidyReader;

/* What the demuxer and this reader both ask of a film. It borrows `name`. */
gboolean ra_film_options(const RaOptions *options, const char *name, RaSpidyOptions *own, GError **error);

/* Returns a clip with its facts, which owns `film`. */
RaClip *ra_spidy_reader_open(const RaInput *input, const RaOptions *options, RaSpidyReader **film, GError **error);

gboolean ra_spidy_reader_has_sound(const RaSpidyReader *film);
gboolean ra_spidy_reader_sound_has_ended(const RaSpidyReader *film);
const char *ra_spidy_reader_damage(const RaSpidyReader *film);
void ra_spidy_reader_seek(RaSpidyReader *film, guint64 first, guint64 end);

/* FALSE at the end, or with an error. */
gboolean ra_spidy_reader_read(RaSpidyReader *film, GArray *scene, GByteArray *sound, GError **error);
