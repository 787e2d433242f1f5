#include "infinity/creature/lists.h"

#include "infinity/creature/infinity-animations.h"
#include "infinity/creature/prefixes.h"

#define FIRST_CREATURE 0x1000
#define FIRST_OF_ICEWIND_DALE 0xE000
#define LAST_NUMBER 0xFFFF
#define DIGIT(number, place) ((number) >> 4 * (place)&15)

enum { HUMAN, ELF, DWARF, HALFLING, GNOME, HALF_ORC, RACES };

static RaResref resref(const char *text) {
  return ra_resref_of(text ? text : "", G_MAXUINT8);
}

/* Of the first editions, only Baldur's Gate II has this file. */
static gboolean is_second_gate(RaSource *source) {
  g_autoptr(GBytes) file = ra_resource_read(source, "ANISND", ".IDS");
  return file != NULL;
}

static gboolean has_file(RaSource *source, const RaAnimation *animation, const char *suffix) {
  g_autofree char *stem = g_strconcat(animation->prefix.text, suffix, NULL);
  return ra_has_bam(source, stem);
}

/* A person's number is 5 or 6 and then the class, the sex and the race. 0 for any other. */
static char class_of(guint number) {
  static const char classes[16] = {'C', 'F', 'W', 'T', 0, 'M'};
  gboolean is_person = (number >> 12 == 5 || number >> 12 == 6) && DIGIT(number, 1) <= 1 && DIGIT(number, 0) < RACES;
  return (char)(is_person ? classes[DIGIT(number, 2)] : 0);
}

static void describe_person(guint number, RaSource *source, RaAnimation *person) {
  static const char *const stems[2][RACES] = {{"CHM", "CEM", "CDM", "CIM", "CDM", "CHM"},
                                              {"CHF", "CEF", "CDM", "CIF", "CIF", "CHF"}};
  guint race = DIGIT(number, 0) % RACES, is_woman = DIGIT(number, 1) != 0;
  char class = class_of(number), size = "LMSSSL"[race];
  const char *stem = stems[is_woman][race];
  if (size == 'S' && class == 'W')
    stem = "CDM";
  else if (number >> 12 == 6 && is_woman && race == DWARF && !is_second_gate(source) && ra_has_bam(source, "CIFB1G1"))
    stem = "CIF";
  *person = (RaAnimation){.specific_letter = {"B"}, .draws_helmet = TRUE};
  g_snprintf(person->prefix.text, sizeof person->prefix.text, "%s%c", stem, class);
  gboolean is_old = has_file(source, person, "1G1E");
  person->kind = ra_kind_named(is_old ? "character_old" : "character");
  g_snprintf(person->height_code.text, sizeof person->height_code.text, "W%c%c", is_old ? 'P' : 'Q',
             !is_woman || size != 'L' ? size
             : is_old                 ? 'M'
                                      : 'N');
}

static const char *kind_of(guint number, RaSource *source, const RaAnimation *animation) {
  static const char *const by_first_digit[16] = {NULL,
                                                 "monster_quadrant",
                                                 "monster_layered_spell",
                                                 "monster_ankheg",
                                                 "town_static",
                                                 NULL,
                                                 "character_old",
                                                 "monster",
                                                 "monster_layered",
                                                 "monster_large",
                                                 "monster_large16",
                                                 "ambient_static",
                                                 "ambient",
                                                 "flying",
                                                 "monster_icewind",
                                                 "monster_icewind"};
  if (number >> 8 == 0x12)
    return "monster_multi";
  if (number >> 8 == 0x13)
    return "multi_new";
  return DIGIT(number, 3) == 7 && has_file(source, animation, "G1E") ? "monster_old" : by_first_digit[DIGIT(number, 3)];
}

static const RaListed *find_row(guint number, gboolean is_icewind_dale) {
  gboolean has_own_list = is_icewind_dale && number >= FIRST_OF_ICEWIND_DALE;
  for (const RaListed *row = has_own_list ? ra_icewind_dale_list : ra_common_list; row->prefix; row++)
    if (row->number == (has_own_list ? number >> 4 : number))
      return row;
  return NULL;
}

gboolean ra_lists_find(guint number, RaSource *source, RaAnimation *animation, GError **error) {
  if (number < FIRST_CREATURE)
    return ra_fail(error, UNSUPPORTED, "animation %04X is an effect, not a creature: it is one BAM, which plays",
                   number);
  if (ra_infinity_animations_find(number, source, animation)) {
    ra_animation_complete(animation);
    return TRUE;
  }
  const RaListed *row = find_row(number, number >= FIRST_OF_ICEWIND_DALE && !is_second_gate(source));
  if (row) {
    *animation = (RaAnimation){.prefix = resref(row->prefix),
                               .new_palette = resref(row->new_palette),
                               .palette2 = resref(row->palette2),
                               .height_code = resref(row->height_code),
                               .shadow = resref(row->shadow),
                               .draws_helmet = TRUE};
    animation->kind = ra_kind_named(kind_of(number, source, animation));
  } else if (class_of(number)) {
    describe_person(number, source, animation);
  } else if (ra_infinity_animations_has_number(number)) {
    return ra_fail(
        error, MISSING,
        "animation %04X needs the mod Infinity Animations, whose BAMs for it are missing, and so is %04X.INI "
        "(the directory property can name a game's key)",
        number, number);
  } else {
    return ra_fail(error, MISSING,
                   "animation %04X is in no first edition's list, and %04X.INI is missing (the directory property can "
                   "name a game's key)",
                   number, number);
  }
  ra_animation_complete(animation);
  return TRUE;
}

GArray *ra_lists_numbers(RaSource *source) {
  g_autofree guint8 *is_listed = g_malloc0(LAST_NUMBER + 1);
  gboolean is_icewind_dale = !is_second_gate(source);
  for (const RaListed *row = ra_common_list; row->prefix; row++)
    is_listed[row->number] = !is_icewind_dale || row->number < FIRST_OF_ICEWIND_DALE;
  for (const RaListed *row = ra_icewind_dale_list; is_icewind_dale && row->prefix; row++)
    memset(is_listed + (row->number << 4), TRUE, 16);
  g_autoptr(GArray) of_mod = g_array_new(FALSE, FALSE, sizeof(guint));
  ra_infinity_animations_list(source, of_mod);
  for (guint i = 0; i < of_mod->len; i++)
    is_listed[g_array_index(of_mod, guint, i)] = TRUE;
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint number = FIRST_CREATURE; number <= LAST_NUMBER; number++)
    if (is_listed[number] || class_of(number))
      g_array_append_val(numbers, number);
  return numbers;
}
