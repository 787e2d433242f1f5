/* From an action and a facing to files and a cycle. It goes by which files there are, and reads none. */
#pragma once

#include "infinity/creature/animation.h"
#include "infinity/creature/equipment.h"

#define RA_STEM_SIZE 64

typedef struct {
  char stem[RA_STEM_SIZE]; /* the BAM's name without its extension */
  RaRole role;
  gboolean is_below; /* a shadow or a hole in the ground, which has the body's gradients */
} RaLayer;

/* What is unused is zero, so two that are equal have the same bytes. */
typedef struct {
  RaLayer layers[RA_MAX_PARTS + RA_ROLES]; /* from the bottom up; only those that exist */
  guint layer_count, cycle;
  gboolean is_mirrored;
  char suffix[8]; /* the body's, as its cell has it */
} RaPose;

/* FALSE if the kind has no such action, or no file of the body exists. In the second case the first layer is the file
 * that was looked for first. */
gboolean ra_pose_find(const RaAnimation *animation, const RaEquipment *equipment, RaAction action, guint facing,
                      RaSource *source, RaPose *pose);

/* Whether any file of a body exists. */
gboolean ra_animation_has_sprites(const RaAnimation *animation, const RaEquipment *equipment, RaSource *source);
