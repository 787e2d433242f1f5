#include "amos/pass.h"

#include "amos/program.h"
#include "amos/values.h"

#define MAX_STATEMENTS 100000
#define MAX_ROUNDS 64
#define WORK_PER_TOKEN 4
#define MIN_WIDTH 16
#define MIN_HEIGHT 100 /* a lower screen is a status bar */
#define MAX_SIDE 2048
#define USUAL_WIDTH 320
#define USUAL_HEIGHT 200

enum { BOB = 0x1B9E, SPRITE = 0x1A94, CHANNEL = 0x1F94, AMAL = 0x2012, ANIM = 0x1F52, AMAL_OFF = 0x1FD2 };
enum { AMAL_ON = 0x1FBC, AMAL_ON_ONE = 0x1FCA, ANIM_ON = 0x1F22, ANIM_ON_ONE = 0x1F30 };
enum { LOAD = 0x184E, LOAD_AS = 0x185A, SCREEN_OPEN = 0x09EA, COLOUR = 0x0D1C, PALETTE = 0x0CFC };
enum { GET_SPRITE_PALETTE = 0x1BAE, GET_BOB_PALETTE = 0x2BAE };

typedef struct {
  GBytes *variable; /* or NULL */
  gint64 value, step;
  guint rounds_left;
  RaBasicCursor body;
} Loop;

typedef struct {
  RaAmosSetting *setting;
  RaAmosStore *store;
  RaBasicMemory memory;
  RaBasicCursor cursor;
  RaBasicStatement statement;
  GArray *loops;
  gboolean begun;
} Pass;

static RaBasicValue argument(Pass *pass, guint index) {
  return ra_basic_evaluate(&pass->memory, ra_basic_argument(&pass->statement, index));
}

static gboolean integer_of(Pass *pass, RaBasicSpan span, gint32 *integer) {
  g_auto(RaBasicValue) value = ra_basic_evaluate(&pass->memory, span);
  *integer = value.is_integer ? value.integer : *integer;
  return value.is_integer;
}

static gboolean integer_at(Pass *pass, guint index, gint32 *integer) {
  return integer_of(pass, ra_basic_argument(&pass->statement, index), integer);
}

/* The number of a channel, bob or sprite, or -1. */
static gint number_of(Pass *pass, RaBasicSpan span) {
  gint32 number = -1;
  return integer_of(pass, span, &number) && number >= 0 && number < RA_AMOS_OBJECTS ? number : -1;
}

static RaAmosChannel *named_channel(Pass *pass) {
  gint number = number_of(pass, ra_basic_argument(&pass->statement, 0));
  return number < 0 ? NULL : &pass->setting->channels[number];
}

static void assign(Pass *pass) {
  RaBasicSpan span = {pass->statement.tokens, pass->statement.tokens + pass->statement.count};
  g_autoptr(GBytes) key = ra_basic_read_target(&pass->memory, &span);
  if (key)
    ra_basic_assign(&pass->memory, key, ra_basic_evaluate(&pass->memory, span));
}

static void open_loop(Pass *pass) {
  RaBasicSpan start = ra_basic_argument(&pass->statement, 0);
  Loop loop = {ra_basic_read_target(&pass->memory, &start), .body = pass->cursor};
  RaBasicValue first = loop.variable ? ra_basic_evaluate(&pass->memory, start) : (RaBasicValue){0};
  if (loop.variable)
    ra_basic_assign(&pass->memory, loop.variable, first);
  gint32 last = 0, step = 1;
  if (first.is_integer && integer_at(pass, 1, &last) &&
      (pass->statement.argument_count < 3 || integer_at(pass, 2, &step)) && step != 0) {
    gint64 more = ((gint64)last - first.integer) / step;
    loop.rounds_left = more > 0 && more < MAX_ROUNDS ? (guint)more : 0;
  }
  loop.value = first.integer;
  loop.step = step;
  g_array_append_val(pass->loops, loop);
}

static void repeat_loop(Pass *pass) {
  Loop *loop = pass->loops->len ? &g_array_index(pass->loops, Loop, pass->loops->len - 1) : NULL;
  if (loop && loop->rounds_left > 0) {
    loop->rounds_left--;
    ra_basic_assign(&pass->memory, loop->variable, ra_basic_integer(loop->value += loop->step));
    pass->cursor = loop->body;
    pass->memory.rounds++;
  } else if (loop) {
    g_array_set_size(pass->loops, pass->loops->len - 1);
  }
}

