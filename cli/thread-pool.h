/* The command's threads. Work is given to them as loops, which may lie inside one another: inputs, an input's parts, a
 * part's frames. A free thread takes from the outermost loop that has anything left. */
#pragma once

#include <glib.h>

/* The caller counts as one of the threads. Without this call there is no other. */
void cli_set_thread_count(guint threads);

guint cli_thread_count(void);

/* Says why some work should stop, or NULL if it may go on. Several threads may ask at once. */
typedef struct {
  const char *(*reason)(gpointer data);
  gpointer data;
} CliCancellable;

/* Holds for this thread, and for the others while they work on its loops. It is borrowed until a call with NULL. */
void cli_set_cancellable(const CliCancellable *cancellable);

/* The reason of the cancellable that holds for this thread; NULL if it has none. */
const char *cli_cancelled(void);

/* Calls `work` for each index below `count`, starting them in order, and returns when all have ended. Meanwhile
 * the caller helps only with loops inside this one, so it may hold a lock that other work takes. */
void cli_parallel_for(guint count, void (*work)(gpointer data, guint index), gpointer data);
