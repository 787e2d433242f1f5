#include "infinity/creature/item.h"

#define TWO_HANDED_FLAG 2
#define MELEE_ABILITY 1
#define CODE_SIZE 2
#define ITEM_ABILITY_SIZE 56
#define SPELL_ABILITY_SIZE 40

RaEffect ra_read_effect(RaReader *reader) {
  RaEffect effect;
  effect.opcode = ra_read_le16(reader);
  ra_skip(reader, 2); /* target and power */
  effect.parameter1 = ra_read_le32(reader);
  effect.parameter2 = ra_read_le32(reader);
  ra_skip(reader, 8); /* timing and chances */
  effect.resource = ra_read_resref(reader);
  ra_skip(reader, 20); /* dice and saving throws */
  return effect;
}

/* Reads nothing, and is failed, if that range of the table is not all in the file. */
static RaReader effects_in(const RaReader *table, guint64 first, guint64 count) {
  if (count == 0)
    return ra_reader(NULL, 0);
  RaReader effects = *table;
  ra_skip(&effects, first * RA_EFFECT_SIZE);
  if (ra_reader_left(&effects) < count * RA_EFFECT_SIZE)
    effects.failed = TRUE;
  return ra_reader_limit(&effects, count * RA_EFFECT_SIZE);
}

static gsize ability_size(const RaItem *item) {
  return item->is_spell ? SPELL_ABILITY_SIZE : ITEM_ABILITY_SIZE;
}

RaAbility ra_item_ability(const RaItem *item, guint index) {
  RaReader reader = item->abilities;
  ra_skip(&reader, index * ability_size(item));
  RaAbility ability;
  ability.is_melee = ra_read_u8(&reader) == MELEE_ABILITY && !item->is_spell;
  ra_skip(&reader, 3); /* where it is offered */
  ability.icon = ra_read_resref(&reader);
  ra_skip(&reader, 18); /* target, range, level and dice */
  guint effect_count = ra_read_le16(&reader);
  ability.effects = effects_in(&item->effects, ra_read_le16(&reader), effect_count);
  ra_skip(&reader, item->is_spell ? 4 : 8); /* charges, and an item's flags */
  ability.projectile = ra_read_le16(&reader);
  return ability;
}

static gboolean check_tables(const RaItem *item, gsize file_size, GError **error) {
  if (ra_reader_left(&item->abilities) < item->ability_count * ability_size(item))
    return ra_fail(error, DAMAGED, "the abilities are cut off: the file ends at %zu", file_size);
  gboolean are_effects_cut = item->worn_effects.failed;
  for (guint i = 0; i < item->ability_count; i++)
    are_effects_cut |= ra_item_ability(item, i).effects.failed;
  if (are_effects_cut)
    return ra_fail(error, DAMAGED, "the effects are cut off: the file ends at %zu", file_size);
  return TRUE;
}

gboolean ra_item_or_spell_read(GBytes *file, RaItem *item, GError **error) {
  RaReader reader = ra_reader_of(file);
  *item = (RaItem){.is_spell = RA_SEES(&reader, "SPL V")};
  if (!item->is_spell && !RA_SEES(&reader, "ITM V"))
    return ra_fail(error, DAMAGED, "there is no ITM or SPL signature at offset 0");
  gboolean has_drawing = !item->is_spell && !RA_SEES(&reader, "ITM V1.1"); /* Torment has a sound there */
  ra_skip(&reader, 8);
  item->unidentified_name = ra_read_le32(&reader);
  guint32 identified_name = ra_read_le32(&reader);
  item->name = item->is_spell ? item->unidentified_name : identified_name;
  ra_skip(&reader, RA_RESREF_SIZE); /* what it becomes when it is used up */
  item->is_two_handed = (ra_read_le32(&reader) & TWO_HANDED_FLAG) != 0;
  item->category = ra_read_le16(&reader);
  ra_skip(&reader, 4); /* who may use it */
  const guint8 *code = ra_read_bytes(&reader, CODE_SIZE);
  ra_skip(&reader, 22); /* what it takes, and its price */
  item->icon = ra_read_resref(&reader);
  ra_skip(&reader, 22); /* lore, the icon on the ground, weight and descriptions */
  RaResref drawing = ra_read_resref(&reader);
  ra_skip(&reader, 4); /* enchantment */
  item->abilities = ra_reader_at(&reader, ra_read_le32(&reader));
  item->ability_count = ra_read_le16(&reader);
  item->effects = ra_reader_at(&reader, ra_read_le32(&reader));
  guint first_worn = ra_read_le16(&reader);
  guint worn_count = ra_read_le16(&reader);
  if (reader.failed || !code)
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", reader.size);
  item->code = ra_resref_of((const char *)code, CODE_SIZE);
  if (has_drawing)
    item->drawing = drawing;
  if (!item->is_spell)
    item->worn_effects = effects_in(&item->effects, first_worn, worn_count);
  item->is_melee = item->ability_count > 0 && ra_item_ability(item, 0).is_melee;
  return check_tables(item, reader.size, error);
}

gboolean ra_item_read(GBytes *file, RaItem *item, GError **error) {
  RaReader reader = ra_reader_of(file);
  if (!RA_SEES(&reader, "ITM V"))
    return ra_fail(error, DAMAGED, "there is no ITM signature at offset 0");
  return ra_item_or_spell_read(file, item, error);
}
