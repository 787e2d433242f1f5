/* The palettes of a creature's layers. */
#pragma once

#include "infinity/bam/file.h"
#include "infinity/creature/pose.h"

/* Set the first five. The game's tables are read when a layer first needs them. */
typedef struct {
  RaSource *source;
  const RaAnimation *animation;
  const RaEquipment *equipment;
  const guint *own_rows; /* a CRE's gradients, or NULL */
  const char *colors;    /* the property, or NULL */
  gboolean has_gradients;
  RaBamGradients gradients[RA_ROLES];
} RaCreatureColours;

/* Finishes the palette of a layer's file. `suffix` is the pose's. */
gboolean ra_creature_colour(RaCreatureColours *colours, RaBam *bam, const RaLayer *layer, const char *suffix,
                            GError **error);
