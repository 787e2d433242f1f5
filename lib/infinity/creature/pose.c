#include "infinity/creature/pose.h"

#define NORTH 8
#define USUAL_FIRST_EAST 10
#define MIRRORED_SIZE 9 /* of a block that has only the west */

typedef struct {
  const RaAnimation *animation;
  const RaEquipment *equipment;
  RaSource *source;
  RaPose *pose;
  guint facing;

  char body_prefix[RA_STEM_SIZE];
  const char *suffix, *last_suffix;
  guint size, place, stored_facing;
  gboolean in_east_file;
} Search;

static void name_body(const Search *search, guint part, const char *ending, char stem[RA_STEM_SIZE]) {
  char suffix[sizeof search->pose->suffix];
  g_strlcpy(suffix, search->suffix, sizeof suffix);
  g_strdelimit(suffix, "#", (char)('1' + part));
  g_strdelimit(suffix, "@", (char)('0' + MIN(search->facing, RA_FACINGS - search->facing)));
  g_snprintf(stem, RA_STEM_SIZE, "%s%s%s", search->body_prefix, suffix, ending);
}

static gboolean has_body(const Search *search, const char *ending) {
  char stem[RA_STEM_SIZE];
  for (guint part = 0; part < search->animation->parts; part++) {
    name_body(search, part, ending, stem);
    if (ra_has_bam(search->source, stem))
      return TRUE;
  }
  return FALSE;
}

static void choose_place(Search *search, gboolean is_between) {
  const RaKind *kind = search->animation->kind;
  guint facing = search->facing, first_east = kind->first_east ? kind->first_east : USUAL_FIRST_EAST;
  gboolean has_east = kind->block_size != MIRRORED_SIZE && has_body(search, "E");
  search->size = kind->mirrored_size && !has_east ? kind->mirrored_size : kind->block_size;
  gboolean has_eight = search->size == RA_FACINGS / 2;
  facing -= has_eight && !is_between ? facing % 2 : 0;
  search->pose->is_mirrored =
      facing > NORTH && !has_east && first_east < RA_FACINGS && !(has_eight && facing < USUAL_FIRST_EAST);
  search->in_east_file = has_east && facing >= first_east;
  search->stored_facing = search->pose->is_mirrored ? RA_FACINGS - facing : facing;
  search->place = has_eight ? search->stored_facing / 2 : search->stored_facing;
}

static gboolean try_cell(Search *search, const RaCell *cell) {
  const char *suffixes[] = {search->facing % 2 ? cell->odd_suffix : NULL, cell->suffix, cell->other_suffix};
  for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
    search->suffix = suffixes[i];
    if (search->suffix && !*search->pose->layers[0].stem)
      name_body(search, 0, "", search->pose->layers[0].stem);
    if (!search->suffix || !has_body(search, ""))
      continue;
    search->last_suffix = i > 0 && cell->other_suffix ? cell->other_suffix : search->suffix;
    *search->pose = (RaPose){0};
    choose_place(search, i == 0);
    search->pose->cycle = search->size * cell->block + search->place;
    g_strlcpy(search->pose->suffix, search->suffix, sizeof search->pose->suffix);
    return TRUE;
  }
  return FALSE;
}

/* Of a person's prefix, all but the last letter; else all of it. */
static int fixed_length(const RaAnimation *animation) {
  const char *prefix = animation->prefix.text, *end = prefix + strlen(prefix);
  return (int)((animation->kind->holding == RA_HOLDS_ALL ? g_utf8_prev_char(end) : end) - prefix);
}

/* Sets are incomplete, so a person may wear the other class's armour, or a lighter one. */
static gboolean find_body(Search *search, const RaCell *cell) {
  const RaAnimation *animation = search->animation;
  g_strlcpy(search->body_prefix, animation->prefix.text, sizeof search->body_prefix);
  if (animation->kind->holding != RA_HOLDS_ALL)
    return try_cell(search, cell);
  for (guint level = ra_equipment_armour_level(search->equipment); level > 0; level--) {
    for (int is_other = FALSE; is_other <= TRUE; is_other++) {
      gboolean is_specific = (level == animation->specific_level) != is_other;
      g_snprintf(search->body_prefix, sizeof search->body_prefix, "%.*s%s%u", fixed_length(animation),
                 animation->prefix.text, (is_specific ? &animation->specific_letter : &animation->base_letter)->text,
                 level);
      if (try_cell(search, cell))
        return TRUE;
    }
  }
  return FALSE;
}

