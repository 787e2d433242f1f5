/* What a creature's items do to its looks. */
#pragma once

#include "infinity/creature/cre.h"
#include "infinity/creature/kinds.h"

/* What a layer shows. The numbers are those of an item's effects. */
typedef enum { RA_ROLE_BODY, RA_ROLE_WEAPON, RA_ROLE_SHIELD, RA_ROLE_HELMET, RA_ROLES } RaRole;

typedef struct {
  RaResref codes[RA_ROLES]; /* of the overlays; the body's is the armour's */
  RaGrip grip;              /* as people would hold the weapon */
  gboolean has_second_weapon;
  /* For each gradient, 1 more than the row of the game's table that an item sets it to; or 0. */
  guint rows[RA_ROLES][RA_BAM_GRADIENTS];
} RaEquipment;

/* Items that are missing are left out, and so are damaged ones, with a warning. */
void ra_equipment_read(GBytes *cre_file, RaSource *source, RaEquipment *equipment);

RaGrip ra_equipment_grip(const RaEquipment *equipment, const RaKind *kind);

/* From 1 to 4. */
guint ra_equipment_armour_level(const RaEquipment *equipment);
