#include "infinity/names/uses.h"

#include "infinity/creature/item.h"
#include "infinity/names/ids.h"

#define SHOW_EFFECT 215   /* an opcode */
#define MAX_EFFECTS 65536 /* of one spell; its abilities could each claim the whole table */

enum { VVC_BAM_OFFSET = 8, PRO_BAM_OFFSET = 0x104, PRO_BAMS = 4 };

void ra_use_finder_clear(RaUseFinder *self) {
  g_clear_pointer(&self->effects, g_hash_table_unref);
  g_clear_pointer(&self->projectiles, g_hash_table_unref);
  g_clear_pointer(&self->projectile_names, g_hash_table_unref);
}

static void add_use(GArray *uses, RaResref bam, gboolean is_icon) {
  if (*bam.text)
    g_array_append_vals(uses, &(RaUse){bam, is_icon}, 1);
}

static RaResref resref_at(GBytes *file, const char *signature, guint offset) {
  RaReader whole = ra_reader_of(file), reader = ra_reader_at(&whole, offset);
  return ra_reader_sees(&whole, signature, strlen(signature)) ? ra_read_resref(&reader) : (RaResref){0};
}

/* The name is a VVC's if there is one, else a BAM's. */
static RaResref bam_of_effect(RaUseFinder *self, RaSource *source, RaResref name) {
  RaResref *known = g_hash_table_lookup(self->effects, name.text);
  if (known)
    return *known;
  g_autoptr(GBytes) file = ra_resource_read(source, name.text, ".VVC");
  RaResref bam = file ? resref_at(file, "VVC ", VVC_BAM_OFFSET) : name;
  g_hash_table_insert(self->effects, g_strdup(name.text), g_memdup2(&bam, sizeof bam));
  return bam;
}

static const RaResref *bams_of_projectile(RaUseFinder *self, RaSource *source, guint number) {
  static const guint effect_offsets[PRO_BAMS - 1] = {0x21C, 0x228, 0x230};
  RaResref *bams = g_hash_table_lookup(self->projectiles, GUINT_TO_POINTER(number));
  if (bams)
    return bams;
  bams = g_new0(RaResref, PRO_BAMS);
  g_hash_table_insert(self->projectiles, GUINT_TO_POINTER(number), bams);
  const char *symbol = g_hash_table_lookup(self->projectile_names, GUINT_TO_POINTER(number - 1));
  g_autoptr(GBytes) file =
      symbol ? ra_resource_read(source, ra_resref_of(symbol, strcspn(symbol, " ")).text, ".PRO") : NULL;
  for (guint i = 0; file && i < PRO_BAMS; i++)
    bams[i] = i == 0 ? resref_at(file, "PRO ", PRO_BAM_OFFSET)
                     : bam_of_effect(self, source, resref_at(file, "PRO ", effect_offsets[i - 1]));
  return bams;
}

static gboolean find_in_spell(RaUseFinder *self, RaSource *source, GArray *uses, guint32 *name, GError **error) {
  RaReader header = ra_reader_of(source->bytes);
  ra_skip(&header, 8);
  *name = ra_read_le32(&header);
  ra_skip(&header, 46); /* its school, its level and who may cast it */
  add_use(uses, ra_read_resref(&header), TRUE);
  ra_skip(&header, 34); /* descriptions */
  RaReader abilities = ra_reader_at(&header, ra_read_le32(&header));
  guint count = ra_read_le16(&header), effects_left = MAX_EFFECTS;
  guint64 effects_offset = ra_read_le32(&header);
  if (header.failed)
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", header.size);
  for (guint i = 0; i < count && !abilities.failed; i++) {
    ra_skip(&abilities, 4); /* its form and place */
    add_use(uses, ra_read_resref(&abilities), TRUE);
    ra_skip(&abilities, 18); /* target, range, level and dice */
    guint effect_count = ra_read_le16(&abilities);
    RaReader effects = ra_reader_at(&header, effects_offset + (guint64)ra_read_le16(&abilities) * RA_EFFECT_SIZE);
    ra_skip(&abilities, 4); /* charges */
    const RaResref *bams = bams_of_projectile(self, source, ra_read_le16(&abilities));
    for (guint k = 0; k < PRO_BAMS; k++)
      add_use(uses, bams[k], FALSE);
    for (; effect_count > 0 && effects_left > 0 && !effects.failed; effect_count--, effects_left--) {
      RaEffect effect = ra_read_effect(&effects);
      if (effect.opcode == SHOW_EFFECT)
        add_use(uses, bam_of_effect(self, source, effect.resource), FALSE);
    }
  }
  return TRUE;
}

gboolean ra_find_uses(RaUseFinder *self, RaSource *source, GArray *uses, guint32 names[2], GError **error) {
  if (!self->effects)
    *self = (RaUseFinder){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                          g_hash_table_new_full(NULL, NULL, NULL, g_free), ra_ids_read(source, "PROJECTL")};
  RaReader head = ra_reader_of(source->bytes);
  names[0] = names[1] = G_MAXUINT32;
  if (RA_SEES(&head, "SPL V"))
    return find_in_spell(self, source, uses, &names[0], error);
  if (!RA_SEES(&head, "ITM V"))
    return ra_fail(error, DAMAGED, "there is no ITM or SPL signature at offset 0");
  RaItem item;
  if (!ra_item_read(source->bytes, &item, error))
    return FALSE;
  names[0] = item.name;
  names[1] = item.unidentified_name;
  add_use(uses, item.icon, TRUE);
  add_use(uses, item.drawing, TRUE);
  return TRUE;
}
