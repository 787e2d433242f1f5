#include "outputs/pictures/frames.h"

#include "cli.h"
#include "inputs/film.h"
#include "paint/rows.h"

#define MAX_KNOWN_SHOTS 20000

struct CliFrameReader {
  CliStreamInfo facts;
  CliFacts *input;
  CliFilm *film;
  guint64 first, next, end;

  GArray *scene;     /* of frame `next`, once it has been read */
  guint64 stays;     /* for how many frames; 0 before that */
  GHashTable *known; /* the shots of the clip's own pictures */
};

CliFrame *cli_frame_ref(CliFrame *shot) {
  return g_atomic_rc_box_acquire(shot);
}

static void clear_shot(gpointer shot) {
  g_array_unref(((CliFrame *)shot)->scene);
  g_clear_pointer(&((CliFrame *)shot)->copies, g_ptr_array_unref);
}

void cli_frame_unref(CliFrame *shot) {
  g_atomic_rc_box_release_full(shot, clear_shot);
}

static guint hash_shot(gconstpointer shot) {
  const GArray *scene = ((const CliFrame *)shot)->scene;
  guint hash = 0;
  for (guint i = 0; i < scene->len; i++) {
    const RaSprite *sprite = &g_array_index(scene, RaSprite, i);
    hash = ((hash * 31 + g_direct_hash(sprite->picture)) * 1021 + (guint)sprite->x) * 1021 + (guint)sprite->y;
  }
  return hash;
}

static gboolean shots_equal(gconstpointer a, gconstpointer b) {
  return ra_scene_equal(((const CliFrame *)a)->scene, ((const CliFrame *)b)->scene);
}

static gboolean pictures_last(const CliFrameReader *self) {
  const RaClip *clip = self->input->opened.clip;
  return clip && !clip->deferred && !clip->redraws_pictures;
}

static RaRect box_of_frames(const CliFrameReader *self) {
  RaClip *clip = self->input->opened.clip;
  RaRect box = {0};
  for (guint64 frame = self->first; frame < self->end;) {
    frame += ra_clip_scene(clip, (guint)(frame % clip->frames), self->scene);
    box = ra_rect_union(box, ra_rect_intersection(ra_scene_rect(self->scene), clip->canvas));
  }
  return box;
}

static void describe(CliFrameReader *self, guint longest_side, gboolean crops) {
  const CliFacts *input = self->input;
  const RaClip *clip = input->opened.clip;
  CliStreamInfo *facts = &self->facts;
  facts->canvas = !clip   ? ra_rect(0, 0, input->width / input->opened.scale, input->height / input->opened.scale)
                  : crops ? box_of_frames(self)
                          : clip->canvas;
  facts->scale = input->opened.scale;
  gint64 width = MAX(ra_rect_width(facts->canvas) * facts->scale, 1),
         height = MAX(ra_rect_height(facts->canvas) * facts->scale, 1);
  facts->step = longest_side ? (guint)((MAX(width, height) - 1) / longest_side + 1) : 1;
  facts->width = (guint)((width - 1) / facts->step + 1);
  facts->height = (guint)((height - 1) / facts->step + 1);
  facts->frames = self->end - self->first;
  facts->rate = input->rate;
  facts->background = input->opened.background;
  facts->is_film = !clip;
  facts->is_opaque = !clip || clip->opaque || ra_alpha(facts->background) == 255;
  facts->is_paletted = TRUE;
  for (guint i = 0; clip && i < clip->pictures->len; i++)
    facts->is_paletted &= ((RaPicture *)clip->pictures->pdata[i])->palette != NULL;
}

CliFrameReader *cli_frame_reader_new(const CliInput *input, CliFacts *facts, CliSelection cut, GError **error) {
  const RaClip *clip = facts->opened.clip;
  CliFilm *film = clip ? NULL : cli_film_open(input, facts->element, error);
  if (!clip && !film)
    return NULL;
  CliFrameReader *self = g_new(CliFrameReader, 1);
  *self =
      (CliFrameReader){.input = facts,
                       .film = film,
                       .first = cut.first,
                       .next = cut.first,
                       .end = cut.count ? MIN(cut.first + cut.count, facts->frames) : facts->frames,
                       .scene = ra_scene_new(),
                       .known = g_hash_table_new_full(hash_shot, shots_equal, (GDestroyNotify)cli_frame_unref, NULL)};
  describe(self, cut.longest_side, cut.crops);
  return self;
}

void cli_frame_reader_free(CliFrameReader *self) {
  if (!self->input->warning)
    self->input->warning = self->film ? g_strdup(ra_spidy_film_damage(self->film->film))
                                      : ra_damage_describe(&self->input->opened.source->damage);
  g_clear_pointer(&self->film, cli_film_free);
  g_hash_table_unref(self->known);
  g_array_unref(self->scene);
  g_free(self);
}

const CliStreamInfo *cli_frame_reader_info(const CliFrameReader *self) {
  return &self->facts;
}

