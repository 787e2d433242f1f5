/* Decides what an AMOS file plays, and draws it. A movement is played as the program "PLay n". */
#include "amos/amos.h"

#include "amos/container.h"
#include "amos/machine.h"
#include "amos/sprites.h"
#include "amos/trail.h"
#include "core/text.h"

#define TICKS_PER_SECOND 50
#define IMAGES_PER_SECOND 10
#define MAX_CHANNELS 256
#define MAX_FREE_SIDE 2048
#define AMIGA_SCREEN ra_rect(0, 0, 320, 256)

typedef struct {
  GBytes *bytes;
  RaAmalBank bank;
  RaAmosSprites *sprites;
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
  g_clear_pointer(&amos->sprites, ra_amos_sprites_free);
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
                                    : ra_amos_sprites_place(amos->sprites, (guint16)object.image, object.x, object.y));
  }
  return 1;
}

static gboolean amos_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return ra_amos_sprites_load(((Amos *)clip->data)->sprites, picture, error);
}

static const RaClipClass script_class = {
    .scene = amos_scene, .load = amos_load, .objects = amos_objects, .free_data = free_amos};
static const RaClipClass images_class = {.load = amos_load, .free_data = free_amos};

static gboolean use_sprites(RaClip *clip, GBytes *bytes, const RaAmosBanks *banks, RaSource *source, GError **error) {
  Amos *amos = clip->data;
  RaReader bank = banks->sprites.data ? banks->sprites : banks->icons;
  if (bank.data)
    amos->sprites = ra_amos_sprites_new(clip, bytes, bank, &source->damage, error);
  return !bank.data || amos->sprites;
}

static gboolean use_sprite_file(RaClip *clip, const char *path, RaSource *source, GError **error) {
  g_autoptr(GBytes) bytes = ra_source_read_named(source, path, error);
  if (!bytes)
    return FALSE;
  RaAmosBanks banks;
  g_autoptr(GError) problem = NULL;
  if (ra_amos_find_banks(bytes, &banks, &source->damage, &problem) &&
      use_sprites(clip, bytes, &banks, source, &problem)) {
    if (((Amos *)clip->data)->sprites)
      return TRUE;
    ra_amos_set_no_bank_error(&problem, &banks, "sprite or icon");
  }
  g_autofree char *shown = ra_text_printable(path);
  return ra_fail(error, MISSING, "the sprites in %s: %s", shown, problem->message);
}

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
  RaScript *script = ra_script_new(&ra_amal_machine, start, TICKS_PER_SECOND,
                                   options->max_frames ? options->max_frames - clip->frames : 0, source, error);
  if (!script)
    return FALSE;
  g_ptr_array_add(amos->scripts, script);
  clip->frames += ra_script_frames(script);
  return ra_check_frames(clip->frames, error);
}

static GArray *movement_numbers(const RaAmalBank *bank) {
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint number = 1; number <= MIN(bank->movement_count, G_MAXINT16); number++)
    if (ra_amal_bank_movement(bank, (gint)number))
      g_array_append_val(numbers, number);
  return numbers;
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
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < amos->bank.program_count; i++) {
    const RaAmalText *program = &amos->bank.programs[i];
    g_array_append_val(numbers, program->number);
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
  if (add_program(amos, (const guint8 *)options->script, strlen(options->script), error))
    return add_script(clip, 0, options, source, error);
  g_prefix_error(error, "script: ");
  return FALSE;
}

static gboolean prepare_scripts(RaClip *clip, RaSource *source, GError **error) {
  Amos *amos = clip->data;
  if (!amos->sprites)
    amos->trail = ra_amal_trail_new(clip, amos->channels->len);
  ra_clip_measure(clip);
  if (ra_rect_width(clip->canvas) > MAX_FREE_SIDE || ra_rect_height(clip->canvas) > MAX_FREE_SIDE)
    clip->canvas = AMIGA_SCREEN;
  return amos->trail ? ra_amal_trail_allocate(amos->trail, clip, error) : ra_clip_load(clip, source, error);
}

static gboolean play_images(RaClip *clip, const RaAmosBanks *banks, guint max_frames, RaSource *source,
                            GError **error) {
  const Amos *amos = clip->data;
  guint count = amos->sprites && (banks->sprites.data || banks->icons.data) ? ra_amos_sprites_count(amos->sprites) : 0;
  for (guint number = 1; number <= count && (!max_frames || clip->frames < max_frames); number++) {
    RaSprite sprite = ra_amos_sprites_place(amos->sprites, (guint16)number, 0, 0);
    if (!ra_rect_is_empty(ra_sprite_rect(&sprite)))
      ra_clip_add_slide(clip, sprite);
  }
  if (clip->frames == 0 && source->damage.first)
    return ra_fail(error, DAMAGED, "%s", source->damage.first);
  if (clip->frames == 0)
    return ra_fail(error, NO_PICTURES, "the file holds no movement, program or image");
  clip->class = &images_class;
  clip->codec = banks->sprites.data ? "AMOS sprite bank" : "AMOS icon bank";
  clip->rate.numerator = IMAGES_PER_SECOND;
  return ra_clip_prepare(clip, source, error);
}

static gboolean play(RaClip *clip, const RaAmosBanks *banks, const RaAmosOptions *options, RaSource *source,
                     GError **error) {
  const Amos *amos = clip->data;
  g_autoptr(GArray) movements = movement_numbers(&amos->bank);
  gboolean played;
  if (options->script)
    played = play_text(clip, options, source, error);
  else if (options->program == RA_ALL && (options->movement != RA_ALL || movements->len))
    played = play_movements(clip, movements, options, source, error);
  else if (options->program != RA_ALL || amos->bank.program_count)
    played = play_programs(clip, options, source, error);
  else
    return play_images(clip, banks, options->max_frames, source, error);
  return played && prepare_scripts(clip, source, error);
}

RaClip *ra_amos_open(RaSource *source, const RaAmosOptions *options, GError **error) {
  if ((options->movement != RA_ALL) + (options->program != RA_ALL) + (options->script != NULL) > 1)
    return ra_fail_null(error, CHOICE, "set only one of movement, program and script");
  Amos *amos = g_new0(Amos, 1);
  amos->bytes = g_bytes_ref(source->bytes);
  amos->programs = g_ptr_array_new_with_free_func((GDestroyNotify)ra_amal_program_free);
  amos->channels = g_array_new(FALSE, TRUE, sizeof(guint));
  amos->scripts = g_ptr_array_new_with_free_func((GDestroyNotify)ra_script_free);
  g_autoptr(RaClip) clip = ra_clip_new(&script_class, amos, "AMOS AMAL", TICKS_PER_SECOND);
  clip->part_name = "movement";

  RaAmosBanks banks;
  if (!ra_amos_find_banks(source->bytes, &banks, &source->damage, error) ||
      (banks.amal.data && !ra_amal_bank_read(&amos->bank, &banks.amal, &source->damage, error)))
    return NULL;
  if (!options->script && !banks.amal.data && !banks.sprites.data && !banks.icons.data) {
    ra_amos_set_no_bank_error(error, &banks, "AMAL, sprite or icon");
    return NULL;
  }
  /* A sprite bank that plays by itself shows its own images, even in a batch that names others for its scripts. */
  gboolean scripted = options->script || banks.amal.data;
  if (options->sprites && scripted ? !use_sprite_file(clip, options->sprites, source, error)
                                   : !use_sprites(clip, source->bytes, &banks, source, error))
    return NULL;
  return play(clip, &banks, options, source, error) ? g_steal_pointer(&clip) : NULL;
}
