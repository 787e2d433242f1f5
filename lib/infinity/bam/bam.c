/* A BAM and its layers as a clip. Empty cycles are common, and a frame number past the table is an empty picture rather
 * than damage. */
#include "infinity/bam/bam.h"

#include "core/layers.h"
#include "core/text.h"
#include "infinity/bam/pieces.h"

#define FRAMES_PER_SECOND 15

/* The clip's data is an array of RaBam, from back to front. */
static RaBam *file_at(const RaClip *clip, guint index) {
  return ((GPtrArray *)clip->data)->pdata[index];
}

static guint file_count(const RaClip *clip) {
  return ((GPtrArray *)clip->data)->len;
}

RaMatch ra_bam_probe(const RaProbe *probe) {
  RaReader head = ra_probe_read(probe, 0, 8);
  return RA_SEES(&head, "BAM V1  ") || RA_SEES(&head, "BAM V2  ") || RA_SEES(&head, "BAMCV1  ") ? RA_MATCH_CERTAIN
                                                                                                : RA_MATCH_NO;
}

static guint steps_of(const RaBam *bam, guint cycle) {
  return bam->piece_count && cycle == 0 ? 1 : ra_bam_cycle(bam, cycle).count;
}

static void add_step(const RaBam *bam, guint cycle, guint step, GArray *scene) {
  if (step >= steps_of(bam, cycle))
    return;
  if (!bam->piece_count || cycle != 0)
    ra_scene_add(scene, ra_bam_step(bam, cycle, step));
  for (guint i = 0; cycle == 0 && i < bam->piece_count; i++)
    ra_scene_add(scene, bam->pieces[i]);
}

static guint bam_scene(RaClip *clip, guint frame, GArray *scene) {
  const RaChapter *chapter =
      clip->chapters->len ? &g_array_index(clip->chapters, RaChapter, ra_clip_chapter_at(clip, frame)) : NULL;
  for (guint i = 0; i < file_count(clip); i++) {
    if (chapter)
      add_step(file_at(clip, i), chapter->number, frame - chapter->first_frame, scene);
    else
      ra_scene_add(scene, ra_bam_frame(file_at(clip, i), frame));
  }
  return 1;
}

gboolean ra_bam_load_picture(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  RaBam *bam = picture->owner;
  if (picture->palette)
    return ra_bam_v1_load(bam, picture, source, error);
  if (!ra_picture_allocate(picture, error) || !ra_bam_v2_walk_blocks(bam, picture, source, error))
    return FALSE;
  if (bam->glows)
    ra_bam_make_glow((RaPixel *)picture->pixels, (gsize)picture->width * picture->height);
  return TRUE;
}

gboolean ra_bam_check_picture(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return picture->palette ? ra_bam_v1_check(picture->owner, picture, error)
                          : ra_bam_v2_walk_blocks(picture->owner, picture, source, error);
}

static const RaClipClass bam_class = {.scene = bam_scene,
                                      .load = ra_bam_load_picture,
                                      .check = ra_bam_check_picture,
                                      .free_data = (GDestroyNotify)g_ptr_array_unref};

/* For each slot, how many of those before it are solid. A cycle without any is a filler, which stands for a facing
 * that another file holds. */
static GArray *count_solid_slots(const RaBam *bam) {
  guint slots = 0;
  for (guint number = 0; number < bam->cycle_count; number++)
    slots = MAX(slots, (guint)ra_bam_cycle(bam, number).first + ra_bam_cycle(bam, number).count);
  slots = (guint)MIN(slots, bam->has_lookup ? bam->file.size / sizeof(guint16) : bam->sprites->len);
  GArray *counts = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), slots + 1);
  guint *before = (guint *)counts->data;
  for (guint slot = 0; slot < slots; slot++)
    before[slot + 1] = before[slot] + ra_bam_is_solid(ra_bam_frame(bam, ra_bam_frame_in_slot(bam, slot)));
  return counts;
}

static gboolean is_filler(const GArray *solid, RaBamCycle cycle) {
  return g_array_index(solid, guint, MIN((guint)cycle.first + cycle.count, solid->len - 1)) ==
         g_array_index(solid, guint, MIN(cycle.first, solid->len - 1));
}

/* What the input and its layers have of one cycle. */
typedef struct {
  guint steps;
  gboolean is_filled;
} Cycle;

