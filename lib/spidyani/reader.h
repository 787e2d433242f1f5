/* A film that is read from a file or from memory, frame by frame. */
#pragma once

#include "spidyani/film.h"

typedef struct RaSpidyReader RaSpidyReader;

/* Reads `bytes`, or if that is NULL, `path`. Returns a clip with the film's facts but no scenes, which owns `film`. */
RaClip *ra_spidy_reader_open(GBytes *bytes, const char *path, const RaSpidyOptions *options, RaSpidyReader **film,
                             GError **error);

gboolean ra_spidy_reader_has_sound(const RaSpidyReader *film);
gboolean ra_spidy_reader_sound_has_ended(const RaSpidyReader *film);
const char *ra_spidy_reader_damage(const RaSpidyReader *film);
void ra_spidy_reader_seek(RaSpidyReader *film, guint64 first, guint64 end);

/* FALSE at the end, or with an error. */
gboolean ra_spidy_reader_read(RaSpidyReader *film, GArray *scene, GByteArray *sound, GError **error);