/* For "Bob n" or "Sprite n", the object's index; else -1. */
static gint object_of(Pass *pass, guint kind, RaBasicSpan span) {
  gint number = kind == BOB || kind == SPRITE ? number_of(pass, span) : -1;
  return number >= 0 && kind == SPRITE ? number + RA_AMOS_OBJECTS : number;
}

static void place(Pass *pass) {
  gint index = object_of(pass, pass->statement.tokens->code, ra_basic_argument(&pass->statement, 0));
  if (index < 0 || pass->statement.argument_count != 4)
    return;
  RaAmosPlacement *object = &pass->setting->objects[index];
  gint32 values[] = {object->x, object->y, object->image};
  for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
    RaBasicSpan span = pass->statement.arguments[i + 1];
    if (span.first < span.end && !integer_of(pass, span, &values[i]))
      return;
  }
  *object = (RaAmosPlacement){TRUE, (gint16)values[0], (gint16)values[1], (gint16)values[2]};
}

static void connect_channel(Pass *pass) {
  RaAmosChannel *channel = named_channel(pass);
  RaBasicSpan target = ra_basic_argument(&pass->statement, 1);
  if (channel)
    channel->object = target.first < target.end
                          ? object_of(pass, target.first->code, (RaBasicSpan){target.first + 1, target.end})
                          : -1;
}

static void set_text(Pass *pass) {
  RaAmosChannel *channel = named_channel(pass);
  g_auto(RaBasicValue) text = argument(pass, 1);
  const RaAmalText *program =
      text.is_integer ? ra_amal_bank_program(ra_amos_store_amal(pass->store), text.integer) : NULL;
  if (program)
    text.string = g_bytes_new_static(program->text, program->length);
  if (!channel || !text.string || g_bytes_get_size(text.string) == 0)
    return;
  gboolean is_anim = pass->statement.tokens->code == ANIM;
  if (is_anim && program)
    return;
  GBytes **field = is_anim ? &channel->prefix : &channel->text;
  g_bytes_unref(*field);
  *field = is_anim ? ra_amal_from_stos(text.string) : g_bytes_ref(text.string);
}

gboolean ra_amos_channel_is_ready(const RaAmosSetting *setting, guint number) {
  const RaAmosChannel *channel = &setting->channels[number];
  return (channel->text || channel->prefix) && channel->object >= 0 && setting->objects[channel->object].placed;
}

static void switch_on(Pass *pass) {
  for (guint i = 0; i < RA_AMOS_OBJECTS; i++)
    pass->begun |= ra_amos_channel_is_ready(pass->setting, i);
}

static void load(Pass *pass) {
  g_auto(RaBasicValue) name = argument(pass, 0);
  gint32 number = 0;
  if (name.string)
    ra_amos_store_load(pass->store, name.string, integer_at(pass, 1, &number) ? &number : NULL);
}

static void unset_colours(Pass *pass) {
  for (guint i = 0; i < RA_AMOS_COLOURS; i++)
    pass->setting->colours[i] = -1;
}

static gboolean make_screen(Pass *pass, gint64 width, gint64 height, guint mode) {
  RaAmosSetting *setting = pass->setting;
  if (width < MIN_WIDTH || width > MAX_SIDE || height < MIN_HEIGHT || height > MAX_SIDE)
    return FALSE;
  setting->width = (guint)width;
  setting->height = (guint)height;
  setting->mode = mode;
  setting->has_backdrop = FALSE;
  unset_colours(pass);
  return TRUE;
}

static void open_screen(Pass *pass) {
  gint32 width = 0, height = 0, mode = 0;
  integer_at(pass, 4, &mode);
  if (integer_at(pass, 1, &width) && integer_at(pass, 2, &height))
    make_screen(pass, width, height, (guint)mode);
}

static void unpack_picture(Pass *pass, const gint32 *number) {
  RaPacPic pic;
  if (!ra_amos_store_picture(pass->store, number, &pic) || pic.colours.count != RA_AMOS_COLOURS ||
      !make_screen(pass, pic.screen_width, pic.screen_height, pic.mode))
    return;
  pass->setting->has_backdrop = TRUE;
  pass->setting->backdrop = pic;
  for (guint i = 0; i < RA_AMOS_COLOURS; i++)
    pass->setting->colours[i] = (gint)ra_amos_colour_word(pic.colours.colours[i]);
}

static void unpack(Pass *pass) {
  gint32 number = 0;
  if (integer_at(pass, 0, &number))
    unpack_picture(pass, &number);
}

