#include "infinity/creature/infinity-animations.h"

#define LETTERS 26

/* A prefix is a sign, and then the number's place in its range as two letters. Version 6 of the mod changed the signs.
 */
typedef struct {
  guint first, last;
  const char *signs[2];
  const char *kind;
} Range;

static const Range ranges[] = {
    {0x1001, 0x11FF, {"Æ", "4"}, "monster_quadrant"},
    {0x1301, 0x13FF, {"Þ", "-"}, "multi_new"},
    {0x2001, 0x21FF, {"¥", "2"}, "monster_layered_spell"},
    {0x2201, 0x22FF, {"Ð", "6"}, "monster_layered_spell"},
    {0x3001, 0x31FF, {"Æ", "4"}, "monster_ankheg"},
    {0x5000, 0x523B, {"µ", "3"}, "monster_icewind"},
    {0x523D, 0x5478, {"µ", "3"}, "monster_icewind"},
    {0x547A, 0x56B6, {"£", "1"}, "monster_old"},
    {0x56B7, 0x58F3, {"£", "1"}, "monster_old"},
    {0x5B00, 0x5D3B, {"µ", "3"}, "monster"},
    {0x5D3D, 0x5F78, {"µ", "3"}, "monster"},
    {0x5F7A, 0x5FFF, {"Ø", "8"}, "monster"},
    {0xA001, 0xA1FF, {"¥", "2"}, "monster_large16"},
};

static const Range *range_of(guint number) {
  for (gsize i = 0; i < G_N_ELEMENTS(ranges); i++)
    if (number >= ranges[i].first && number <= ranges[i].last)
      return &ranges[i];
  return NULL;
}

gboolean ra_infinity_animations_has_number(guint number) {
  return range_of(number) != NULL;
}

/* Every kind in the table has one of these files. */
static gboolean has_body(RaSource *source, const char *prefix) {
  static const char *const suffixes[] = {"WK", "G1", "G11"};
  for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
    g_autofree char *stem = g_strconcat(prefix, suffixes[i], NULL);
    if (ra_has_bam(source, stem))
      return TRUE;
  }
  return FALSE;
}

gboolean ra_infinity_animations_find(guint number, RaSource *source, RaAnimation *animation) {
  const Range *range = range_of(number);
  for (gsize i = 0; range && i < G_N_ELEMENTS(range->signs); i++) {
    guint place = number - range->first;
    RaResref prefix = {0};
    g_snprintf(prefix.text, sizeof prefix.text, "%s%c%c", range->signs[i], 'A' + place / LETTERS,
               'A' + place % LETTERS);
    if (has_body(source, prefix.text)) {
      *animation = (RaAnimation){.kind = ra_kind_named(range->kind), .prefix = prefix};
      return TRUE;
    }
  }
  return FALSE;
}

/* Most games have no file that starts with a sign, which saves trying thousands of numbers. */
static gboolean may_be_used(const Range *range, RaSource *source) {
  for (gsize i = 0; i < G_N_ELEMENTS(range->signs); i++) {
    g_autoptr(GPtrArray) names = ra_source_list_beside(source, range->signs[i]);
    if (names->len > 0)
      return TRUE;
  }
  return FALSE;
}

void ra_infinity_animations_list(RaSource *source, GArray *numbers) {
  for (const Range *range = ranges; range < ranges + G_N_ELEMENTS(ranges); range++) {
    if (!may_be_used(range, source))
      continue;
    for (guint number = range->first; number <= range->last; number++) {
      RaAnimation animation;
      if (ra_infinity_animations_find(number, source, &animation))
        g_array_append_val(numbers, number);
    }
  }
}
