/* Turns operands into a list of inputs: files, everything recognised in folders, and standard input. */
#pragma once

#include <sys/stat.h>

#include "formats.h"

typedef struct {
  char *name;     /* as the user would write it */
  char *path;     /* where to read it; for a pipe, its spooled copy */
  char *relative; /* its place in a mirrored tree */
  const GstRaFormat *format;
  GError *error;     /* why it cannot be read, if so */
  gboolean searched; /* found in a folder rather than named */
  int spool;         /* the copy's descriptor, or -1 */
} CliInput;

typedef struct {
  GPtrArray *inputs;
  guint passed_over; /* files of other kinds in folders */
  GHashTable *identities;
} CliInputs;

CliInputs *cli_inputs_find(char **operands);
void cli_inputs_free(CliInputs *inputs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliInputs, cli_inputs_free)

/* Whether that file is one of the inputs, under any name. */
gboolean cli_inputs_include(const CliInputs *inputs, const struct stat *file);

/* For a command that takes one file. NULL after reporting wrong usage. */
CliInputs *cli_inputs_find_one(char **operands);
