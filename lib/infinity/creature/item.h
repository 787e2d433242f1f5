/* ITM and SPL: what is needed to draw an item, and to name the sprites of both. */
#pragma once

#include "infinity/resources.h"

typedef struct {
  guint opcode;
  guint32 parameter1, parameter2;
  RaResref resource;
} RaEffect;

#define RA_EFFECT_SIZE 48

RaEffect ra_read_effect(RaReader *reader);

/* One way of using an item, or a spell at one level of its caster. */
typedef struct {
  gboolean is_melee; /* of an item's */
  RaResref icon;
  guint projectile;
  RaReader effects;
} RaAbility;

/* Items and spells have the same header, and the same tables after it. Its readers borrow the file. */
typedef struct {
  RaReader abilities, effects; /* at the start of each table */
  guint ability_count;
  gboolean is_spell;
  guint32 name, unidentified_name; /* numbers of texts; a spell has the same in both */
  RaResref icon;

  /* Only an item has these. */
  RaResref code; /* of its overlays: two letters, or none */
  RaResref drawing;
  gboolean is_two_handed, is_melee;
  guint category;
  RaReader worn_effects;
} RaItem;

/* Both fail if the header or one of the tables is cut off. The second takes an SPL too. */
gboolean ra_item_read(GBytes *file, RaItem *item, GError **error);
gboolean ra_item_or_spell_read(GBytes *file, RaItem *item, GError **error);

RaAbility ra_item_ability(const RaItem *item, guint index);