/* A cycle has the input's length, unless only layers fill it: then the longest of those. */
static GArray *measure_cycles(const RaClip *clip) {
  GArray *cycles = g_array_new(FALSE, TRUE, sizeof(Cycle));
  for (guint i = file_count(clip); i-- > 0;) {
    const RaBam *bam = file_at(clip, i);
    g_autoptr(GArray) solid = count_solid_slots(bam);
    g_array_set_size(cycles, MAX(cycles->len, bam->cycle_count));
    for (guint number = 0; number < bam->cycle_count; number++) {
      Cycle *cycle = &g_array_index(cycles, Cycle, number);
      if (!is_filler(solid, ra_bam_cycle(bam, number)))
        *cycle = (Cycle){MAX(steps_of(bam, number), i > 0 ? cycle->steps : 0), TRUE};
      else if (i == 0 && !cycle->is_filled)
        cycle->steps = steps_of(bam, number);
    }
  }
  return cycles;
}

static gboolean choose_cycles(RaClip *clip, gint chosen, RaSource *source, GError **error) {
  const RaBam *bam = file_at(clip, 0);
  g_autoptr(GArray) cycles = measure_cycles(clip);
  gboolean only_fillers = TRUE;
  for (guint number = 0; number < cycles->len; number++)
    only_fillers &= !g_array_index(cycles, Cycle, number).is_filled;

  g_autoptr(GArray) present = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint number = 0; number < cycles->len; number++) {
    Cycle cycle = g_array_index(cycles, Cycle, number);
    if (cycle.steps == 0)
      continue;
    g_array_append_val(present, number);
    if (chosen != RA_ALL && (guint)chosen != number)
      continue;
    RaBamCycle stored = ra_bam_cycle(bam, number);
    if (stored.count && ra_bam_frame_in_slot(bam, stored.first + stored.count - 1U) == G_MAXUINT)
      ra_source_warn(source, "the lookup table at offset %u is cut off in cycle %u", bam->lookup_offset, number);
    if (!cycle.is_filled && !only_fillers && chosen == RA_ALL)
      continue;
    clip->frames += cycle.steps;
    ra_clip_end_chapter(clip, number, g_strdup_printf("Cycle %u", number));
    if (!ra_check_frames(clip->frames, error))
      return FALSE;
  }
  if (clip->frames == 0 && chosen != RA_ALL) {
    ra_set_choice_error(error, clip->part_name, chosen, (guint)chosen < cycles->len ? "is empty" : "does not exist",
                        present);
    return FALSE;
  }
  if (clip->frames == 0)
    clip->frames = bam->sprites->len;
  return clip->frames > 0 || ra_fail(error, NO_PICTURES, "the file has no frames");
}

static gboolean add_file(RaClip *clip, GBytes *bytes, const char *name, RaBamStyle *style, GError **error) {
  RaBam *bam = ra_bam_read(bytes, clip, style->source, error);
  if (!bam)
    return FALSE;
  g_ptr_array_add(clip->data, bam);
  if (style->look == RA_BAM_LOOK_GAME)
    ra_bam_find_pieces(bam, name);
  const char *applied = ra_bam_apply_style(style, bam, error);
  if (file_count(clip) == 1) {
    clip->codec = bam->codec;
    clip->look = applied;
    clip->dithers_alpha = style->look == RA_BAM_LOOK_GAME;
  }
  return applied != NULL;
}

static gboolean add_layers(RaClip *clip, const char *list, RaBamStyle *style, GError **error) {
  static const char *const extensions[] = {".BAM", NULL};
  g_autoptr(GPtrArray) names = ra_layers_list(list, extensions, style->source, error);
  for (guint i = 0; names && i < names->len; i++) {
    const char *name = names->pdata[i];
    g_autoptr(GBytes) bytes = ra_layers_read(name, extensions, style->source, error);
    if (!bytes || !add_file(clip, bytes, name, style, error)) {
      g_autofree char *shown = ra_text_printable(name);
      g_prefix_error(error, "the layer %s: ", shown);
      return FALSE;
    }
  }
  return names != NULL;
}

RaClip *ra_bam_open(RaSource *source, const RaBamOptions *options, GError **error) {
  g_autoptr(RaClip) clip =
      ra_clip_new(&bam_class, g_ptr_array_new_with_free_func((GDestroyNotify)ra_bam_free), NULL, FRAMES_PER_SECOND);
  clip->part_name = "cycle";
  RaBamStyle style = {source, options->look, options->colors};
  if (!add_file(clip, source->bytes, source->name, &style, error) ||
      (options->layers && !add_layers(clip, options->layers, &style, error)) ||
      !choose_cycles(clip, options->cycle, source, error) ||
      !ra_source_work(source, (gint64)clip->frames * file_count(clip), error) || !ra_clip_prepare(clip, source, error))
    return NULL;
  if (ra_rect_is_empty(clip->canvas) && source->damage.count)
    return ra_fail_null(error, DAMAGED, "%s", source->damage.first);
  for (guint i = 0; i < file_count(clip); i++)
    if (file_at(clip, i)->pages)
      ra_bam_pages_trim(file_at(clip, i)->pages);
  return g_steal_pointer(&clip);
}