static guint read_film(CliFrameReader *self, GError **error) {
  for (RaSpidyOutput output; !cli_interrupted(error);) {
    RaSpidyEvent event = ra_spidy_film_next(self->film->film, &output, error);
    if (event == RA_SPIDY_STARVED || event == RA_SPIDY_END)
      ra_set_error(error, DAMAGED, "frame %" G_GUINT64_FORMAT " cannot be read", self->next);
    if (event == RA_SPIDY_STARVED || event == RA_SPIDY_END || event == RA_SPIDY_FAILED)
      break;
    if (event == RA_SPIDY_FRAME && output.position >= self->next) {
      ra_scene_add(g_array_set_size(self->scene, 0), output.sprite);
      return 1;
    }
  }
  return 0;
}

static gboolean read_scene(CliFrameReader *self, GError **error) {
  RaClip *clip = self->input->opened.clip;
  if (self->stays == 0)
    self->stays =
        clip ? ra_clip_show(clip, (guint)(self->next % clip->frames), self->scene, error) : read_film(self, error);
  self->stays = MIN(self->stays, self->end - self->next);
  return self->stays > 0;
}

static gpointer keep(CliFrame *shot, gconstpointer memory, gsize size) {
  g_ptr_array_add(shot->copies, g_memdup2(memory, size));
  shot->copied_bytes += size;
  return shot->copies->pdata[shot->copies->len - 1];
}

static CliFrame *take_shot(CliFrameReader *self) {
  CliFrame *shot = pictures_last(self) ? g_hash_table_lookup(self->known, &(CliFrame){self->scene}) : NULL;
  if (shot)
    return cli_frame_ref(shot);
  shot = g_atomic_rc_box_new0(CliFrame);
  shot->scene = g_array_copy(self->scene);
  if (pictures_last(self)) {
    if (g_hash_table_size(self->known) == MAX_KNOWN_SHOTS)
      g_hash_table_remove_all(self->known);
    g_hash_table_add(self->known, cli_frame_ref(shot));
    return shot;
  }
  shot->copies = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < shot->scene->len; i++) {
    RaSprite *sprite = &g_array_index(shot->scene, RaSprite, i);
    RaPicture *copy = sprite->picture = keep(shot, sprite->picture, sizeof(RaPicture));
    copy->pixels = keep(shot, copy->pixels, (gsize)ra_picture_bytes(copy));
    copy->palette = copy->palette ? keep(shot, copy->palette, sizeof(RaPalette)) : NULL;
  }
  return shot;
}

CliFrame *cli_frame_reader_next(CliFrameReader *self, guint64 *frames, GError **error) {
  if (self->next == self->end || !read_scene(self, error))
    return NULL;
  g_autoptr(CliFrame) shot = take_shot(self);
  g_autoptr(GArray) shown = g_array_copy(self->scene);
  *frames = 0;
  do {
    *frames += self->stays;
    self->next += self->stays;
    self->stays = 0;
    if (self->next < self->end && !read_scene(self, error))
      return NULL;
  } while (self->stays > 0 && ra_scene_equal(shown, self->scene));
  return g_steal_pointer(&shot);
}

/* A picture over another makes no new colour as long as each of its own is opaque or clear. */
static gboolean add_palette(const CliFrameReader *self, const RaPalette *palette, gboolean is_over_others,
                            CliPalette *colours) {
  RaPalette flat;
  ra_row_fill(flat.colours, self->facts.background, G_N_ELEMENTS(flat.colours));
  ra_row_blend(flat.colours, palette->colours, G_N_ELEMENTS(flat.colours), 255);
  for (gsize i = 0; i < G_N_ELEMENTS(flat.colours); i++)
    if ((is_over_others && ra_alpha(palette->colours[i]) % 255) || cli_palette_add(colours, flat.colours[i]) < 0)
      return FALSE;
  return TRUE;
}

gboolean cli_frame_reader_palette(CliFrameReader *self, CliPalette *colours) {
  RaClip *clip = self->input->opened.clip;
  if (!clip || !self->facts.is_paletted)
    return FALSE;
  cli_palette_add(colours, self->facts.background);
  g_autoptr(GArray) scene = ra_scene_new();
  g_autoptr(GHashTable) lowest = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) upper = g_hash_table_new(NULL, NULL);
  for (guint64 frame = self->first; frame < MIN(self->end, self->first + clip->frames);) {
    frame += ra_clip_scene(clip, (guint)(frame % clip->frames), scene);
    for (guint i = 0; i < scene->len; i++) {
      const RaSprite *sprite = &g_array_index(scene, RaSprite, i);
      const RaPalette *palette = sprite->picture->palette;
      if (sprite->opacity != 255 || !palette ||
          (g_hash_table_add(i ? upper : lowest, (gpointer)palette) && !add_palette(self, palette, i > 0, colours)))
        return FALSE;
    }
  }
  return TRUE;
}
