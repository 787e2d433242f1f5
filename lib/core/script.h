/* Runs a machine as a timeline. It decides how long a script plays, and gives the machine's state at any frame
 * without storing the frames: going back replays from one of a few saved states. */
#pragma once

#include "core/source.h"

typedef enum { RA_STEP_ERROR = -1, RA_STEP_END = 0 } RaStepResult;

typedef struct {
  gpointer (*copy)(gconstpointer state);
  GDestroyNotify free;
  /* Whether the two have the same future. */
  gboolean (*equal)(gconstpointer a, gconstpointer b);
  /* Runs until time passes, adding the instructions run to `work`. Returns for how many ticks the state is then
   * shown, or an RaStepResult. The first step never returns RA_STEP_END. */
  gint32 (*step)(gpointer state, gint64 *work, GError **error);
} RaMachineClass;

typedef struct RaScript RaScript;

/* Takes `start`, the state before the first step. The script is cut at `max_frames`. If that is 0, a script that
 * ends within ten minutes plays to its end; any other plays until its state first repeats, or for ten seconds if
 * that takes over a minute. */
RaScript *ra_script_new(const RaMachineClass *machine, gpointer start, guint ticks_per_second, guint max_frames,
                        RaSource *source, GError **error);
void ra_script_free(RaScript *script);

guint ra_script_frames(const RaScript *script);

/* The state that `frame` shows, valid until the next call. `stays` gets how many frames from there show it. */
gconstpointer ra_script_state_at(RaScript *script, guint frame, guint *stays);
