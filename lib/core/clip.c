#include "core/clip.h"

#include "core/text.h"

static void free_picture(gpointer picture) {
  g_free(((RaPicture *)picture)->pixels);
  g_free(picture);
}

static void clear_chapter(gpointer chapter) {
  g_free(((RaChapter *)chapter)->title);
  g_free(((RaChapter *)chapter)->value);
  g_free(((RaChapter *)chapter)->label);
}

RaClip *ra_clip_new(const RaClipClass *class, gpointer data, const char *codec, gint frames_per_second) {
  RaClip *clip = g_atomic_rc_box_new(RaClip);
  *clip = (RaClip){
      .class = class,
      .data = data,
      .codec = codec,
      .rate = {frames_per_second, 1},
      .chapters = g_array_new(FALSE, FALSE, sizeof(RaChapter)),
      .pictures = g_ptr_array_new_with_free_func(free_picture),
      .palettes = g_ptr_array_new_with_free_func(g_free),
      .slide_sprites = ra_scene_new(),
      .slide_starts = g_array_new(FALSE, FALSE, sizeof(guint)),
  };
  g_array_set_clear_func(clip->chapters, clear_chapter);
  return clip;
}

RaClip *ra_clip_ref(RaClip *clip) {
  return g_atomic_rc_box_acquire(clip);
}

static void clear_clip(gpointer data) {
  RaClip *clip = data;
  clip->class->free_data(clip->data);
  g_clear_pointer(&clip->deferred, ra_deferred_free);
  g_array_unref(clip->chapters);
  g_clear_pointer(&clip->images, g_array_unref);
  g_clear_pointer(&clip->actions, g_ptr_array_unref);
  g_ptr_array_unref(clip->pictures);
  g_ptr_array_unref(clip->palettes);
  g_array_unref(clip->slide_sprites);
  g_array_unref(clip->slide_starts);
}

void ra_clip_unref(RaClip *clip) {
  g_atomic_rc_box_release_full(clip, clear_clip);
}

RaPicture *ra_clip_add_picture(RaClip *clip, guint width, guint height, const RaPalette *palette) {
  RaPicture *picture = g_new(RaPicture, 1);
  *picture = (RaPicture){.width = width, .height = height, .palette = palette};
  g_ptr_array_add(clip->pictures, picture);
  return picture;
}

RaPalette *ra_clip_add_palette(RaClip *clip) {
  RaPalette *palette = g_new0(RaPalette, 1);
  g_ptr_array_add(clip->palettes, palette);
  return palette;
}

RaChapter *ra_clip_end_chapter(RaClip *clip, guint number, char *title) {
  RaChapter chapter = {.number = number, .title = title};
  if (clip->chapters->len) {
    const RaChapter *last = &g_array_index(clip->chapters, RaChapter, clip->chapters->len - 1);
    chapter.first_frame = last->first_frame + last->frames;
  }
  chapter.frames = clip->frames - chapter.first_frame;
  if (chapter.frames == 0) {
    g_free(title);
    return NULL;
  }
  g_array_append_val(clip->chapters, chapter);
  return &g_array_index(clip->chapters, RaChapter, clip->chapters->len - 1);
}

char *ra_chapter_value(const RaChapter *chapter) {
  return chapter->value ? g_strdup(chapter->value) : g_strdup_printf("%u", chapter->number);
}

gboolean ra_clip_is_paletted(const RaClip *clip) {
  for (guint i = 0; i < clip->pictures->len; i++)
    if (!((RaPicture *)clip->pictures->pdata[i])->palette)
      return FALSE;
  return !clip->borrows_rgba;
}

guint ra_clip_chapter_at(const RaClip *clip, guint frame) {
  guint low = 0, high = clip->chapters->len;
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    if (g_array_index(clip->chapters, RaChapter, middle).first_frame <= frame)
      low = middle;
    else
      high = middle;
  }
  return low;
}

void ra_clip_add_slide(RaClip *clip, RaSprite sprite) {
  g_array_append_val(clip->slide_starts, clip->slide_sprites->len);
  clip->frames++;
  ra_clip_add_overlay(clip, sprite);
}

void ra_clip_add_overlay(RaClip *clip, RaSprite sprite) {
  ra_scene_add(clip->slide_sprites, sprite);
}

guint ra_clip_scene(RaClip *clip, guint frame, GArray *scene) {
  g_array_set_size(scene, 0);
  if (clip->class->scene)
    return clip->class->scene(clip, frame, scene);

  const guint *starts = (const guint *)clip->slide_starts->data;
  guint end = frame + 1 < clip->slide_starts->len ? starts[frame + 1] : clip->slide_sprites->len;
  for (guint i = starts[frame]; i < end; i++)
    ra_scene_add(scene, g_array_index(clip->slide_sprites, RaSprite, i));
  return 1;
}

void ra_clip_measure(RaClip *clip) {
  g_autoptr(GArray) scene = ra_scene_new();
  for (guint64 frame = 0; frame < clip->frames;) {
    frame += ra_clip_scene(clip, (guint)frame, scene);
    if (!clip->fixed_canvas)
      clip->canvas = ra_rect_union(clip->canvas, ra_scene_rect(scene));
    for (guint i = 0; i < scene->len; i++) {
      RaPicture *picture = g_array_index(scene, RaSprite, i).picture;
      if (picture->state == RA_PICTURE_UNUSED)
        picture->state = RA_PICTURE_WANTED;
    }
  }
}

void ra_clip_inherit(RaClip *part, const RaClip *whole) {
  part->rate = whole->rate;
  part->look = whole->look;
  part->part_name = whole->part_name;
  part->dithers_alpha = whole->dithers_alpha;
  part->is_movement = whole->is_movement;
  part->borrows_rgba = !ra_clip_is_paletted(whole);
}

RaClip *ra_clip_excerpt(RaClip *clip, guint chapter) {
  static const RaClipClass excerpt_class = {.free_data = (GDestroyNotify)ra_clip_unref};
  if (clip->deferred || clip->class->objects)
    return NULL;
  const RaChapter *part = &g_array_index(clip->chapters, RaChapter, chapter);
  RaClip *excerpt = ra_clip_new(&excerpt_class, ra_clip_ref(clip), clip->codec, 1);
  ra_clip_inherit(excerpt, clip);
  excerpt->fixed_canvas = clip->fixed_canvas;
  excerpt->canvas = clip->fixed_canvas ? clip->canvas : (RaRect){0};
  g_autoptr(GArray) scene = ra_scene_new();
  for (guint frame = 0; frame < part->frames; frame++) {
    ra_clip_scene(clip, part->first_frame + frame, scene);
    ra_clip_add_slide(excerpt, ra_sprite(NULL, 0, 0));
    g_array_append_vals(excerpt->slide_sprites, scene->data, scene->len);
  }
  ra_clip_end_chapter(excerpt, part->number, g_strdup(part->title))->value = g_strdup(part->value);
  ra_clip_measure(excerpt);
  return excerpt;
}

void ra_set_choice_error(GError **error, const char *part_name, gint chosen, const char *problem,
                         const GArray *present) {
  g_autofree char *numbers = ra_text_numbers(present);
  ra_set_error(error, NO_PART, "%s %d %s; the file has %s", part_name, chosen, problem, numbers);
}
