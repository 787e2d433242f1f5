/* A movement is played as the program "PLay n". */
#include "amos/scripts.h"

#include "amos/cast.h"
#include "amos/machine.h"
#include "amos/trail.h"
#include "core/text.h"

#define MAX_CHANNELS 256
#define MAX_FREE_SIDE 2048
#define AMIGA_SCREEN ra_rect(0, 0, 320, 256)

typedef struct {
  GBytes *bytes;
  RaAmalBank bank;
  RaAmosCast *cast;
  RaAmalTrail *trail;  /* if there are no sprites */
  GPtrArray *programs; /* a channel each, or a movement each */
  GArray *channels;    /* their numbers */
  GPtrArray *scripts;  /* one for all channels, or one a chapter */
} Amos;

static void free_amos(gpointer data) {
  Amos *amos = data;
  g_ptr_array_unref(amos->scripts);
  g_ptr_array_unref(amos->programs);
  g_array_unref(amos->channels);
  g_free(amos->trail);
  g_clear_pointer(&amos->cast, ra_amos_cast_free);
  ra_amal_bank_clear(&amos->bank);
  g_bytes_unref(amos->bytes);
  g_free(amos);
}

static guint script_start(const RaClip *clip, guint frame) {
  return clip->chapters->len ? g_array_index(clip->chapters, RaChapter, ra_clip_chapter_at(clip, frame)).first_frame
                             : 0;
}

static gconstpointer state_at(RaClip *clip, guint frame) {
  const Amos *amos = clip->data;
  guint stays, script = clip->chapters->len ? ra_clip_chapter_at(clip, frame) : 0;
  return ra_script_state_at(amos->scripts->pdata[script], frame - script_start(clip, frame), &stays);
}

static RaObject object_of(const Amos *amos, gconstpointer state, guint index) {
  RaObject object = ra_amal_machine_object(state, index);
  object.channel = g_array_index(amos->channels, guint, index);
  return object;
}

static void amos_objects(RaClip *clip, guint frame, GArray *objects) {
  const Amos *amos = clip->data;
  gconstpointer state = state_at(clip, frame);
  for (guint i = 0; i < amos->channels->len; i++) {
    RaObject object = object_of(amos, state, i);
    g_array_append_val(objects, object);
  }
}

static guint amos_scene(RaClip *clip, guint frame, GArray *scene) {
  const Amos *amos = clip->data;
  if (amos->trail)
    ra_scene_add(scene, ra_amal_trail_paths(amos->trail, clip, script_start(clip, frame), frame));
  gconstpointer state = state_at(clip, frame);
  for (guint i = 0; i < amos->channels->len; i++) {
    RaObject object = object_of(amos, state, i);
    ra_scene_add(scene, amos->trail ? ra_amal_trail_marker(amos->trail, &object)
                                    : ra_amos_cast_place(amos->cast, clip, RA_AMOS_BOB, (guint16)object.image, object.x,
                                                         object.y));
  }
  return 1;
}

static gboolean amos_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return ra_amos_cast_load(((Amos *)clip->data)->cast, picture, source, error);
}

static const RaClipClass script_class = {
    .scene = amos_scene, .load = amos_load, .objects = amos_objects, .free_data = free_amos};

static gboolean add_program(Amos *amos, const guint8 *text, gsize length, GError **error) {
  RaAmalProgram *program = ra_amal_parse(text, length, error);
  if (program)
    g_ptr_array_add(amos->programs, program);
  return program != NULL;
}

/* Appends a run of the programs from `first` on, a channel each. No program may be added afterwards. */
static gboolean add_script(RaClip *clip, guint first, const RaAmosOptions *options, RaSource *source, GError **error) {
  Amos *amos = clip->data;
  gpointer start = ra_amal_machine_new((RaAmalProgram **)amos->programs->pdata + first, amos->channels->len,
                                       &amos->bank, options->seed);
  RaScript *script = ra_script_new(&ra_amal_machine, start, RA_AMOS_TICKS_PER_SECOND,
                                   options->max_frames ? options->max_frames - clip->frames : 0, source, error);
  if (!script)
    return FALSE;
  g_ptr_array_add(amos->scripts, script);
  clip->frames += ra_script_frames(script);
  return ra_check_frames(clip->frames, error);
}

static gboolean play_movements(RaClip *clip, GArray *numbers, const RaAmosOptions *options, RaSource *source,
                               GError **error) {
  Amos *amos = clip->data;
  if (options->movement != RA_ALL) {
    if (!ra_amal_bank_movement(&amos->bank, options->movement)) {
      ra_set_choice_error(error, "movement", options->movement, "is not defined", numbers);
      return FALSE;
    }
    g_array_append_vals(g_array_set_size(numbers, 0), &options->movement, 1);
  }
  g_array_set_size(amos->channels, 1);
  for (guint i = 0; i < numbers->len; i++) {
    g_autofree char *text = g_strdup_printf("PLay %u", g_array_index(numbers, guint, i));
    if (!add_program(amos, (const guint8 *)text, strlen(text), error))
      return FALSE;
  }
  for (guint i = 0; i < numbers->len && (!options->max_frames || clip->frames < options->max_frames); i++) {
    guint number = g_array_index(numbers, guint, i);
    if (!add_script(clip, i, options, source, error))
      return FALSE;
    g_autofree char *name = ra_text_from_latin1(ra_amal_bank_movement(&amos->bank, (gint)number)->name, 8);
    ra_clip_end_chapter(clip, number, *name ? g_steal_pointer(&name) : g_strdup_printf("Movement %u", number));
  }
  return TRUE;
}

