/* What a search has passed over and why. Any thread may note one. */
#pragma once

#include <glib.h>

typedef struct CliSkipped CliSkipped;

CliSkipped *cli_skipped_new(void);
void cli_skipped_free(CliSkipped *skipped);

void cli_skipped_note(CliSkipped *skipped, const char *name, const GError *reason);
guint cli_skipped_count(const CliSkipped *skipped);

/* Says a line for each reason, and returns the exit status: a failure if files lacked the part that was asked for. */
int cli_skipped_explain(const CliSkipped *skipped);

/* For a run that has found something. The first says a line for each reason why a file could not be looked into. The
 * second counts the others too. */
void cli_skipped_tell_of_unread(const CliSkipped *skipped);
void cli_skipped_sum_up(const CliSkipped *skipped);
