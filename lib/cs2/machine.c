#include "cs2/machine.h"

#include "cs2/script.h"

#define VARIABLES 64

/* The share of the input's work that may pass without time passing: a million commands. */
#define TIMELESS_DIVISOR (RA_MAX_WORK / 1000000)

/* All that decides the future, without padding, so that it compares as bytes. */
typedef struct {
  guint32 next;
  guint32 draws; /* stands for the generator's state, which never comes again */
  gint32 variables[VARIABLES];
  RaObject object;
} Registers;

typedef struct {
  const GArray *commands;
  gint32 highest_id;
  GRand *random;
  guint max_timeless;
  gboolean shown; /* some frame has been */
  Registers registers;
} State;

/* For each command: how many parameters it uses, and whether the first names a variable. */
static const struct {
  guint8 parameters;
  gboolean names_variable;
} forms[RA_ANM_CODES] = {
    [RA_ANM_IMAGE] = {3, FALSE},
    [RA_ANM_SET] = {3, TRUE},
    [RA_ANM_LOOP] = {2, TRUE},
    [RA_ANM_JUMP] = {1, FALSE},
    [RA_ANM_IF] = {2, FALSE},
    [RA_ANM_IF_EQUAL] = {3, FALSE},
    [RA_ANM_IF_NOT_EQUAL] = {3, FALSE},
    [RA_ANM_IF_GREATER] = {3, FALSE},
    [RA_ANM_IF_SMALLER] = {3, FALSE},
    [RA_ANM_IF_GREATER_OR_EQUAL] = {3, FALSE},
    [RA_ANM_IF_SMALLER_OR_EQUAL] = {3, FALSE},
    [RA_ANM_MAX] = {1, TRUE},
    [RA_ANM_BLEND] = {1, FALSE},
    [RA_ANM_DISPLAY] = {1, FALSE},
    [RA_ANM_POSITION] = {2, FALSE},
    [RA_ANM_WAIT] = {2, FALSE},
    [RA_ANM_ADD] = {2, TRUE},
    [RA_ANM_SUBTRACT] = {2, TRUE},
};

static gint32 range(State *state, gint32 min, gint32 max) {
  if (min == max)
    return min;
  state->registers.draws++;
  return (gint32)((guint32)min + g_rand_int(state->random) % ((guint32)max - (guint32)min));
}

static gboolean check_variable(gint32 number, GError **error) {
  return (number >= 0 && number < VARIABLES) ||
         ra_fail(error, SCRIPT, "variable %d is outside 0 to %d", number, VARIABLES - 1);
}

static gboolean evaluate(const Registers *registers, const RaAnmCommand *command, gint32 values[], GError **error) {
  if (command->code >= RA_ANM_CODES)
    return ra_fail(error, SCRIPT, "code %u is unknown", command->code);
  for (guint i = 0; i < forms[command->code].parameters; i++) {
    const RaAnmParameter *parameter = &command->parameters[i];
    if (parameter->is_variable && !check_variable(parameter->value, error))
      return FALSE;
    values[i] = parameter->is_variable ? registers->variables[parameter->value] : parameter->value;
  }
  return !forms[command->code].names_variable || check_variable(values[0], error);
}

static gboolean compares(RaAnmCode code, gint32 a, gint32 b) {
  const gboolean results[] = {a == b, a != b, a > b, a < b, a >= b, a <= b};
  return results[code - RA_ANM_IF_EQUAL];
}

static void change_variable(State *state, RaAnmCode code, const gint32 values[]) {
  Registers *registers = &state->registers;
  gint32 *variable = &registers->variables[values[0]];
  switch (code) {
  case RA_ANM_SET:
    *variable = range(state, values[1], values[2]);
    break;
  case RA_ANM_MAX:
    *variable = state->highest_id;
    break;
  case RA_ANM_ADD:
    *variable = (gint32)((guint32)*variable + (guint32)values[1]);
    break;
  case RA_ANM_SUBTRACT:
    *variable = (gint32)((guint32)*variable - (guint32)values[1]);
    break;
  default: /* loop: a test at the head, whose label is the way out */
    if (*variable > 0)
      --*variable;
    else
      registers->next = (guint32)values[1];
  }
}

/* Returns the ticks to hold for. */
static gint32 execute(State *state, RaAnmCode code, const gint32 values[]) {
  RaObject *object = &state->registers.object;
  switch (code) {
  case RA_ANM_IMAGE:
    object->image = values[0];
    return range(state, values[1], values[2]);
  case RA_ANM_WAIT:
    return range(state, values[0], values[1]);
  case RA_ANM_JUMP:
    state->registers.next = (guint32)values[0];
    break;
  case RA_ANM_BLEND:
    object->blend = (guint)CLAMP(values[0], 0, 255);
    break;
  case RA_ANM_DISPLAY:
    object->display = values[0] != 0;
    break;
  case RA_ANM_POSITION:
    object->x = values[0];
    object->y = values[1];
    break;
  case RA_ANM_IF:
    if (values[0] > 0)
      state->registers.next = (guint32)values[1];
    break;
  default:
    if (forms[code].names_variable)
      change_variable(state, code, values);
    else if (compares(code, values[0], values[1]))
      state->registers.next = (guint32)values[2];
  }
  return 0;
}

static gint32 step(gpointer data, gint64 *work, GError **error) {
  State *state = data;
  Registers *registers = &state->registers;
  gboolean first = !state->shown;
  state->shown = TRUE;
  for (guint count = 0; registers->next < state->commands->len; count++) {
    guint32 number = registers->next++;
    const RaAnmCommand *command = &g_array_index(state->commands, RaAnmCommand, number);
    gint32 values[RA_ANM_PARAMETERS] = {0};
    if (count == state->max_timeless)
      ra_set_error(error, SCRIPT, "the script runs %u commands without time passing", count);
    if (count == state->max_timeless || !evaluate(registers, command, values, error)) {
      g_prefix_error(error, "command %u at offset %" G_GUINT64_FORMAT ": ", number, ra_anm_command_offset(number));
      return RA_STEP_ERROR;
    }
    *work += 2; /* a command takes about twice as long as the step that work is counted in */
    gint32 ticks = execute(state, command->code, values);
    if (ticks > 0)
      return ticks;
  }
  return first ? 1 : RA_STEP_END;
}

static gpointer copy(gconstpointer original) {
  State *state = g_memdup2(original, sizeof(State));
  state->random = g_rand_copy(state->random);
  return state;
}

static void free_state(gpointer state) {
  g_rand_free(((State *)state)->random);
  g_free(state);
}

static gboolean equal(gconstpointer a, gconstpointer b) {
  return memcmp(&((const State *)a)->registers, &((const State *)b)->registers, sizeof(Registers)) == 0;
}

const RaMachineClass ra_anm_machine = {copy, free_state, equal, step};

gpointer ra_anm_machine_new(const GArray *commands, gint32 highest_id, guint seed, gint64 work_budget) {
  State *state = g_new(State, 1);
  *state = (State){commands, highest_id, g_rand_new_with_seed(seed), (guint)(work_budget / TIMELESS_DIVISOR),
                   .registers.object = {.blend = 255, .display = TRUE}};
  return state;
}

RaObject ra_anm_machine_object(gconstpointer state) {
  return ((const State *)state)->registers.object;
}
