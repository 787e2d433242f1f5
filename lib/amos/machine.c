/* The state is one block without pointers into itself, so that it is copied and compared as bytes. What a finished
 * Move or PLay leaves behind is zeroed: otherwise a loop's first round would differ from its second. */
#include "amos/machine.h"

#define NONE (-1)
#define FIRST_SEED 0x1234
#define MAIN_JUMPS 10
#define AUTOTEST_JUMPS 20

typedef struct {
  gint16 slope, fraction; /* Move */
  gint32 cursor, waited;  /* PLay */
} Axis;

typedef struct {
  gint32 main, autotest; /* statements, or NONE */
  gint32 anim, pair;     /* the Anim statement, or NONE, and its next pair */
  gint16 rounds, timer;
  Axis axes[2];
  gint16 counter;
  gint16 variables[RA_AMAL_RA];
} Channel;

typedef struct {
  RaAmalProgram *const *programs;
  const RaAmalBank *bank;
  gsize size;
  guint channel_count;
  gboolean finished;
  guint16 seed;
  gint16 shared[RA_AMAL_VARIABLES - RA_AMAL_RA];
  Channel channels[]; /* then the limits of every program's For loops */
} State;

/* One channel during one tick. */
typedef struct {
  State *state;
  Channel *channel;
  const RaAmalStatement *statements;
  const RaAmalTerm *terms, *next_term;
  gint16 *limits;
  gint64 work;
} Turn;

static gint16 *variable(const Turn *turn, guint number) {
  return number < RA_AMAL_RA ? &turn->channel->variables[number] : &turn->state->shared[number - RA_AMAL_RA];
}

static void add_to(gint16 *value, gint amount) {
  *value = (gint16)(*value + amount);
}

static gint operate(guint sign, gint left, gint right) {
  switch (sign) {
  case '+':
    return left + right;
  case '-':
    return left - right;
  case '*':
    return left * right;
  case '/':
    return right ? left / right : left;
  case '&':
    return left & right;
  case '|':
    return left | right;
  case '!':
    return left ^ right;
  case '=':
    return -(left == right);
  case '<':
    return -(left < right);
  case '>':
    return -(left > right);
  default:
    return -(left != right);
  }
}

static gint16 draw_random(State *state, gint16 mask) {
  guint32 product = state->seed * 0x3171U;
  state->seed = (guint16)(product + 1);
  return (gint16)(((product & 0xFFFF0000) | state->seed) >> 8 & (guint16)mask);
}

/* Evaluates the current statement's next expression. */
static gint16 evaluate(Turn *turn) {
  gint16 stack[RA_AMAL_MAX_NESTING + 4] = {0}, *top = stack; /* each level keeps at most one value waiting */
  const RaAmalTerm *term = turn->next_term;
  for (; term->kind != RA_AMAL_DONE; term++) {
    if (term->kind == RA_AMAL_NUMBER) {
      *++top = term->value;
    } else if (term->kind == RA_AMAL_VARIABLE) {
      *++top = *variable(turn, term->value);
    } else if (term->kind == RA_AMAL_ON) {
      *++top = (gint16)(turn->channel->counter > 0 ? -1 : 0);
    } else if (term->kind == RA_AMAL_RANDOM) {
      *top = draw_random(turn->state, *top);
    } else if (top--, term->kind != RA_AMAL_DROP) {
      *top = (gint16)operate(term->kind, top[0], top[1]);
    }
  }
  turn->work += term - turn->next_term;
  turn->next_term = term + 1;
  return *top;
}

static const RaAmalStatement *enter(Turn *turn, gint32 number) {
  const RaAmalStatement *statement = &turn->statements[number];
  turn->next_term = turn->terms + statement->terms;
  turn->work++;
  return statement;
}

static void begin_move(Turn *turn) {
  gint distances[2];
  distances[0] = evaluate(turn);
  distances[1] = evaluate(turn);
  gint16 steps = evaluate(turn);
  steps = MAX(steps, 1);
  turn->channel->counter = steps;
  for (int i = 0; i < 2; i++) {
    gint slope = ABS(distances[i]) * 256 / steps;
    slope = slope > G_MAXUINT16 ? 0 : slope;
    turn->channel->axes[i] = (Axis){.slope = (gint16)(distances[i] < 0 ? -slope : slope), .fraction = 128};
  }
}

