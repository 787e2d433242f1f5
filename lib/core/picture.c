#include "core/picture.h"

gboolean ra_picture_allocate(RaPicture *picture, GError **error) {
  picture->pixels = g_try_malloc0((gsize)ra_picture_bytes(picture));
  return picture->pixels || ra_fail(error, LIMIT, "out of memory");
}

GArray *ra_scene_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(RaSprite));
}

void ra_scene_add(GArray *scene, RaSprite sprite) {
  const RaPicture *picture = sprite.picture;
  if (picture && picture->width && picture->height && picture->state != RA_PICTURE_DAMAGED && sprite.opacity)
    g_array_append_val(scene, sprite);
}

gboolean ra_scene_equal(const GArray *a, const GArray *b) {
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++) {
    const RaSprite *p = &g_array_index(a, RaSprite, i), *q = &g_array_index(b, RaSprite, i);
    if (p->picture != q->picture || p->x != q->x || p->y != q->y || p->mirror != q->mirror ||
        p->opacity != q->opacity || p->revision != q->revision)
      return FALSE;
  }
  return TRUE;
}

RaRect ra_scene_rect(const GArray *scene) {
  RaRect rect = {0};
  for (guint i = 0; i < scene->len; i++)
    rect = ra_rect_union(rect, ra_sprite_rect(&g_array_index(scene, RaSprite, i)));
  return rect;
}
