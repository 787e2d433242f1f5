#include "infinity/creature/cre.h"

#include "core/text.h"

#define SIGNATURE_SIZE 8
#define ITEM_SIZE 20
#define FIRST_WEAPON 9
#define WEAPONS 4
#define MAX_SLOTS 50

typedef struct {
  const char *signature, *codec;
  guint tables_offset, slots, cloak;
  gboolean has_pairs; /* each weapon's slot is followed by its shield's */
} Version;

static const Version versions[] = {
    {"CRE V1.0", "Infinity Engine CRE V1.0", 0x2B8, 38, 17},
    {"CRE V9.0", "Infinity Engine CRE V9.0", 0x320, 38, 17},
    {"CRE V2.2", "Infinity Engine CRE V2.2", 0x612, MAX_SLOTS, 21, TRUE},
    {"CRE V1.2", "Infinity Engine CRE V1.2"}, /* Torment */
};

static const Version *version_of(const RaReader *head) {
  for (gsize i = 0; i < G_N_ELEMENTS(versions); i++)
    if (ra_reader_sees(head, versions[i].signature, SIGNATURE_SIZE))
      return &versions[i];
  return NULL;
}

gboolean ra_cre_recognise(const RaReader *head) {
  return RA_SEES(head, "CRE V") && ra_reader_left(head) >= SIGNATURE_SIZE && head->data[head->offset + 6] == '.';
}

gboolean ra_cre_read(GBytes *file, RaCre *cre, GError **error) {
  RaReader reader = ra_reader_of(file);
  const Version *version = version_of(&reader);
  if (!ra_cre_recognise(&reader))
    return ra_fail(error, DAMAGED, "there is no CRE signature at offset 0");
  g_autofree char *signature = ra_text_from_latin1(ra_read_bytes(&reader, SIGNATURE_SIZE), SIGNATURE_SIZE);
  if (!version)
    return ra_fail(error, UNSUPPORTED, "%s is not read; V1.0, V2.2 and V9.0 are", signature);
  *cre = (RaCre){version->codec, version->slots == 0};
  cre->name = ra_read_le32(&reader);
  cre->short_name = ra_read_le32(&reader);
  ra_skip(&reader, 24); /* flags, experience, gold, state and hit points */
  cre->animation = ra_read_le32(&reader) & G_MAXUINT16;
  for (guint i = 0; i < RA_BAM_GRADIENTS; i++)
    cre->gradients[i] = ra_read_u8(&reader);
  return !reader.failed || ra_fail(error, DAMAGED, "the header is cut off at offset %zu", reader.size);
}

/* Some select a quiver, their fists or nothing; they hold the first weapon that they have. */
static guint choose_weapon(const Version *version, const gboolean *is_filled, guint selected) {
  guint step = version->has_pairs ? 2 : 1;
  guint selected_slot = FIRST_WEAPON + selected / step * step;
  if (selected < WEAPONS * step && is_filled[selected_slot])
    return selected_slot;
  for (guint i = 0; i < WEAPONS; i++)
    if (is_filled[FIRST_WEAPON + i * step])
      return FIRST_WEAPON + i * step;
  return FIRST_WEAPON;
}

gboolean ra_cre_read_items(GBytes *file, RaResref items[RA_SLOTS], GError **error) {
  const RaReader whole = ra_reader_of(file);
  const Version *version = version_of(&whole);
  RaReader header = ra_reader_at(&whole, version->tables_offset);
  guint32 slots_offset = ra_read_le32(&header), items_offset = ra_read_le32(&header), count = ra_read_le32(&header);
  RaReader slots = ra_reader_at(&whole, slots_offset);
  guint64 numbers[MAX_SLOTS] = {0};
  gboolean is_filled[MAX_SLOTS] = {0};
  for (guint i = 0; i < version->slots; i++) {
    numbers[i] = ra_read_le16(&slots);
    is_filled[i] = numbers[i] <= G_MAXINT16 && numbers[i] < count;
  }
  guint selected = ra_read_le16(&slots);
  if (header.failed || (slots.failed && count > 0))
    return ra_fail(error, DAMAGED, "the equipment is cut off: the file ends at %zu", whole.size);
  guint weapon = choose_weapon(version, is_filled, selected);
  for (guint i = 0; i < RA_SLOTS; i++) {
    guint slot = i == RA_SLOT_WEAPON                         ? weapon
                 : i == RA_SLOT_CLOAK                        ? version->cloak
                 : i == RA_SLOT_SHIELD && version->has_pairs ? weapon + 1
                                                             : i;
    if (!is_filled[slot])
      continue;
    RaReader item = ra_reader_at(&whole, items_offset + numbers[slot] * ITEM_SIZE);
    items[i] = ra_read_resref(&item);
    if (item.failed)
      return ra_fail(error, DAMAGED, "the items at offset %u are cut off: the file ends at %zu", items_offset,
                     whole.size);
  }
  return TRUE;
}
