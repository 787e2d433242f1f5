/* A film that the command reads itself, without a pipeline. */
#pragma once

#include <gst/gst.h>

#include "inputs/input.h"
#include "spidyani/film.h"

typedef struct {
  int fd;
  GBytes *member;
  char *name;
  RaSpidyInput *bytes;
  RaSpidyFilm *film;
} CliFilm;

/* With the properties of `demuxer`. Its facts are known, and its first frame comes next. */
CliFilm *cli_film_open(const CliInput *input, GstElement *demuxer, GError **error);
void cli_film_free(CliFilm *film);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliFilm, cli_film_free)
