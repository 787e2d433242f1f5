#include "infinity/creature/sprites.h"

#include "infinity/creature/ini.h"
#include "infinity/creature/lists.h"

#define FRAMES_PER_SECOND 15

static const RaClipClass creature_class = {
    .load = ra_bam_load_picture, .check = ra_bam_check_picture, .free_data = (GDestroyNotify)g_ptr_array_unref};

static gboolean read_cre(RaCreature *self, GError **error) {
  if (!ra_cre_read(self->source->bytes, &self->cre, error))
    return FALSE;
  if (self->cre.is_of_torment)
    return ra_fail(error, UNSUPPORTED, RA_TORMENT_REFUSAL);
  if (!ra_animation_find(self->cre.animation, self->source, &self->animation, error))
    return FALSE;
  ra_equipment_read(self->source->bytes, self->source, &self->equipment);
  self->colours.own_rows = self->cre.gradients;
  return TRUE;
}

gboolean ra_creature_init(RaCreature *self, RaSource *source, const char *colors, GError **error) {
  *self = (RaCreature){source, .colours = {source, &self->animation, &self->equipment, NULL, colors}};
  RaReader head = ra_reader_of(source->bytes);
  if (!(RA_SEES(&head, "CRE ") ? read_cre(self, error) : ra_ini_read(source->bytes, source, &self->animation, error)))
    return FALSE;
  self->clip = ra_clip_new(&creature_class, g_ptr_array_new_with_free_func((GDestroyNotify)ra_bam_free),
                           self->cre.codec ? self->cre.codec : "Infinity Engine animation INI", FRAMES_PER_SECOND);
  self->by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return TRUE;
}

void ra_creature_clear(RaCreature *self) {
  g_clear_pointer(&self->clip, ra_clip_unref);
  g_clear_pointer(&self->by_name, g_hash_table_unref);
  g_clear_error(&self->error);
}

static RaBam *read_file(RaCreature *self, const RaLayer *layer, const RaPose *pose) {
  g_autofree char *name = g_strconcat(layer->stem, ".BAM", NULL);
  g_autoptr(GError) problem = NULL;
  g_autoptr(GBytes) bytes = ra_source_read_beside(self->source, name, &problem);
  guint declared = self->clip->pictures->len;
  RaBam *bam = bytes ? ra_bam_read(bytes, self->clip, self->source, &problem) : NULL;
  if (bytes && !bam)
    g_prefix_error(&problem, "%s: ", name);
  if (bam)
    g_ptr_array_add(self->clip->data, bam);
  if (ra_error_is(problem, LIMIT))
    self->error = g_steal_pointer(&problem);
  else if (problem)
    ra_source_warn(self->source, "%s", problem->message);
  guint64 tables = (guint64)(self->clip->pictures->len - declared) * (sizeof(RaPicture) + sizeof(RaSprite));
  return !self->error && ra_source_reserve(self->source, tables, &self->error) && bam &&
                 ra_creature_colour(&self->colours, bam, layer, pose->suffix, &self->error)
             ? bam
             : NULL;
}

/* NULL if it cannot be read. */
static const RaBam *file_of(RaCreature *self, const RaPose *pose, guint index) {
  const RaLayer *layer = &pose->layers[index];
  g_autofree char *key = g_strdup_printf("%d%s", layer->role, layer->stem);
  gpointer bam = NULL;
  if (!self->error && !g_hash_table_lookup_extended(self->by_name, key, NULL, &bam)) {
    bam = read_file(self, layer, pose);
    g_hash_table_insert(self->by_name, g_steal_pointer(&key), bam);
  }
  return bam;
}

static const RaBam *part_of(RaCreature *self, const RaPose *pose, guint index) {
  return pose->layers[index].role == RA_ROLE_BODY && !pose->layers[index].is_below ? file_of(self, pose, index) : NULL;
}

gboolean ra_creature_has(RaCreature *self, RaAction action, guint facing, RaPose *pose) {
  if (!ra_pose_find(&self->animation, &self->equipment, action, facing, self->source, pose))
    return FALSE;
  for (guint i = 0; i < pose->layer_count; i++) {
    const RaBam *bam = part_of(self, pose, i);
    guint steps = bam ? ra_bam_cycle(bam, pose->cycle).count : 0;
    if (steps && !ra_source_work(self->source, steps, &self->error))
      return FALSE;
    for (guint step = 0; step < steps; step++)
      if (ra_bam_is_solid(ra_bam_step(bam, pose->cycle, step)))
        return TRUE;
  }
  return FALSE;
}

void ra_creature_add_frames(RaCreature *self, const RaPose *pose) {
  const RaBam *files[G_N_ELEMENTS(pose->layers)];
  guint steps = 0;
  for (guint i = 0; i < pose->layer_count; i++) {
    files[i] = file_of(self, pose, i);
    if (steps == 0 && part_of(self, pose, i))
      steps = ra_bam_cycle(files[i], pose->cycle).count;
  }
  if (self->error ||
      !ra_source_reserve(self->source, (guint64)steps * pose->layer_count * sizeof(RaSprite), &self->error))
    return;
  for (guint step = 0; step < steps; step++) {
    ra_clip_add_slide(self->clip, ra_sprite(NULL, 0, 0));
    for (guint i = 0; i < pose->layer_count; i++) {
      RaSprite sprite = files[i] ? ra_bam_step(files[i], pose->cycle, step) : ra_sprite(NULL, 0, 0);
      if (!ra_bam_is_solid(sprite))
        continue;
      sprite.x = pose->is_mirrored ? -sprite.x - sprite.picture->width : sprite.x;
      sprite.mirror = pose->is_mirrored ? RA_MIRROR_X : 0;
      ra_clip_add_overlay(self->clip, sprite);
    }
  }
}

gboolean ra_creature_has_sprites(RaSource *source) {
  g_auto(RaCreature) creature = {0};
  return ra_creature_init(&creature, source, NULL, NULL) &&
         ra_animation_has_sprites(&creature.animation, &creature.equipment, source);
}
