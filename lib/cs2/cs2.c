/* Draws a script's state with its images, or plays a file's images in turn. */
#include "cs2/cs2.h"

#include "cs2/cards.h"
#include "cs2/hg.h"
#include "cs2/images.h"
#include "cs2/machine.h"
#include "cs2/script.h"

typedef struct {
  RaCs2Images *images;
  RaCards cards; /* if there are no images */
  GArray *commands;
  RaScript *script;
} Cs2;

static void free_cs2(gpointer data) {
  Cs2 *cs2 = data;
  g_clear_pointer(&cs2->script, ra_script_free);
  g_clear_pointer(&cs2->commands, g_array_unref);
  ra_cs2_images_free(cs2->images);
  g_free(cs2);
}

static void anm_objects(RaClip *clip, guint frame, GArray *objects) {
  guint stays;
  RaObject object = ra_anm_machine_object(ra_script_state_at(((Cs2 *)clip->data)->script, frame, &stays));
  g_array_append_val(objects, object);
}

static guint anm_scene(RaClip *clip, guint frame, GArray *scene) {
  const Cs2 *cs2 = clip->data;
  guint stays;
  RaObject object = ra_anm_machine_object(ra_script_state_at(cs2->script, frame, &stays));
  if (!object.display)
    return stays;
  if (ra_cs2_images_count(cs2->images) == 0) {
    ra_cards_place(&cs2->cards, &object, scene);
    return stays;
  }
  RaSprite sprite = ra_cs2_images_with_id(cs2->images, object.image);
  sprite.x += object.x;
  sprite.y += object.y;
  sprite.opacity = object.blend;
  ra_scene_add(scene, sprite);
  return stays;
}

static gboolean cs2_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return ra_cs2_images_load(((Cs2 *)clip->data)->images, picture, error);
}

static gboolean cs2_check(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return ra_cs2_images_check(((Cs2 *)clip->data)->images, picture, error);
}

static const RaClipClass anm_class = {.scene = anm_scene,
                                      .load = cs2_load,
                                      .check = cs2_check,
                                      .objects = anm_objects,
                                      .objects_blend = TRUE,
                                      .free_data = free_cs2};
static const RaClipClass images_class = {.load = cs2_load, .check = cs2_check, .free_data = free_cs2};

static gboolean play_script(RaClip *clip, const RaCs2Options *options, RaSource *source, GError **error) {
  Cs2 *cs2 = clip->data;
  cs2->commands = ra_anm_parse(source, error);
  if (!cs2->commands || !ra_cs2_images_find(cs2->images, options->images, error))
    return FALSE;
  clip->lacks_files = ra_cs2_images_count(cs2->images) == 0;
  if (clip->lacks_files)
    ra_cards_init(&cs2->cards, clip);
  gpointer start =
      ra_anm_machine_new(cs2->commands, ra_cs2_images_highest_id(cs2->images), options->seed, source->work_budget);
  cs2->script = ra_script_new(&ra_anm_machine, start, RA_CS2_TICKS_PER_SECOND, options->max_frames, source, error);
  if (cs2->script)
    clip->frames = ra_script_frames(cs2->script);
  return cs2->script != NULL;
}

static gboolean play_images(RaClip *clip, guint max_frames, RaSource *source, GError **error) {
  const Cs2 *cs2 = clip->data;
  if (!ra_cs2_images_add_file(cs2->images, source->bytes, error))
    return FALSE;
  clip->images = g_array_new(FALSE, FALSE, sizeof(RaImage));
  for (guint i = 0; i < ra_cs2_images_count(cs2->images); i++) {
    RaSprite sprite = ra_cs2_images_at(cs2->images, i);
    g_array_append_vals(clip->images, &(RaImage){ra_cs2_images_id(cs2->images, i), ra_sprite_rect(&sprite)}, 1);
    if (!max_frames || i < max_frames)
      ra_clip_add_slide(clip, sprite);
  }
  return TRUE;
}

RaClip *ra_cs2_open(RaSource *source, const RaCs2Options *options, GError **error) {
  const RaHgKind *kind = ra_hg_kind_of(source->bytes);
  Cs2 *cs2 = g_new0(Cs2, 1);
  g_autoptr(RaClip) clip = kind ? ra_clip_new(&images_class, cs2, kind->codec, RA_CS2_IMAGES_PER_SECOND)
                                : ra_clip_new(&anm_class, cs2, "CatSystem2 ANM", RA_CS2_TICKS_PER_SECOND);
  cs2->images = ra_cs2_images_new(clip, source);
  if (!(kind ? play_images(clip, options->max_frames, source, error) : play_script(clip, options, source, error)) ||
      !ra_clip_prepare(clip, source, error))
    return NULL;
  ra_cs2_images_close(cs2->images);
  return g_steal_pointer(&clip);
}
