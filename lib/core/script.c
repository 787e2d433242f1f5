#include "core/script.h"

#define LONGEST_ENDING_SECONDS 600
#define LONGEST_LOOP_SECONDS 60
#define ENDLESS_SECONDS 10

#define MAX_SAVED_STATES 64
#define MIN_SAVE_DISTANCE 256

/* Frames that the user asks for by number come with their own allowance of work. */
#define WORK_PER_REQUESTED_FRAME 64

typedef struct {
  gpointer state;
  guint64 first, end; /* the frames that show the state; both 0 before the first step */
} Run;

struct RaScript {
  const RaMachineClass *machine;
  guint frames;
  GArray *saved; /* of Run, in order; the first is the start */
  Run current;
};

static Run copy_run(const RaScript *script, const Run *run) {
  return (Run){script->machine->copy(run->state), run->first, run->end};
}

static Run fresh_run(const RaScript *script) {
  return copy_run(script, &g_array_index(script->saved, Run, 0));
}

static void replace_run(const RaScript *script, Run *run, Run other) {
  script->machine->free(run->state);
  *run = other;
}

/* `source`, if there is one, pays for the work. */
static gint32 advance(const RaScript *script, Run *run, RaSource *source, GError **error) {
  gint64 work = 1;
  gint32 ticks = script->machine->step(run->state, &work, error);
  if (ticks == RA_STEP_ERROR || (source && !ra_source_work(source, work, error)))
    return RA_STEP_ERROR;
  run->first = run->end;
  run->end += (guint64)ticks;
  return ticks;
}

/* The frame at which a state first comes again, in a script known to repeat every `period` steps. */
static guint64 first_repeat(const RaScript *script, guint64 period) {
  Run behind = fresh_run(script), ahead = fresh_run(script);
  for (guint64 i = 0; i < period; i++)
    advance(script, &ahead, NULL, NULL);
  do {
    advance(script, &behind, NULL, NULL);
    advance(script, &ahead, NULL, NULL);
  } while (!script->machine->equal(behind.state, ahead.state));
  script->machine->free(behind.state);
  script->machine->free(ahead.state);
  return ahead.first;
}

/* Repetition is found as by Brent: each state is compared with one mark, which moves on whenever the time doubles. */
static gboolean find_natural_length(RaScript *script, guint64 second, RaSource *source, GError **error) {
  Run *run = &script->current, mark = fresh_run(script);
  guint64 frames = ENDLESS_SECONDS * second, steps_since_mark = 0;
  gint32 ticks;
  while ((ticks = advance(script, run, source, error)) > 0 && run->end <= LONGEST_ENDING_SECONDS * second) {
    steps_since_mark++;
    if (mark.end && script->machine->equal(run->state, mark.state)) {
      guint64 repeat = first_repeat(script, steps_since_mark);
      if (repeat <= LONGEST_LOOP_SECONDS * second)
        frames = repeat;
      break;
    }
    if (run->end >= 2 * mark.end) {
      replace_run(script, &mark, copy_run(script, run));
      steps_since_mark = 0;
    }
  }
  script->machine->free(mark.state);
  script->frames = (guint)(ticks == RA_STEP_END ? run->end : frames);
  return ticks != RA_STEP_ERROR;
}

static gboolean find_cut_length(RaScript *script, guint max_frames, RaSource *source, GError **error) {
  Run *run = &script->current;
  gint32 ticks;
  do {
    source->work_budget += WORK_PER_REQUESTED_FRAME;
    ticks = advance(script, run, source, error);
  } while (ticks > 0 && run->end < max_frames && run->end <= RA_MAX_FRAMES);
  script->frames = (guint)MIN(run->end, max_frames);
  return ticks != RA_STEP_ERROR && ra_check_frames(script->frames, error);
}

RaScript *ra_script_new(const RaMachineClass *machine, gpointer start, guint ticks_per_second, guint max_frames,
                        RaSource *source, GError **error) {
  RaScript *script = g_new0(RaScript, 1);
  script->machine = machine;
  script->saved = g_array_new(FALSE, FALSE, sizeof(Run));
  g_array_append_vals(script->saved, &(Run){.state = start}, 1);
  script->current = fresh_run(script);
  if (max_frames ? !find_cut_length(script, max_frames, source, error)
                 : !find_natural_length(script, ticks_per_second, source, error)) {
    ra_script_free(script);
    return NULL;
  }
  replace_run(script, &script->current, fresh_run(script));
  return script;
}

void ra_script_free(RaScript *script) {
  for (guint i = 0; i < script->saved->len; i++)
    script->machine->free(g_array_index(script->saved, Run, i).state);
  g_array_unref(script->saved);
  script->machine->free(script->current.state);
  g_free(script);
}

guint ra_script_frames(const RaScript *script) {
  return script->frames;
}

static void restore_nearest(RaScript *script, guint frame) {
  const Run *nearest = &g_array_index(script->saved, Run, script->saved->len - 1);
  while (nearest->first > frame)
    nearest--;
  if (script->current.first > frame || nearest->first > script->current.first)
    replace_run(script, &script->current, copy_run(script, nearest));
}

gconstpointer ra_script_state_at(RaScript *script, guint frame, guint *stays) {
  Run *run = &script->current;
  if (frame < run->first || frame > run->end)
    restore_nearest(script, frame);

  guint save_distance = MAX(MIN_SAVE_DISTANCE, script->frames / MAX_SAVED_STATES);
  while (run->end <= frame && advance(script, run, NULL, NULL) > 0) {
    if (run->first >= g_array_index(script->saved, Run, script->saved->len - 1).first + save_distance) {
      Run copy = copy_run(script, run);
      g_array_append_val(script->saved, copy);
    }
  }
  *stays = (guint)(MIN(run->end, script->frames) - frame);
  return run->state;
}