/* Programs black their colours out before they fade in, and the fade is not followed. */
static void set_colour_from(Pass *pass, gint32 index, guint argument_index) {
  gint32 rgb = 0;
  if (index >= 0 && index < RA_AMOS_COLOURS && integer_at(pass, argument_index, &rgb) && (rgb != 0 || index == 0))
    pass->setting->colours[index] = rgb & 0xFFF;
}

static void set_colour(Pass *pass) {
  gint32 index = -1;
  integer_at(pass, 0, &index);
  set_colour_from(pass, index, 1);
}

static void set_palette(Pass *pass) {
  for (guint i = 0; i < pass->statement.argument_count; i++)
    set_colour_from(pass, (gint32)i, i);
}

static gint get_colour(gpointer data, guint index) {
  const Pass *pass = data;
  const RaAmosSprites *sprites = ra_amos_store_sprites(pass->store);
  gint set = pass->setting->colours[index];
  return set < 0 && sprites ? (gint)ra_amos_colour_word(sprites->colours.colours[index]) : set;
}

/* Once the scene has begun, the pass ends before a statement that `ends` it. */
static const struct {
  guint code;
  gboolean ends;
  void (*run)(Pass *pass);
} statements[] = {
    {RA_BASIC_VARIABLE, FALSE, assign},
    {RA_BASIC_FOR, FALSE, open_loop},
    {RA_BASIC_NEXT, FALSE, repeat_loop},
    {BOB, FALSE, place},
    {SPRITE, FALSE, place},
    {CHANNEL, FALSE, connect_channel},
    {AMAL, FALSE, set_text},
    {ANIM, FALSE, set_text},
    {AMAL_ON, FALSE, switch_on},
    {AMAL_ON_ONE, FALSE, switch_on},
    {ANIM_ON, FALSE, switch_on},
    {ANIM_ON_ONE, FALSE, switch_on},
    {COLOUR, FALSE, set_colour},
    {PALETTE, FALSE, set_palette},
    {GET_SPRITE_PALETTE, FALSE, unset_colours},
    {GET_BOB_PALETTE, FALSE, unset_colours},
    {LOAD, TRUE, load},
    {LOAD_AS, TRUE, load},
    {SCREEN_OPEN, TRUE, open_screen},
    {RA_BASIC_UNPACK, TRUE, unpack},
    {RA_BASIC_DO, TRUE},
    {RA_BASIC_REPEAT, TRUE},
    {RA_BASIC_WHILE, TRUE},
    {RA_BASIC_END_PROC, TRUE},
    {AMAL_OFF, TRUE},
};

/* FALSE if the pass ends here. */
static gboolean run_statement(Pass *pass) {
  for (gsize i = 0; i < G_N_ELEMENTS(statements); i++) {
    if (statements[i].code != pass->statement.tokens->code)
      continue;
    if (statements[i].ends && pass->begun)
      return FALSE;
    if (statements[i].run)
      statements[i].run(pass);
  }
  return TRUE;
}

static void clear_loop(gpointer loop) {
  g_bytes_unref(((Loop *)loop)->variable);
}

gboolean ra_amos_pass(RaAmosSetting *setting, RaReader basic, RaAmosStore *store, RaSource *source, GError **error) {
  g_autoptr(GHashTable) variables = ra_basic_variables_new();
  g_autoptr(GArray) loops = g_array_new(FALSE, FALSE, sizeof(Loop));
  g_array_set_clear_func(loops, clear_loop);
  Pass pass = {setting, store, {variables, 0, get_colour, &pass}, {basic}, .loops = loops};
  *setting = (RaAmosSetting){0};
  unset_colours(&pass);
  for (gint i = 0; i < RA_AMOS_OBJECTS; i++)
    setting->channels[i].object = RA_AMOS_OBJECTS + i;

  for (guint done = 0; done < MAX_STATEMENTS && ra_basic_next(&pass.cursor, &pass.statement);
       done += pass.statement.count > 0) {
    pass.memory.work = (gint64)(pass.statement.count + 1) * WORK_PER_TOKEN;
    if (pass.statement.count > 0 && !run_statement(&pass))
      break;
    if (!ra_source_work(source, pass.memory.work, error))
      return FALSE;
  }
  if (setting->width == 0)
    unpack_picture(&pass, NULL);
  if (setting->width == 0) {
    setting->width = USUAL_WIDTH;
    setting->height = USUAL_HEIGHT;
  }
  return TRUE;
}

void ra_amos_setting_clear(RaAmosSetting *setting) {
  for (guint i = 0; i < RA_AMOS_OBJECTS; i++) {
    g_bytes_unref(setting->channels[i].text);
    g_bytes_unref(setting->channels[i].prefix);
  }
}
