#include "outputs/pictures/frames.h"

#include "cli.h"
#include "paint/rows.h"

#define MAX_KNOWN_FRAMES 20000

struct CliFrameReader {
  CliStreamInfo info;
  RaMedia *media;
  guint64 first, next, end;
  GArray *scene;     /* of frame `next`, once it has been read */
  guint64 stays;     /* for how many frames; 0 before that */
  GHashTable *known; /* the frames of the input's own pictures */
};

CliFrame *cli_frame_ref(CliFrame *frame) {
  return g_atomic_rc_box_acquire(frame);
}

static void clear_frame(gpointer frame) {
  g_array_unref(((CliFrame *)frame)->scene);
  g_clear_pointer(&((CliFrame *)frame)->copies, g_ptr_array_unref);
}

void cli_frame_unref(CliFrame *frame) {
  g_atomic_rc_box_release_full(frame, clear_frame);
}

static guint hash_frame(gconstpointer frame) {
  const GArray *scene = ((const CliFrame *)frame)->scene;
  guint hash = 0;
  for (guint i = 0; i < scene->len; i++) {
    const RaSprite *sprite = &g_array_index(scene, RaSprite, i);
    hash = ((hash * 31 + g_direct_hash(sprite->picture)) * 1021 + (guint)sprite->x) * 1021 + (guint)sprite->y;
  }
  return hash;
}

static gboolean frames_equal(gconstpointer a, gconstpointer b) {
  return ra_scene_equal(((const CliFrame *)a)->scene, ((const CliFrame *)b)->scene);
}

static RaRect box_of_frames(const CliFrameReader *self) {
  RaClip *clip = self->media->clip;
  RaRect box = {0};
  for (guint64 frame = self->first; frame < self->end;) {
    frame += ra_clip_scene(clip, (guint)(frame % clip->frames), self->scene);
    box = ra_rect_union(box, ra_rect_intersection(ra_scene_rect(self->scene), clip->canvas));
  }
  return ra_rect_is_empty(box) && clip->opaque ? clip->canvas : box;
}

static CliStreamInfo describe(const CliFrameReader *self, CliSelection selection) {
  const RaMedia *media = self->media;
  RaRect canvas = selection.crops ? box_of_frames(self) : media->clip->canvas;
  gint64 width = MAX(ra_rect_width(canvas) * media->scale, 1), height = MAX(ra_rect_height(canvas) * media->scale, 1);
  guint step = selection.longest_side ? (guint)((MAX(width, height) - 1) / selection.longest_side + 1) : 1;
  return (CliStreamInfo){
      .width = (guint)((width - 1) / step + 1),
      .height = (guint)((height - 1) / step + 1),
      .canvas = canvas,
      .scale = media->scale,
      .step = step,
      .frames = self->end - self->first,
      .rate = media->rate,
      .background = media->background,
      .is_opaque = media->clip->opaque || ra_alpha(media->background) == 255,
      .is_paletted = ra_clip_is_paletted(media->clip),
      .is_streamed = media->is_streamed,
  };
}

CliFrameReader *cli_frame_reader_new(RaMedia *media, CliSelection selection) {
  CliFrameReader *self = g_new(CliFrameReader, 1);
  *self = (CliFrameReader){
      .media = media,
      .first = selection.first,
      .next = selection.first,
      .end = MIN(selection.count ? selection.first + selection.count : G_MAXUINT64, ra_media_frames(media)),
      .scene = ra_scene_new(),
      .known = g_hash_table_new_full(hash_frame, frames_equal, (GDestroyNotify)cli_frame_unref, NULL)};
  self->info = describe(self, selection);
  ra_media_seek(media, self->first, self->end);
  return self;
}

void cli_frame_reader_free(CliFrameReader *self) {
  g_hash_table_unref(self->known);
  g_array_unref(self->scene);
  g_free(self);
}

const CliStreamInfo *cli_frame_reader_info(const CliFrameReader *self) {
  return &self->info;
}

