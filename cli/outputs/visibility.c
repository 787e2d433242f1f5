#include "outputs/visibility.h"

#define DARKEST_VISIBLE 32 /* of 255, for the brightest component */

typedef enum { NOTHING, DARK, VISIBLE } Sight;

static Sight sight_of(const RaPicture *picture) {
  Sight sight = NOTHING;
  for (gsize i = 0; i < (gsize)picture->width * picture->height && sight != VISIBLE; i++) {
    RaPixel pixel =
        picture->palette ? picture->palette->colours[picture->pixels[i]] : ((const RaPixel *)picture->pixels)[i];
    if (ra_alpha(pixel))
      sight = ra_brightness(pixel) * ra_alpha(pixel) >= DARKEST_VISIBLE * 255 ? VISIBLE : DARK;
  }
  return sight;
}

gboolean cli_is_lost_on_black(RaClip *clip) {
  g_autoptr(GArray) scene = ra_scene_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  Sight sight = NOTHING;
  for (guint frame = 0, stays = 1; frame < clip->frames && stays && sight != VISIBLE; frame += stays) {
    stays = ra_clip_show(clip, frame, scene, NULL);
    for (guint i = 0; stays && i < scene->len; i++) {
      RaPicture *picture = g_array_index(scene, RaSprite, i).picture;
      Sight own = g_hash_table_add(seen, picture) ? sight_of(picture) : NOTHING;
      sight = MAX(sight, own);
    }
  }
  return sight == DARK;
}
