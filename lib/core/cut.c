/* A range of a clip's frames. */
#include "core/clip.h"

typedef struct {
  RaClip *whole;
  guint first;
} Cut;

static guint cut_scene(RaClip *clip, guint frame, GArray *scene) {
  const Cut *cut = clip->data;
  guint stays = ra_clip_scene(cut->whole, cut->first + frame, scene);
  return MIN(stays, clip->frames - frame);
}

static guint show_cut(RaClip *clip, guint frame, GArray *scene, GError **error) {
  const Cut *cut = clip->data;
  guint stays = ra_clip_show(cut->whole, cut->first + frame, scene, error);
  return MIN(stays, clip->frames - frame);
}

static void free_cut(gpointer cut) {
  ra_clip_unref(((Cut *)cut)->whole);
  g_free(cut);
}

RaClip *ra_clip_cut(RaClip *whole, guint first, guint end) {
  static const RaClipClass cut_class = {.scene = cut_scene, .show = show_cut, .free_data = free_cut};
  RaClip *clip = ra_clip_new(&cut_class, g_memdup2(&(Cut){ra_clip_ref(whole), first}, sizeof(Cut)), whole->codec, 1);
  ra_clip_inherit(clip, whole);
  clip->show = whole->show;
  clip->is_movement |= whole->frames > RA_MOST_STILLS || whole->class->objects;
  clip->canvas = whole->canvas;
  clip->opaque = whole->opaque;
  clip->redraws_pictures = whole->redraws_pictures || whole->deferred;
  for (guint i = 0; i < whole->chapters->len; i++) {
    const RaChapter *part = &g_array_index(whole->chapters, RaChapter, i);
    clip->frames = CLAMP(part->first_frame + part->frames, first, end) - first;
    RaChapter *chapter = ra_clip_end_chapter(clip, part->number, g_strdup(part->title));
    if (chapter)
      chapter->value = g_strdup(part->value);
  }
  clip->frames = end - first;
  if (whole->images)
    clip->images = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RaImage)),
                                       &g_array_index(whole->images, RaImage, first), end - first);
  return clip;
}
