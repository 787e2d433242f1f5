/* ITM: what is needed to draw an item and to name its icons. */
#pragma once

#include "infinity/resources.h"

/* Items and spells have their effects in one table. */
typedef struct {
  guint opcode;
  guint32 parameter1, parameter2;
  RaResref resource;
} RaEffect;

#define RA_EFFECT_SIZE 48

RaEffect ra_read_effect(RaReader *reader);

typedef struct {
  guint32 unidentified_name, name; /* numbers of texts */
  gboolean is_two_handed, is_melee;
  guint category;
  RaResref code; /* of its overlays: two letters, or none */
  RaResref icon, drawing;
  RaReader worn_effects; /* it borrows the file */
} RaItem;

gboolean ra_item_read(GBytes *file, RaItem *item, GError **error);
