/* An output file that appears whole or not at all: it is written under a temporary name beside its own, and renamed. */
#pragma once

#include "inputs/inputs.h"

#define CLI_TEMPORARY_NAME ".retroanim-XXXXXX.part"

typedef struct {
  char *path;
  char *temporary; /* NULL for standard output, a pipe or a device, which are written directly */
  int fd;
  int stream; /* where `fd`'s contents go in the end, if that is a stand-in; else -1 */
} CliTarget;

typedef enum { CLI_TARGET_REFUSED, CLI_TARGET_KEPT, CLI_TARGET_FREE } CliTargetState;

/* Whether `path` is standard output, a pipe or a device. */
gboolean cli_is_stream(const char *path);

/* Whether an error in writing into `folder` would come again for every other file: the disk is full or read-only. */
gboolean cli_is_disk_failure(const GError *error, const char *folder);

/* Has every file that is committed from now on reach the disk before it gets its name. That takes too long for
 * thousands; a power cut may leave one of those empty, so an empty file never counts as an output that exists. */
void cli_sync_targets(void);

/* What may be done with `path`. Neither an input nor one of the paths in `needs`, which may be NULL, is replaced. */
CliTargetState cli_target_check(const char *path, gboolean force, const CliInputs *inputs, const GPtrArray *needs,
                                GError **error);

/* `path` may be "-". Missing folders are made. */
CliTarget *cli_target_open(const char *path, GError **error);
gboolean cli_target_write(CliTarget *target, const guint8 *data, gsize size, GError **error);

/* For a file whose start is known only at its end. The first comes before any writing, and holds a pipe's back. */
gboolean cli_target_allow_rewriting(CliTarget *target, GError **error);
gboolean cli_target_rewrite_start(CliTarget *target, const guint8 *data, gsize size, GError **error);

/* Without `force` it fails rather than replace a file that has appeared meanwhile. */
gboolean cli_target_commit(CliTarget *target, gboolean force, GError **error);

/* Removes what was not committed. */
void cli_target_free(CliTarget *target);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliTarget, cli_target_free)

/* Opens, writes and commits. */
gboolean cli_write_file(const char *path, GBytes *contents, gboolean force, GError **error);

/* Writes into the very file, if it exists, for a caller that holds it open. */
gboolean cli_write_into(const char *path, GBytes *contents, GError **error);

/* Without `force`, sets `there` if the file exists with just these contents, and fails if it has others. */
gboolean cli_target_compare(const char *path, GBytes *contents, gboolean force, gboolean *there, GError **error);

/* Whether that error of a commit only means that another run has just written a file with the same contents. */
gboolean cli_target_lost_race(const GError *error, const char *path, GBytes *contents);

/* Renames; without `force` it fails with EEXIST rather than replace. */
gboolean cli_put_in_place(const char *from, const char *to, gboolean force);

/* Sets the error "cannot VERB PATH" from errno, and returns FALSE. */
gboolean cli_fail_on(const char *path, const char *verb, GError **error);
