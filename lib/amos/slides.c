#include "amos/slides.h"

#include "amos/cast.h"
#include "amos/pacpic.h"

#define IMAGES_PER_SECOND 10
#define PICTURES_PER_SECOND 1

static gboolean load_image(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return ra_amos_cast_load(clip->data, picture, source, error);
}

RaClip *ra_amos_show_images(RaAmosSprites *sprites, const char *codec, guint max_frames, RaSource *source,
                            GError **error) {
  static const RaClipClass class = {.load = load_image, .free_data = (GDestroyNotify)ra_amos_cast_free};
  g_autoptr(RaClip) clip = ra_clip_new(&class, ra_amos_cast_new(sprites), codec, IMAGES_PER_SECOND);
  for (guint number = 1; number <= sprites->images->len && (!max_frames || clip->frames < max_frames); number++) {
    RaSprite sprite = ra_amos_cast_place(clip->data, clip, RA_AMOS_BOB, (guint16)number, 0, 0);
    if (sprite.picture)
      ra_clip_add_slide(clip, sprite);
  }
  return ra_clip_prepare(clip, source, error) ? g_steal_pointer(&clip) : NULL;
}

typedef struct {
  GBytes *bytes;
  GArray *pics; /* of RaPacPic, by a picture's `number` */
} Album;

static void free_album(gpointer data) {
  Album *album = data;
  g_bytes_unref(album->bytes);
  g_array_unref(album->pics);
  g_free(album);
}

static gboolean load_picture(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return ra_pacpic_load(&g_array_index(((Album *)clip->data)->pics, RaPacPic, picture->number), picture, source, error);
}

RaClip *ra_amos_show_pictures(const RaAmosBanks *banks, guint max_frames, RaSource *source, GError **error) {
  static const RaClipClass class = {.load = load_picture, .free_data = free_album};
  Album *album = g_new(Album, 1);
  *album = (Album){g_bytes_ref(banks->bytes), g_array_new(FALSE, FALSE, sizeof(RaPacPic))};
  g_autoptr(RaClip) clip = ra_clip_new(&class, album, "AMOS Pac.Pic.", PICTURES_PER_SECOND);
  for (guint i = 0; i < banks->pictures->len && (!max_frames || clip->frames < max_frames); i++) {
    RaPacPic pic;
    g_autoptr(GError) problem = NULL;
    if (ra_pacpic_read(&pic, g_array_index(banks->pictures, RaAmosPictureBank, i).body, source, &problem)) {
      RaPicture *picture = ra_pacpic_declare(&pic, clip);
      picture->number = album->pics->len;
      g_array_append_val(album->pics, pic);
      ra_clip_add_slide(clip, ra_sprite(picture, 0, 0));
    } else if (ra_error_is(problem, DAMAGED)) {
      ra_source_warn(source, "%s", problem->message);
    } else {
      g_propagate_error(error, g_steal_pointer(&problem));
      return NULL;
    }
  }
  if (clip->frames == 0)
    return ra_fail_null(error, DAMAGED, "%s", source->damage.first);
  return ra_clip_prepare(clip, source, error) ? g_steal_pointer(&clip) : NULL;
}
