/* Writers of an Infinity Engine game's records. Lists end with zeros. */
#pragma once

#include "bytes.h"

#define NO_TEXT G_MAXUINT32

enum { SLOT_HELMET, SLOT_ARMOUR, SLOT_SHIELD, SLOT_WEAPON = 9, SLOT_CLOAK = 17, CRE_SLOTS = 50 };

typedef struct {
  guint animation;
  guint32 name, short_name;
  const char *slots[CRE_SLOTS];
  guint selected_weapon;
  guint8 gradients[7];
  const char *version; /* NULL for "V1.0" */
} Creature;

GByteArray *write_cre(const Creature *creature);

typedef struct {
  guint opcode;
  guint32 parameter1, parameter2;
  const char *resource;
} Effect;

typedef struct {
  const char *code;
  guint32 name, unidentified_name;
  guint category;
  gboolean is_two_handed, is_melee;
  const char *icon, *drawing;
  Effect worn[4];
  const char *effect; /* that its ability shows */
  guint projectile;
} Item;

GByteArray *write_itm(const Item *item);

/* It has one ability, which shows `effect` and throws that projectile. */
GByteArray *write_spl(guint32 name, const char *book_icon, const char *icon, const char *effect, guint projectile);
GByteArray *write_vvc(const char *bam);
GByteArray *write_pro(const char *bam, const char *explosion);

/* `texts` ends with NULL. */
GByteArray *write_tlk(const char *const *texts);

/* `keys` are lines of the kind's section. */
GByteArray *write_animation_ini(guint type, const char *kind, const char *keys);
