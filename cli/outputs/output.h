/* One output in the making, and the ways to write it. */
#pragma once

#include "outputs/formats.h"
#include "outputs/target.h"

/* The same for every output of a run. */
typedef struct {
  const CliInputs *inputs;
  const CliEncoding *encoding;
  GHashTable *properties;
  const char *folder; /* that the outputs are in or below */
  gboolean to_folder, split, force, quiet;
} CliExport;

typedef struct {
  const CliExport *export;
  const CliInput *input;
  const char *stem, *suffix, *path; /* the path is the other two joined */
  gint *frames_done;                /* atomic, for the progress bar */
  guint encoder_threads;            /* 0: the encoder's choice */
  CliFacts facts;
  const char *comment; /* for an APNG to carry, or NULL */
  gboolean replaces;   /* as with --force */
} CliOutput;

typedef enum { CLI_OUTPUT_FAILED, CLI_OUTPUT_KEPT, CLI_OUTPUT_WRITTEN } CliOutputResult;

/* What may be done with a path of the output's. */
CliTargetState cli_output_check(const CliOutput *output, const char *path, GError **error);

/* A video; a looping picture; a PNG file for each frame; a sprite sheet. */
CliOutputResult cli_write_movie(CliOutput *output, GError **error);
CliOutputResult cli_write_looping(CliOutput *output, const CliAnimationFormat *format, CliSelection cut,
                                  GError **error);
CliOutputResult cli_write_frames(CliOutput *output, GError **error);
CliOutputResult cli_write_sheet(CliOutput *output, GError **error);
