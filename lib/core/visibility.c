#include "core/visibility.h"

#define DARKEST_VISIBLE 32 /* of 255, for the brightest component */
#define CANDIDATES 32

typedef enum { NOTHING, DARK, VISIBLE } Sight;

static RaPixel pixel_of(const RaPicture *picture, gsize index) {
  return picture->palette ? picture->palette->colours[picture->pixels[index]]
                          : ((const RaPixel *)picture->pixels)[index];
}

/* It looks no further once it has found `enough`. */
static Sight sight_of(const RaPicture *picture, Sight enough) {
  Sight sight = NOTHING;
  for (gsize i = 0; i < (gsize)picture->width * picture->height && sight < enough; i++) {
    RaPixel pixel = pixel_of(picture, i);
    if (ra_alpha(pixel))
      sight = ra_brightness(pixel) * ra_alpha(pixel) >= DARKEST_VISIBLE * 255 ? VISIBLE : DARK;
  }
  return sight;
}

/* Leaves `frame` at the first that shows `enough`, else at `end`. Returns the most that it saw. */
static Sight look_through(RaClip *clip, guint *frame, guint end, Sight enough) {
  g_autoptr(GArray) scene = ra_scene_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  Sight sight = NOTHING;
  for (guint stays; *frame < end && (stays = ra_clip_show(clip, *frame, scene, NULL)); *frame += stays) {
    for (guint i = 0; i < scene->len; i++) {
      RaPicture *picture = g_array_index(scene, RaSprite, i).picture;
      Sight own = g_hash_table_add(seen, picture) ? sight_of(picture, enough) : NOTHING;
      sight = MAX(sight, own);
    }
    if (sight >= enough)
      return sight;
  }
  *frame = end;
  return sight;
}

gboolean ra_clip_is_lost_on_black(RaClip *clip) {
  return look_through(clip, &(guint){0}, clip->frames, VISIBLE) == DARK;
}

guint ra_clip_first_visible_frame(RaClip *clip, guint first, guint end) {
  look_through(clip, &first, end, DARK);
  return first;
}

static guint64 coverage_of(const GArray *scene) {
  guint64 coverage = 0;
  for (guint i = 0; i < scene->len; i++) {
    const RaSprite *sprite = &g_array_index(scene, RaSprite, i);
    for (gsize k = 0; k < (gsize)sprite->picture->width * sprite->picture->height; k++)
      coverage += (guint64)ra_alpha(pixel_of(sprite->picture, k)) * sprite->opacity;
  }
  return coverage;
}

guint ra_clip_representative_frame(RaClip *clip) {
  g_autoptr(GArray) scene = ra_scene_new();
  guint best = 0, candidates = MIN(clip->frames, CANDIDATES);
  guint64 most = 0;
  for (guint i = 0; i < candidates; i++) {
    guint frame = (guint)((guint64)clip->frames * i / candidates);
    guint64 coverage = ra_clip_show(clip, frame, scene, NULL) ? coverage_of(scene) : 0;
    if (coverage > most || (coverage == most && i <= candidates / 2)) {
      best = frame;
      most = coverage;
    }
  }
  best = most ? best : ra_clip_first_visible_frame(clip, 0, clip->frames);
  return best < clip->frames ? best : 0;
}
