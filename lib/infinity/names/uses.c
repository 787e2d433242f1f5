#include "infinity/names/uses.h"

#include "infinity/creature/item.h"
#include "infinity/names/ids.h"

#define SHOW_EFFECT 215   /* an opcode */
#define MAX_EFFECTS 65536 /* of one file; its abilities could each claim the whole table */

enum { VVC_BAM_OFFSET = 8, PRO_TYPE_OFFSET = 8, PRO_BAM_OFFSET = 0x104, PRO_BAMS = 4 };

/* A projectile of a lower type has no BAM, and a shorter file. */
enum { PRO_WITH_BAM = 2, PRO_WITH_AREA = 3 };

void ra_use_finder_clear(RaUseFinder *self) {
  g_clear_pointer(&self->effects, g_hash_table_unref);
  g_clear_pointer(&self->projectiles, g_hash_table_unref);
  g_clear_pointer(&self->projectile_names, g_hash_table_unref);
}

/* NULL if it is missing; and after a warning if it is not of that type, or ends before `needed_size`. */
static GBytes *read_checked(RaSource *source, const char *stem, const char *type, gsize (*needed_size)(RaReader file)) {
  g_autofree char *extension = g_strconcat(".", type, NULL);
  g_autoptr(GBytes) file = ra_resource_read(source, stem, extension);
  if (!file)
    return NULL;
  RaReader reader = ra_reader_of(file);
  if (!ra_reader_sees(&reader, type, strlen(type)))
    ra_source_warn(source, "%s.%s: there is no %s signature at offset 0", stem, type, type);
  else if (reader.size < needed_size(reader))
    ra_source_warn(source, "%s.%s: it is cut off at offset %zu", stem, type, reader.size);
  else
    return g_steal_pointer(&file);
  return NULL;
}

static RaResref resref_at(GBytes *file, guint offset) {
  RaReader whole = ra_reader_of(file), reader = ra_reader_at(&whole, offset);
  return ra_read_resref(&reader);
}

static gsize vvc_size(RaReader file) {
  return VVC_BAM_OFFSET + RA_RESREF_SIZE;
}

/* The name is a VVC's if there is one, else a BAM's. */
static RaUse use_of_effect(RaUseFinder *self, RaSource *source, RaResref name) {
  RaResref *known = g_hash_table_lookup(self->effects, name.text);
  if (known)
    return (RaUse){.bam = *known, .vvc = name};
  g_autoptr(GBytes) file = read_checked(source, name.text, "VVC", vvc_size);
  RaResref bam = file ? resref_at(file, VVC_BAM_OFFSET) : name;
  g_hash_table_insert(self->effects, g_strdup(name.text), g_memdup2(&bam, sizeof bam));
  return (RaUse){.bam = bam, .vvc = name};
}

static const guint pro_effect_offsets[PRO_BAMS - 1] = {0x21C, 0x228, 0x230};

static gsize pro_size(RaReader file) {
  ra_skip(&file, PRO_TYPE_OFFSET);
  guint type = ra_read_le16(&file);
  if (type == PRO_WITH_AREA)
    return pro_effect_offsets[PRO_BAMS - 2] + RA_RESREF_SIZE;
  if (type == PRO_WITH_BAM)
    return PRO_BAM_OFFSET + RA_RESREF_SIZE;
  return PRO_TYPE_OFFSET + sizeof(guint16);
}

/* There are PRO_BAMS of them. */
static const RaUse *uses_of_projectile(RaUseFinder *self, RaSource *source, guint number) {
  RaUse *uses = g_hash_table_lookup(self->projectiles, GUINT_TO_POINTER(number));
  if (uses)
    return uses;
  uses = g_new0(RaUse, PRO_BAMS);
  g_hash_table_insert(self->projectiles, GUINT_TO_POINTER(number), uses);
  const char *symbol = g_hash_table_lookup(self->projectile_names, GUINT_TO_POINTER(number - 1));
  if (!symbol)
    return uses;
  uses[0].pro = ra_resref_of(symbol, strcspn(symbol, " "));
  g_autoptr(GBytes) file = read_checked(source, uses[0].pro.text, "PRO", pro_size);
  if (!file)
    return uses;
  uses[0].bam = resref_at(file, PRO_BAM_OFFSET);
  for (guint i = 1; i < PRO_BAMS; i++)
    uses[i] = use_of_effect(self, source, resref_at(file, pro_effect_offsets[i - 1]));
  return uses;
}

static void add_use(GArray *uses, RaUse use) {
  if (*use.bam.text || *use.pro.text || *use.vvc.text)
    g_array_append_val(uses, use);
}

static void find_in_abilities(RaUseFinder *self, RaSource *source, const RaItem *item, GArray *uses) {
  guint first = uses->len;
  guint effects_left = MAX_EFFECTS;
  for (guint i = 0; i < item->ability_count; i++) {
    RaAbility ability = ra_item_ability(item, i);
    add_use(uses, (RaUse){.bam = ability.icon, .is_icon = TRUE});
    const RaUse *thrown = uses_of_projectile(self, source, ability.projectile);
    for (guint k = 0; k < PRO_BAMS; k++)
      add_use(uses, thrown[k]);
    for (; ra_reader_left(&ability.effects) > 0 && effects_left > 0; effects_left--) {
      RaEffect effect = ra_read_effect(&ability.effects);
      if (effect.opcode == SHOW_EFFECT)
        add_use(uses, use_of_effect(self, source, effect.resource));
    }
  }
  for (guint i = first; i < uses->len; i++)
    g_array_index(uses, RaUse, i).is_shared = !item->is_spell;
}

gboolean ra_find_uses(RaUseFinder *self, RaSource *source, GArray *uses, guint32 names[2], GError **error) {
  if (!self->effects) {
    self->effects = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->projectiles = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    self->projectile_names = ra_ids_read(source, "PROJECTL");
  }
  RaItem item;
  if (!ra_item_or_spell_read(source->bytes, &item, error))
    return FALSE;
  names[0] = item.name;
  names[1] = item.unidentified_name;
  add_use(uses, (RaUse){.bam = item.icon, .is_icon = TRUE});
  add_use(uses, (RaUse){.bam = item.drawing, .is_icon = TRUE});
  find_in_abilities(self, source, &item, uses);
  return TRUE;
}