/* move() and play() return whether they go on in the next tick. */
static gboolean move(Turn *turn) {
  Channel *channel = turn->channel;
  add_to(&channel->counter, -1);
  if (channel->counter == 0)
    return FALSE;
  if (channel->counter < 0)
    begin_move(turn);
  for (int i = 0; i < 2; i++) {
    gint sum = channel->axes[i].fraction + channel->axes[i].slope;
    channel->axes[i].fraction = (gint16)(sum & 255);
    add_to(&channel->variables[RA_AMAL_X + i], (sum - (sum & 255)) / 256);
  }
  return TRUE;
}

static gboolean follow_list(const RaAmalBank *bank, Axis *axis, gint16 *position, gint direction) {
  RaReader list = ra_reader_at(&bank->file, (guint32)axis->cursor);
  gint code = ra_read_u8(&list); /* outside the bank it is 0, which ends the list */
  if (code == 0)
    return FALSE;
  if (code < 128)
    add_to(position, direction * (code < 64 ? code : code - 128));
  if (code < 128 || ++axis->waited >= code - 127) {
    axis->waited = 0;
    axis->cursor += direction;
  }
  return TRUE;
}

static gboolean play(Turn *turn) {
  Channel *channel = turn->channel;
  gint16 *variables = channel->variables;
  add_to(&channel->counter, -1);
  if (channel->counter > 0)
    return TRUE;
  if (channel->counter < 0) {
    const RaAmalMovement *movement = ra_amal_bank_movement(turn->state->bank, evaluate(turn));
    if (!movement)
      return FALSE;
    variables[RA_AMAL_R0] = movement->ticks_per_step;
    variables[RA_AMAL_R1] = 1;
    for (int i = 0; i < 2; i++)
      channel->axes[i] = (Axis){.cursor = (gint32)movement->lists[i] + 1};
  }
  if (variables[RA_AMAL_R1] < 0)
    return FALSE;
  for (int i = 0; i < 2; i++)
    if (!follow_list(turn->state->bank, &channel->axes[i], &variables[RA_AMAL_X + i], variables[RA_AMAL_R1] ? 1 : -1))
      return FALSE;
  channel->counter = variables[RA_AMAL_R0];
  return TRUE;
}

static void begin_loop(Turn *turn, const RaAmalStatement *loop) {
  gint16 first = evaluate(turn);
  turn->limits[loop->target] = evaluate(turn);
  *variable(turn, loop->variable) = first;
}

static gboolean repeat_loop(const Turn *turn, const RaAmalStatement *loop) {
  gint16 *count = variable(turn, loop->variable);
  add_to(count, 1);
  return *count <= turn->limits[loop->target];
}

static void begin_anim(Turn *turn, gint32 anim) {
  turn->channel->rounds = evaluate(turn);
  turn->channel->anim = anim;
  turn->channel->pair = anim + 1;
  turn->channel->timer = 1;
}

/* Runs from statement `next` until something yields, and returns where the main program is then to go on. As on the
 * Amiga, that holds for a Pause or a PLay inside an autotest too. */
static gint32 run(Turn *turn, gint32 next, gboolean autotest) {
  Channel *channel = turn->channel;
  for (gint jumps = autotest ? AUTOTEST_JUMPS : MAIN_JUMPS;;) {
    gint32 current = next++;
    const RaAmalStatement *statement = enter(turn, current);
    gint32 target = (gint32)statement->target;
    switch (statement->command) {
    case RA_AMAL_LET:
      *variable(turn, statement->variable) = evaluate(turn);
      break;
    case RA_AMAL_IF:
      next += evaluate(turn) == 0;
      break;
    case RA_AMAL_JUMP:
      next = target;
      if (--jumps == 0)
        return autotest ? channel->main : next;
      break;
    case RA_AMAL_FOR:
      begin_loop(turn, statement);
      break;
    case RA_AMAL_NEXT:
      if (repeat_loop(turn, &turn->statements[target]))
        return target + 1;
      break;
    case RA_AMAL_MOVE:
    case RA_AMAL_PLAY:
      if (statement->command == RA_AMAL_MOVE ? move(turn) : play(turn))
        return current;
      memset(channel->axes, 0, sizeof channel->axes);
      break;
    case RA_AMAL_ANIM:
      begin_anim(turn, current);
      next = target;
      break;
    case RA_AMAL_AUTOTEST:
      channel->autotest = target > next ? next : NONE;
      next = target;
      break;
    case RA_AMAL_DIRECT:
      channel->counter = 0;
      memset(channel->axes, 0, sizeof channel->axes);
      return target;
    case RA_AMAL_EXIT:
      return channel->main;
    case RA_AMAL_PAUSE:
      return next;
    case RA_AMAL_WAIT:
      return NONE;
    default:
      channel->autotest = NONE;
      return NONE;
    }
  }
}

