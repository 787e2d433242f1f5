#include "infinity/creature/equipment.h"

#include "infinity/creature/item.h"

#define SET_COLOUR 7 /* an effect's opcode */

enum { BOW = 15, SLING = 18, CROSSBOW = 27 };

static void take_colours(RaEquipment *self, RaReader effects, guint slot) {
  while (ra_reader_left(&effects) >= RA_EFFECT_SIZE) {
    RaEffect effect = ra_read_effect(&effects);
    guint role = effect.parameter2 >> 4, gradient = effect.parameter2 & 15;
    if (effect.opcode == SET_COLOUR && role < RA_ROLES && gradient < RA_BAM_GRADIENTS)
      self->rows[slot == RA_SLOT_SHIELD && role == RA_ROLE_WEAPON ? RA_ROLE_SHIELD : role][gradient] =
          MIN(effect.parameter1, G_MAXUINT16) + 1;
  }
}

static RaGrip grip_of(const RaItem *weapon, gboolean has_second_weapon) {
  if (weapon->category == BOW || weapon->category == CROSSBOW || weapon->category == SLING)
    return weapon->category == BOW ? RA_BOW : weapon->category == CROSSBOW ? RA_CROSSBOW : RA_SLING;
  return weapon->is_two_handed ? RA_TWO_HANDS : has_second_weapon ? RA_TWO_WEAPONS : RA_ONE_HAND;
}

/* The item borrows what this returns. */
static GBytes *read_item(RaSource *source, const RaResref *name, RaItem *item) {
  g_autoptr(GBytes) file = ra_resource_read(source, name->text, ".ITM");
  g_autoptr(GError) error = NULL;
  if (file && ra_item_read(file, item, &error))
    return g_steal_pointer(&file);
  if (error)
    ra_source_warn(source, "%s.ITM is left out: %s", name->text, error->message);
  *item = (RaItem){0};
  return NULL;
}

void ra_equipment_read(GBytes *cre_file, RaSource *source, RaEquipment *self) {
  RaResref names[RA_SLOTS] = {0};
  g_autoptr(GError) error = NULL;
  if (!ra_cre_read_items(cre_file, names, &error))
    ra_source_warn(source, "%s", error->message);
  RaItem items[RA_SLOTS];
  GBytes *files[RA_SLOTS];
  for (guint slot = 0; slot < RA_SLOTS; slot++)
    files[slot] = read_item(source, &names[slot], &items[slot]);
  RaItem *weapon = &items[RA_SLOT_WEAPON], *shield = &items[RA_SLOT_SHIELD];
  if (weapon->is_two_handed)
    *shield = (RaItem){0};

  *self = (RaEquipment){{items[RA_SLOT_ARMOUR].code, weapon->code, shield->code, items[RA_SLOT_HELMET].code}};
  self->has_second_weapon = shield->is_melee && *shield->code.text;
  self->grip = grip_of(weapon, files[RA_SLOT_WEAPON] && self->has_second_weapon);
  for (guint slot = 0; slot < RA_SLOTS; slot++) {
    take_colours(self, items[slot].worn_effects, slot);
    g_bytes_unref(files[slot]);
  }
}

RaGrip ra_equipment_grip(const RaEquipment *self, const RaKind *kind) {
  if (kind->holding != RA_HOLDS_ALL)
    return self->grip == RA_TWO_HANDS || self->grip == RA_BOW || self->grip == RA_CROSSBOW ? RA_TWO_HANDS : RA_ONE_HAND;
  return self->grip == RA_ANY_GRIP || (self->grip == RA_TWO_WEAPONS && !kind->second_weapon) ? RA_ONE_HAND : self->grip;
}

guint ra_equipment_armour_level(const RaEquipment *self) {
  char letter = *self->codes[RA_ROLE_BODY].text;
  return letter >= '1' && letter <= '4' ? (guint)(letter - '0') : 1;
}
