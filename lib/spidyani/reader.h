/* A film that is read from a file or from memory, frame by frame. */
#pragma once

#include "core/decoder.h"
#include "spidyani/film.h"

/* Reads `bytes`, or if that is NULL, `path`. */
RaDecoder *ra_spidy_reader_open(GBytes *bytes, const char *path, const RaSpidyOptions *options, GError **error);