static gboolean read_scene(CliFrameReader *self, GError **error) {
  if (self->stays > 0 || cli_interrupted(error))
    return self->stays > 0;
  GError *problem = NULL;
  self->stays = ra_media_read(self->media, self->scene, NULL, &problem);
  if (problem)
    g_propagate_error(error, problem);
  return !problem &&
         (self->stays > 0 || ra_fail(error, DAMAGED, "frame %" G_GUINT64_FORMAT " cannot be read", self->next));
}

static gpointer keep(CliFrame *frame, gconstpointer memory, gsize size) {
  g_ptr_array_add(frame->copies, g_memdup2(memory, size));
  frame->copied_bytes += size;
  return frame->copies->pdata[frame->copies->len - 1];
}

static CliFrame *take_frame(CliFrameReader *self) {
  gboolean pictures_last = ra_media_keeps_pictures(self->media);
  CliFrame *frame = pictures_last ? g_hash_table_lookup(self->known, &(CliFrame){self->scene}) : NULL;
  if (frame)
    return cli_frame_ref(frame);
  frame = g_atomic_rc_box_new0(CliFrame);
  frame->scene = g_array_copy(self->scene);
  if (pictures_last) {
    if (g_hash_table_size(self->known) == MAX_KNOWN_FRAMES)
      g_hash_table_remove_all(self->known);
    g_hash_table_add(self->known, cli_frame_ref(frame));
    return frame;
  }
  frame->copies = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < frame->scene->len; i++) {
    RaSprite *sprite = &g_array_index(frame->scene, RaSprite, i);
    RaPicture *copy = sprite->picture = keep(frame, sprite->picture, sizeof(RaPicture));
    copy->pixels = keep(frame, copy->pixels, (gsize)ra_picture_bytes(copy));
    copy->palette = copy->palette ? keep(frame, copy->palette, sizeof(RaPalette)) : NULL;
  }
  return frame;
}

CliFrame *cli_frame_reader_next(CliFrameReader *self, guint64 *count, GError **error) {
  if (!read_scene(self, error))
    return NULL;
  g_autoptr(CliFrame) frame = take_frame(self);
  g_autoptr(GArray) shown = g_array_copy(self->scene);
  *count = 0;
  do {
    *count += self->stays;
    self->next += self->stays;
    self->stays = 0;
    if (self->next < self->end && !read_scene(self, error))
      return NULL;
  } while (self->stays > 0 && ra_scene_equal(shown, self->scene));
  return g_steal_pointer(&frame);
}

/* A picture over another makes no new colour as long as each of its own is opaque or clear. */
static gboolean add_colours(const CliFrameReader *self, const RaPalette *own, gboolean is_over_others,
                            CliPalette *palette) {
  RaPalette flat;
  ra_row_fill(flat.colours, self->info.background, G_N_ELEMENTS(flat.colours));
  ra_row_blend(flat.colours, own->colours, G_N_ELEMENTS(flat.colours), 255);
  for (gsize i = 0; i < G_N_ELEMENTS(flat.colours); i++)
    if ((is_over_others && ra_alpha(own->colours[i]) % 255) || cli_palette_add(palette, flat.colours[i]) < 0)
      return FALSE;
  return TRUE;
}

gboolean cli_frame_reader_palette(CliFrameReader *self, CliPalette *palette) {
  RaClip *clip = self->media->clip;
  if (self->info.is_streamed || !self->info.is_paletted)
    return FALSE;
  cli_palette_add(palette, self->info.background);
  g_autoptr(GArray) scene = ra_scene_new();
  g_autoptr(GHashTable) lowest = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) upper = g_hash_table_new(NULL, NULL);
  for (guint64 frame = self->first; frame < MIN(self->end, self->first + clip->frames);) {
    frame += ra_clip_scene(clip, (guint)(frame % clip->frames), scene);
    for (guint i = 0; i < scene->len; i++) {
      const RaSprite *sprite = &g_array_index(scene, RaSprite, i);
      const RaPalette *own = sprite->picture->palette;
      if (sprite->opacity != 255 || !own ||
          (g_hash_table_add(i ? upper : lowest, (gpointer)own) && !add_colours(self, own, i > 0, palette)))
        return FALSE;
    }
  }
  return TRUE;
}
