#include "amos/stage.h"

#include "amos/cast.h"
#include "amos/machine.h"
#include "amos/pass.h"

#define TELLING_TICKS 500
#define OBJECT_COUNT (2 * RA_AMOS_OBJECTS)

typedef struct {
  RaAmosStore *store;
  RaAmosSetting setting;
  RaAmosCast *cast;
  RaPicture *ground, *backdrop; /* colour 0, and the picture over it if there is one */

  GPtrArray *programs;
  guint channels[RA_AMOS_OBJECTS]; /* of each program */
  RaScript *script;
} Stage;

static void free_stage(gpointer data) {
  Stage *stage = data;
  g_clear_pointer(&stage->script, ra_script_free);
  g_ptr_array_unref(stage->programs);
  g_clear_pointer(&stage->cast, ra_amos_cast_free);
  ra_amos_setting_clear(&stage->setting);
  ra_amos_store_free(stage->store);
  g_free(stage);
}

static RaSprite place_object(RaClip *clip, guint index, RaAmosPlacement object) {
  const Stage *stage = clip->data;
  RaAmosRole role = {-1, 1, ra_amos_row_repeats(stage->setting.mode)};
  gint x = object.x, y = object.y;
  if (index >= RA_AMOS_OBJECTS) {
    role.hardware = (gint)index - RA_AMOS_OBJECTS;
    role.across = stage->setting.mode & RA_AMOS_HIRES ? 2 : 1;
    x -= RA_AMOS_HARDWARE_X;
    y -= RA_AMOS_HARDWARE_Y;
  }
  RaSprite sprite = ra_amos_cast_place(stage->cast, clip, role, (guint16)object.image, x, y);
  if (sprite.picture && ra_rect_is_empty(ra_rect_intersection(ra_sprite_rect(&sprite), clip->canvas)))
    sprite.picture = NULL;
  return sprite;
}

/* Adds the objects that are on the screen to `scene`. In `objects` the others are all zero. */
static void draw_objects(RaClip *clip, gconstpointer state, RaAmosPlacement *objects, GArray *scene) {
  const Stage *stage = clip->data;
  memcpy(objects, stage->setting.objects, sizeof stage->setting.objects);
  for (guint i = 0; i < stage->programs->len; i++) {
    RaObject moved = ra_amal_machine_object(state, i);
    objects[stage->setting.channels[stage->channels[i]].object] =
        (RaAmosPlacement){TRUE, (gint16)moved.x, (gint16)moved.y, (gint16)moved.image};
  }
  for (guint depth = 0; depth < OBJECT_COUNT; depth++) {
    /* Of bobs the higher numbers are on top, and of sprites the lower. */
    guint index = depth < RA_AMOS_OBJECTS ? depth : OBJECT_COUNT - 1 - (depth - RA_AMOS_OBJECTS);
    RaSprite sprite = objects[index].placed ? place_object(clip, index, objects[index]) : ra_sprite(NULL, 0, 0);
    ra_scene_add(scene, sprite);
    if (!sprite.picture)
      objects[index] = (RaAmosPlacement){0};
  }
}

static guint stage_scene(RaClip *clip, guint frame, GArray *scene) {
  const Stage *stage = clip->data;
  const RaPicture *backdrop = stage->backdrop;
  if (!backdrop || backdrop->width < stage->ground->width || backdrop->height < stage->ground->height)
    ra_scene_add(scene, ra_sprite(stage->ground, 0, 0));
  ra_scene_add(scene, ra_sprite(stage->backdrop, 0, 0));
  guint stays;
  draw_objects(clip, ra_script_state_at(stage->script, frame, &stays), (RaAmosPlacement[OBJECT_COUNT]){0}, scene);
  return stays;
}

static void stage_objects(RaClip *clip, guint frame, GArray *objects) {
  const Stage *stage = clip->data;
  guint stays;
  gconstpointer state = ra_script_state_at(stage->script, frame, &stays);
  for (guint i = 0; i < stage->programs->len; i++) {
    RaObject object = ra_amal_machine_object(state, i);
    object.channel = stage->channels[i];
    g_array_append_val(objects, object);
  }
}

static gboolean stage_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  const Stage *stage = clip->data;
  if (picture == stage->ground)
    return ra_picture_allocate(picture, error);
  return picture == stage->backdrop ? ra_pacpic_load(&stage->setting.backdrop, picture, source, error)
                                    : ra_amos_cast_load(stage->cast, picture, source, error);
}

static const RaClipClass stage_class = {
    .scene = stage_scene, .load = stage_load, .objects = stage_objects, .free_data = free_stage};

/* Takes `sprites`, whose colours become the screen's. */
static void set_stage(RaClip *clip, RaAmosSprites *sprites) {
  Stage *stage = clip->data;
  RaAmosSetting *setting = &stage->setting;
  for (guint i = 0; i < RA_AMOS_COLOURS; i++)
    if (setting->colours[i] >= 0)
      sprites->colours.colours[i] = ra_amos_colour((guint)setting->colours[i]);
  memcpy(setting->backdrop.colours.colours, sprites->colours.colours, RA_AMOS_COLOURS * sizeof(RaPixel));
  stage->backdrop = setting->has_backdrop ? ra_pacpic_declare(&setting->backdrop, clip) : NULL;
  RaPalette *ground = ra_clip_add_palette(clip);
  ground->colours[0] = sprites->colours.colours[0];
  stage->ground =
      ra_clip_add_picture(clip, setting->width, setting->height * ra_amos_row_repeats(setting->mode), ground);
  stage->cast = ra_amos_cast_new(sprites);
  clip->canvas = ra_rect(0, 0, stage->ground->width, stage->ground->height);
  clip->fixed_canvas = clip->opaque = TRUE;
}

