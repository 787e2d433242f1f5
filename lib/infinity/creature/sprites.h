/* The BAMs of one creature, which are read as its poses need them. */
#pragma once

#include "infinity/creature/colours.h"

typedef struct {
  RaSource *source;
  RaCre cre; /* all zero for an INI */
  RaAnimation animation;
  RaEquipment equipment;
  RaCreatureColours colours;
  RaClip *clip;        /* it owns the files */
  GHashTable *by_name; /* those that have been tried */
  GError *error;       /* one that is worse than a damaged file; nothing is read after it */
} RaCreature;

/* From the source's CRE or INI. */
gboolean ra_creature_init(RaCreature *creature, RaSource *source, const char *colors, GError **error);
void ra_creature_clear(RaCreature *creature);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaCreature, ra_creature_clear)

/* Whether the body has more than filler for it. */
gboolean ra_creature_has(RaCreature *creature, RaAction action, guint facing, RaPose *pose);

/* Adds the frames of such a pose to the clip. */
void ra_creature_add_frames(RaCreature *creature, const RaPose *pose);

/* Whether a CRE or an INI is one that plays, as far as the names of files tell. */
gboolean ra_creature_has_sprites(RaSource *source);