static void add_layer(const Search *search, const char *stem, RaRole role, gboolean is_below) {
  RaLayer layer = {.role = role, .is_below = is_below};
  g_snprintf(layer.stem, sizeof layer.stem, "%sE", stem);
  if (!search->in_east_file || !ra_has_bam(search->source, layer.stem)) {
    layer.stem[strlen(layer.stem) - 1] = '\0';
    if (!ra_has_bam(search->source, layer.stem))
      return;
  }
  search->pose->layers[search->pose->layer_count++] = layer;
}

static void add_overlay(const Search *search, const char *pattern, RaRole role) {
  const RaAnimation *animation = search->animation;
  const char *code = search->equipment->codes[role].text;
  g_autofree char *first_letter = g_utf8_substring(code, 0, *code ? 1 : 0);
  const char *const words[128] = {['P'] = animation->prefix.text,
                                  ['H'] = role == RA_ROLE_HELMET ? animation->helmet_code.text
                                                                 : animation->height_code.text,
                                  ['W'] = animation->shadow.text,
                                  ['C'] = code,
                                  ['c'] = first_letter,
                                  ['S'] = search->last_suffix};
  char stem[RA_STEM_SIZE] = "";
  for (const char *letter = pattern; letter && *letter; letter++) {
    const char *word = words[(guchar)*letter];
    if (word && !*word)
      return;
    g_strlcat(stem, word ? word : (const char[]){*letter, '\0'}, sizeof stem);
  }
  if (pattern)
    add_layer(search, stem, role, role == RA_ROLE_BODY);
}

static void add_role(const Search *search, RaRole role) {
  const RaAnimation *animation = search->animation;
  const RaKind *kind = animation->kind;
  char stem[RA_STEM_SIZE];
  for (guint part = 0; role == RA_ROLE_BODY && part < animation->parts; part++) {
    name_body(search, part, "", stem);
    add_layer(search, stem, role, FALSE);
  }
  gboolean is_hidden = role == RA_ROLE_HELMET ? !animation->draws_helmet : animation->hides_weapons;
  if (role == RA_ROLE_BODY || is_hidden || (role != RA_ROLE_WEAPON && kind->holding != RA_HOLDS_ALL))
    return;
  gboolean is_second = role == RA_ROLE_SHIELD && search->equipment->has_second_weapon && kind->second_weapon;
  add_overlay(search, is_second ? kind->second_weapon : kind->weapon, role);
}

gboolean ra_pose_find(const RaAnimation *animation, const RaEquipment *equipment, RaAction action, guint facing,
                      RaSource *source, RaPose *pose) {
  static const struct {
    guint last_facing;
    RaRole roles[RA_ROLES];
  } orders[] = {{2, {RA_ROLE_BODY, RA_ROLE_HELMET, RA_ROLE_SHIELD, RA_ROLE_WEAPON}},
                {7, {RA_ROLE_WEAPON, RA_ROLE_BODY, RA_ROLE_HELMET, RA_ROLE_SHIELD}},
                {8, {RA_ROLE_SHIELD, RA_ROLE_WEAPON, RA_ROLE_BODY, RA_ROLE_HELMET}},
                {15, {RA_ROLE_SHIELD, RA_ROLE_BODY, RA_ROLE_HELMET, RA_ROLE_WEAPON}}};
  const RaKind *kind = animation->kind;
  const RaCell *cell = ra_kind_cell(kind, action, ra_equipment_grip(equipment, kind));
  Search search = {animation, equipment, source, pose, facing};
  *pose = (RaPose){0};
  if (!cell || !find_body(&search, cell))
    return FALSE;
  add_overlay(&search, kind->below, RA_ROLE_BODY);
  guint order = 0;
  while (kind->holding != RA_HOLDS_WEAPON && search.stored_facing > orders[order].last_facing)
    order++;
  for (guint i = 0; i < RA_ROLES; i++)
    add_role(&search, orders[order].roles[i]);
  return TRUE;
}

gboolean ra_animation_has_sprites(const RaAnimation *animation, const RaEquipment *equipment, RaSource *source) {
  g_autofree char *start = g_strndup(animation->prefix.text, (gsize)fixed_length(animation));
  g_autoptr(GPtrArray) similar = ra_source_list_beside(source, start);
  RaPose pose;
  for (guint facing = 0; facing <= NORTH && (similar->len || !ra_source_lists_all(source)); facing++)
    for (RaAction action = 0; action < RA_ACTIONS; action++)
      if (ra_pose_find(animation, equipment, action, facing, source, &pose))
        return TRUE;
  return FALSE;
}
