/* What all of the command's parts share: exit statuses, option parsing, messages and interruption. */
#pragma once

#include <gst/gst.h>

#include "core/cache.h"
#include "core/error.h"

enum { CLI_DONE, CLI_FAILED, CLI_USAGE };

int cli_export(char **arguments);
int cli_extract(char **arguments);
int cli_gallery(char **arguments);
int cli_info(char **arguments);
int cli_thumbnail(char **arguments);
int cli_trace(char **arguments);

/* A quick look at export's arguments. FALSE only if it is sure to write pictures. */
gboolean cli_export_may_encode_video(char **arguments);

/* `arguments` starts with the command's name. Returns the operands, at least one; NULL after reporting wrong usage. */
GStrv cli_parse(char **arguments, const char *operands, const char *summary, const char *examples,
                const GOptionEntry *entries);

/* The run's, which is frozen. */
RaCache *cli_cache(void);

/* Reports wrong usage and returns CLI_USAGE. */
int cli_usage(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Writes a line to standard error, with whatever could steer a terminal spelled out. `path` may be NULL. */
void cli_say(const char *path, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Keeps `text` on the terminal's last line, below what is said; NULL removes it. */
void cli_set_status_line(const char *text);

/* Sets a G_FILE_ERROR from errno, and returns FALSE. */
gboolean cli_fail_errno(GError **error, const char *action);

/* The error for what needs a library that the build was made without. It ends a batch. Returns FALSE. */
gboolean cli_fail_lacking(GError **error, const char *what, const char *library);

/* CLI_FAILED if standard output could not be written, else `status`. */
int cli_flush_output(int status);

/* From this call on, Ctrl-C and its kin only set a flag, so that partial files can be removed. */
void cli_catch_interrupts(void);

/* For a run whose only output is a pipe or a device. There is nothing to remove, and its reader may never go on. */
void cli_stop_at_interrupts(void);

gboolean cli_interrupted(GError **error);

/* Ends the process by the signal that was caught, if any, as a shell expects. */
void cli_pass_on_interrupt(void);
