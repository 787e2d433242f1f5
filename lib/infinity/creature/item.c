#include "infinity/creature/item.h"

#define TWO_HANDED_FLAG 2
#define MELEE_ABILITY 1
#define CODE_SIZE 2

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

gboolean ra_item_read(GBytes *file, RaItem *item, GError **error) {
  RaReader reader = ra_reader_of(file);
  if (!RA_SEES(&reader, "ITM V"))
    return ra_fail(error, DAMAGED, "there is no ITM signature at offset 0");
  gboolean has_drawing = !RA_SEES(&reader, "ITM V1.1"); /* Torment has a sound there */
  ra_skip(&reader, 8);
  item->unidentified_name = ra_read_le32(&reader);
  item->name = ra_read_le32(&reader);
  ra_skip(&reader, RA_RESREF_SIZE); /* what it becomes when it is used up */
  item->is_two_handed = (ra_read_le32(&reader) & TWO_HANDED_FLAG) != 0;
  item->category = ra_read_le16(&reader);
  ra_skip(&reader, 4); /* who may use it */
  const guint8 *code = ra_read_bytes(&reader, CODE_SIZE);
  ra_skip(&reader, 22); /* what it takes, and its price */
  item->icon = ra_read_resref(&reader);
  ra_skip(&reader, 22); /* lore, the icon on the ground, weight and descriptions */
  item->drawing = ra_read_resref(&reader);
  ra_skip(&reader, 4); /* enchantment */
  RaReader abilities = ra_reader_at(&reader, ra_read_le32(&reader));
  item->is_melee = ra_read_le16(&reader) > 0 && ra_read_u8(&abilities) == MELEE_ABILITY;
  guint64 effects_offset = ra_read_le32(&reader), first_worn = ra_read_le16(&reader), worn = ra_read_le16(&reader);
  if (reader.failed || !code)
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", reader.size);
  item->code = ra_resref_of((const char *)code, CODE_SIZE);
  item->drawing = has_drawing ? item->drawing : (RaResref){0};
  RaReader effects = ra_reader_at(&reader, effects_offset + first_worn * RA_EFFECT_SIZE);
  item->worn_effects = ra_reader_limit(&effects, worn * RA_EFFECT_SIZE);
  return TRUE;
}
