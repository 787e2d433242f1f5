/* What all of the command's parts share: exit statuses, the cache, messages and interruption. */
#pragma once

#include "core/cache.h"
#include "core/error.h"
#include "core/system.h"

enum { CLI_DONE, CLI_FAILED, CLI_USAGE };

int cli_browse(char **arguments);
int cli_export(char **arguments);
int cli_extract(char **arguments);
int cli_gallery(char **arguments);
int cli_info(char **arguments);
int cli_thumbnail(char **arguments);
int cli_trace(char **arguments);

/* The run's. It is frozen, until a server starts. */
RaCache *cli_cache(void);

/* Reports wrong usage and returns CLI_USAGE. */
int cli_usage(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Writes a line to standard error, with whatever could steer a terminal spelled out. `path` may be NULL. */
void cli_say(const char *path, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Keeps `text` on the terminal's last line, below what is said; NULL removes it. */
void cli_set_status_line(const char *text);

/* Sets a G_FILE_ERROR from errno, and returns FALSE. */
gboolean cli_fail_errno(GError **error, const char *action);

/* The domain of errors for what this build or this system lacks. They end a batch. */
#define CLI_LACKING g_quark_from_static_string("retroanim-lacking")

/* Each says its error, of which the second is for what needs a library that the build was made without, and returns
 * CLI_FAILED. */
int cli_report(const char *path, const GError *error);
int cli_report_lacking(const char *what, const char *library);

/* CLI_FAILED if standard output could not be written, else `status`. */
int cli_flush_output(int status);

/* A command that could leave partial files catches interrupts. A pipe or a device leaves nothing to remove, and its
 * reader may never go on. Work that was cancelled counts as interrupted too. */
gboolean cli_interrupted(GError **error);
