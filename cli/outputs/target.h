/* An output file that appears whole or not at all: it is written under a temporary name beside its own, and renamed. */
#pragma once

#include "inputs/inputs.h"

typedef struct {
  char *path;
  char *temporary; /* NULL for standard output, a pipe or a device, which are written directly */
  int fd;
} CliTarget;

typedef enum { CLI_TARGET_REFUSED, CLI_TARGET_KEPT, CLI_TARGET_FREE } CliTargetState;

/* What may be done with `path`. Neither an input nor one of the paths in `needs`, which may be NULL, is replaced. */
CliTargetState cli_target_check(const char *path, gboolean force, const CliInputs *inputs, const char *const *needs,
                                GError **error);

/* `path` may be "-". Missing folders are made. */
CliTarget *cli_target_open(const char *path, GError **error);
gboolean cli_target_write(CliTarget *target, const guint8 *data, gsize size, GError **error);

/* Ends writing without putting the file in place yet. */
gboolean cli_target_close(CliTarget *target, GError **error);

/* Without `force` it fails rather than replace a file that has appeared meanwhile. */
gboolean cli_target_commit(CliTarget *target, gboolean force, GError **error);

/* Removes what was not committed. */
void cli_target_free(CliTarget *target);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliTarget, cli_target_free)

/* Opens, writes and commits. */
gboolean cli_write_file(const char *path, const guint8 *data, gsize size, gboolean force, GError **error);