static gboolean is_overruled(const RaAmosSetting *setting, guint channel) {
  for (guint higher = channel + 1; higher < RA_AMOS_OBJECTS; higher++)
    if (ra_amos_channel_is_ready(setting, higher) &&
        setting->channels[higher].object == setting->channels[channel].object)
      return TRUE;
  return FALSE;
}

static void add_programs(Stage *stage, RaSource *source) {
  for (guint number = 0; number < RA_AMOS_OBJECTS; number++) {
    if (!ra_amos_channel_is_ready(&stage->setting, number) || is_overruled(&stage->setting, number))
      continue;
    g_autoptr(GByteArray) text = g_byte_array_sized_new(1);
    GBytes *parts[] = {stage->setting.channels[number].prefix, stage->setting.channels[number].text};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
      if (parts[i])
        g_byte_array_append(text, g_bytes_get_data(parts[i], NULL), (guint)g_bytes_get_size(parts[i]));
    g_autoptr(GError) problem = NULL;
    RaAmalProgram *program = ra_amal_parse(text->data, text->len, &problem);
    stage->channels[stage->programs->len] = number;
    if (program)
      g_ptr_array_add(stage->programs, program);
    else
      ra_source_warn(source, "channel %u is left out: %s", number, problem->message);
    source->work_budget -= text->len;
  }
}

static gpointer start_state(const Stage *stage, guint seed) {
  gpointer state = ra_amal_machine_new((RaAmalProgram **)stage->programs->pdata, stage->programs->len,
                                       ra_amos_store_amal(stage->store), seed);
  for (guint i = 0; i < stage->programs->len; i++) {
    RaAmosPlacement object = stage->setting.objects[stage->setting.channels[stage->channels[i]].object];
    ra_amal_machine_place(state, i, object.x, object.y, object.image);
  }
  return state;
}

/* Stops early if the source's work runs out. */
static gboolean anything_moves(RaClip *clip, guint seed, RaSource *source) {
  g_autofree gpointer state = start_state(clip->data, seed);
  g_autoptr(GArray) scene = ra_scene_new();
  RaAmosPlacement first[OBJECT_COUNT], later[OBJECT_COUNT];
  for (guint tick = 0; tick < TELLING_TICKS; tick++) {
    gint64 work = 0;
    if (ra_amal_machine.step(state, &work, NULL) <= 0 || !ra_source_work(source, work, NULL))
      break;
    draw_objects(clip, state, tick ? later : first, g_array_set_size(scene, 0));
    for (guint i = 0; tick > 0 && i < OBJECT_COUNT; i++)
      if (first[i].placed != later[i].placed || first[i].x != later[i].x || first[i].y != later[i].y ||
          first[i].image != later[i].image)
        return TRUE;
  }
  return FALSE;
}

static void explain(const Stage *stage, const RaSource *source, GError **error) {
  const char *missing = ra_amos_store_missing(stage->store);
  if (missing)
    ra_set_error(error, NO_PICTURES, "its program loads %s, which is not beside it", missing);
  else if (stage->cast && stage->programs->len == 0 && source->damage.first)
    ra_set_error(error, NO_PICTURES, "%s", source->damage.first);
  else
    ra_set_error(error, NO_PICTURES, "%s",
                 stage->cast ? "its program moves nothing on the screen with AMAL" : "its program has no sprite bank");
}

RaClip *ra_amos_find_scene(RaSource *source, RaReader basic, const RaAmosOptions *options, GError **error) {
  RaAmosSprites *named = options->sprites ? ra_amos_sprites_named(options->sprites, FALSE, source, error) : NULL;
  if (options->sprites && !named)
    return NULL;
  Stage *stage = g_new0(Stage, 1);
  stage->store = ra_amos_store_new(source, named);
  stage->programs = g_ptr_array_new_with_free_func((GDestroyNotify)ra_amal_program_free);
  g_autoptr(RaClip) clip = ra_clip_new(&stage_class, stage, "AMOS scene", RA_AMOS_TICKS_PER_SECOND);
  if (!ra_amos_pass(&stage->setting, basic, stage->store, source, error))
    return NULL;
  RaAmosSprites *sprites = ra_amos_store_take_sprites(stage->store);
  if (sprites) {
    set_stage(clip, sprites);
    add_programs(stage, source);
  }
  if (sprites && anything_moves(clip, options->seed, source))
    return g_steal_pointer(&clip);
  if (ra_source_work(source, 0, error))
    explain(stage, source, error);
  return NULL;
}

gboolean ra_amos_prepare_scene(RaClip *clip, const RaAmosOptions *options, RaSource *source, GError **error) {
  Stage *stage = clip->data;
  stage->script = ra_script_new(&ra_amal_machine, start_state(stage, options->seed), RA_AMOS_TICKS_PER_SECOND,
                                options->max_frames, source, error);
  if (!stage->script)
    return FALSE;
  clip->frames = ra_script_frames(stage->script);
  return ra_clip_prepare(clip, source, error);
}
