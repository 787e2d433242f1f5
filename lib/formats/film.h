/* A film that is read from a file or from memory, for media.c. */
#pragma once

#include "formats/media.h"
#include "spidyani/film.h"

typedef struct RaFilm RaFilm;

/* What the demuxer and this reader both ask of a film. It borrows `name`. */
gboolean ra_film_options(const RaOptions *options, const char *name, RaSpidyOptions *own, GError **error);

/* Returns a clip with its facts, which owns `film`. */
RaClip *ra_film_open(const RaInput *input, const RaOptions *options, RaFilm **film, GError **error);

gboolean ra_film_has_sound(const RaFilm *film);
gboolean ra_film_sound_has_ended(const RaFilm *film);
const char *ra_film_damage(const RaFilm *film);
void ra_film_seek(RaFilm *film, guint64 first, guint64 end);

/* FALSE at the end, or with an error. */
gboolean ra_film_read(RaFilm *film, GArray *scene, GByteArray *sound, GError **error);