static void animate(Turn *turn) {
  Channel *channel = turn->channel;
  add_to(&channel->timer, -1);
  if (channel->timer != 0)
    return;
  if (channel->pair == (gint32)turn->statements[channel->anim].target) {
    if (channel->rounds == 1) {
      channel->anim = NONE;
      channel->pair = channel->rounds = 0;
      return;
    }
    add_to(&channel->rounds, channel->rounds ? -1 : 0);
    channel->pair = channel->anim + 1;
  }
  enter(turn, channel->pair++);
  channel->variables[RA_AMAL_A] = evaluate(turn);
  channel->timer = evaluate(turn);
}

static gint32 step(gpointer data, gint64 *work, GError **error) {
  State *state = data;
  if (state->finished)
    return RA_STEP_END;
  state->finished = TRUE;
  Turn turn = {
      .state = state, .limits = (gint16 *)&state->channels[state->channel_count], .work = (gint64)state->size / 64};
  for (guint i = 0; i < state->channel_count; i++) {
    const RaAmalProgram *program = state->programs[i];
    Channel *channel = turn.channel = &state->channels[i];
    turn.statements = (const RaAmalStatement *)program->statements->data;
    turn.terms = (const RaAmalTerm *)program->terms->data;
    if (channel->autotest != NONE)
      channel->main = run(&turn, channel->autotest, TRUE);
    if (channel->main != NONE)
      channel->main = run(&turn, channel->main, FALSE);
    if (channel->anim != NONE)
      animate(&turn);
    state->finished &= channel->main == NONE && channel->autotest == NONE && channel->anim == NONE;
    turn.limits += program->loops;
  }
  *work += turn.work;
  return 1;
}

static gpointer copy(gconstpointer state) {
  return g_memdup2(state, ((const State *)state)->size);
}

static gboolean equal(gconstpointer a, gconstpointer b) {
  return memcmp(a, b, ((const State *)a)->size) == 0;
}

const RaMachineClass ra_amal_machine = {copy, g_free, equal, step};

gpointer ra_amal_machine_new(RaAmalProgram *const *programs, guint channels, const RaAmalBank *bank, guint seed) {
  gsize size = sizeof(State) + channels * sizeof(Channel);
  for (guint i = 0; i < channels; i++)
    size += programs[i]->loops * sizeof(gint16);
  State *state = g_malloc0(size);
  state->programs = programs;
  state->bank = bank;
  state->size = size;
  state->channel_count = channels;
  state->seed = (guint16)(FIRST_SEED + seed);
  for (guint i = 0; i < channels; i++) {
    state->channels[i].autotest = state->channels[i].anim = NONE;
    state->channels[i].variables[RA_AMAL_A] = 1;
  }
  return state;
}

RaObject ra_amal_machine_object(gconstpointer state, guint channel) {
  const gint16 *variables = ((const State *)state)->channels[channel].variables;
  return (RaObject){channel, variables[RA_AMAL_X], variables[RA_AMAL_Y], variables[RA_AMAL_A], 255, TRUE};
}

void ra_amal_machine_place(gpointer state, guint channel, gint16 x, gint16 y, gint16 image) {
  gint16 *variables = ((State *)state)->channels[channel].variables;
  variables[RA_AMAL_X] = x;
  variables[RA_AMAL_Y] = y;
  variables[RA_AMAL_A] = image;
}