static gboolean play_programs(RaClip *clip, const RaAmosOptions *options, RaSource *source, GError **error) {
  Amos *amos = clip->data;
  if (options->program == RA_ALL && amos->bank.program_count > MAX_CHANNELS)
    return ra_fail(error, LIMIT, "%u programs at once are over the limit of %d channels: choose one",
                   amos->bank.program_count, MAX_CHANNELS);
  g_autoptr(GArray) numbers = ra_amal_bank_program_numbers(&amos->bank);
  for (guint i = 0; i < amos->bank.program_count; i++) {
    const RaAmalText *program = &amos->bank.programs[i];
    if (options->program != RA_ALL && (guint)options->program != program->number)
      continue;
    g_array_append_val(amos->channels, program->number);
    if (!ra_source_reserve(source, program->length * sizeof(RaAmalStatement), error) ||
        !add_program(amos, program->text, program->length, error)) {
      g_prefix_error(error, "program %u: ", program->number);
      return FALSE;
    }
  }
  if (amos->channels->len == 0) {
    ra_set_choice_error(error, "program", options->program, "is empty or not defined", numbers);
    return FALSE;
  }
  return add_script(clip, 0, options, source, error);
}

static gboolean play_text(RaClip *clip, const RaAmosOptions *options, RaSource *source, GError **error) {
  Amos *amos = clip->data;
  g_array_set_size(amos->channels, 1);
  g_autoptr(GBytes) typed = g_bytes_new_static(options->script, strlen(options->script));
  gboolean is_stos = g_regex_match_simple("^\\s*\\(\\s*[-$0-9]", options->script, G_REGEX_RAW, 0);
  g_autoptr(GBytes) text = is_stos ? ra_amal_from_stos(typed) : g_bytes_ref(typed);
  if (add_program(amos, g_bytes_get_data(text, NULL), g_bytes_get_size(text), error))
    return add_script(clip, 0, options, source, error);
  g_prefix_error(error, "script: ");
  return FALSE;
}

static gboolean prepare_scripts(RaClip *clip, RaSource *source, GError **error) {
  Amos *amos = clip->data;
  if (!amos->cast)
    amos->trail = ra_amal_trail_new(clip, amos->channels->len);
  ra_clip_measure(clip);
  if (ra_rect_width(clip->canvas) > MAX_FREE_SIDE || ra_rect_height(clip->canvas) > MAX_FREE_SIDE)
    clip->canvas = AMIGA_SCREEN;
  return amos->trail ? ra_amal_trail_allocate(amos->trail, clip, error) : ra_clip_load(clip, source, error);
}

static gboolean choose_sprites(Amos *amos, const RaAmosBanks *banks, const char *named, RaSource *source,
                               GError **error) {
  RaReader own = banks->sprites.data ? banks->sprites : banks->icons;
  if (!named && !own.data)
    return TRUE;
  RaAmosSprites *sprites = named ? ra_amos_sprites_named(named, TRUE, source, error)
                                 : ra_amos_sprites_new(banks->bytes, own, &source->damage, error);
  amos->cast = sprites ? ra_amos_cast_new(sprites) : NULL;
  return sprites != NULL;
}

RaClip *ra_amos_show_scripts(const RaAmosBanks *banks, RaAmalBank *bank, const RaAmosOptions *options, RaSource *source,
                             GError **error) {
  Amos *amos = g_new(Amos, 1);
  *amos = (Amos){g_bytes_ref(banks->bytes), *bank,
                 .programs = g_ptr_array_new_with_free_func((GDestroyNotify)ra_amal_program_free),
                 .channels = g_array_new(FALSE, TRUE, sizeof(guint)),
                 .scripts = g_ptr_array_new_with_free_func((GDestroyNotify)ra_script_free)};
  *bank = (RaAmalBank){0};
  g_autoptr(RaClip) clip = ra_clip_new(&script_class, amos, "AMOS AMAL", RA_AMOS_TICKS_PER_SECOND);
  clip->part_name = "movement";
  if (!choose_sprites(amos, banks, options->sprites, source, error))
    return NULL;
  g_autoptr(GArray) movements = ra_amal_bank_movement_numbers(&amos->bank);
  gboolean played = options->script                           ? play_text(clip, options, source, error)
                    : options->show == RA_AMOS_SHOW_MOVEMENTS ? play_movements(clip, movements, options, source, error)
                                                              : play_programs(clip, options, source, error);
  return played && prepare_scripts(clip, source, error) ? g_steal_pointer(&clip) : NULL;
}
