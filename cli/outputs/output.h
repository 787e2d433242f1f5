/* One output in the making, and the ways to write it. */
#pragma once

#include "inputs/facts.h"
#include "outputs/encodings.h"

/* The same for every output of a run. */
typedef struct {
  const CliInputs *inputs;
  const CliEncoding *encoding;
  GHashTable *properties;
  gboolean to_folder, split, force, quiet;
  guint encoder_threads; /* 0: the encoder's choice */
} CliExport;

typedef struct {
  const CliExport *export;
  const CliInput *input;
  const char *stem, *suffix, *path; /* the path is the other two joined */
  gint *frames_done;                /* atomic, for the progress bar */
  CliFacts facts;
} CliOutput;

typedef enum { CLI_OUTPUT_FAILED, CLI_OUTPUT_KEPT, CLI_OUTPUT_WRITTEN } CliOutputResult;

/* One file, or a PNG file for each frame. */
CliOutputResult cli_write_movie(CliOutput *output, GError **error);
CliOutputResult cli_write_frames(CliOutput *output, GError **error);
