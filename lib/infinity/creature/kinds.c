#include "infinity/creature/kinds.h"

const char *const ra_facing_names[] = {"s",   "ssw", "sw",  "wsw", "w",   "wnw", "nw",  "nnw", "n",
                                       "nne", "ne",  "ene", "e",   "ese", "se",  "sse", "all", NULL};

/* clang-format off */
static const RaCell character[] = {
    {RA_STAND, 2, "G12", "G1"}, {RA_STAND2, 7, "G17", "G1"}, {RA_WALK, 0, "G11", "G1"},
    {RA_READY, 1, "G1"}, {RA_READY, 3, "G13", "G1", RA_TWO_HANDS},
    {RA_ATTACK, 0, "A1", NULL, RA_ONE_HAND}, {RA_ATTACK2, 0, "A3", NULL, RA_ONE_HAND},
    {RA_ATTACK3, 0, "A5", NULL, RA_ONE_HAND}, {RA_ATTACK, 0, "A2", NULL, RA_TWO_HANDS},
    {RA_ATTACK2, 0, "A4", NULL, RA_TWO_HANDS}, {RA_ATTACK3, 0, "A6", NULL, RA_TWO_HANDS},
    {RA_ATTACK, 0, "A7", NULL, RA_TWO_WEAPONS}, {RA_ATTACK2, 0, "A8", NULL, RA_TWO_WEAPONS},
    {RA_ATTACK3, 0, "A9", NULL, RA_TWO_WEAPONS}, {RA_ATTACK, 0, "SA", NULL, RA_BOW},
    {RA_ATTACK, 0, "SX", NULL, RA_CROSSBOW}, {RA_ATTACK, 0, "SS", NULL, RA_SLING},
    {RA_CONJURE, 0, "CA"}, {RA_CAST, 1, "CA"},
    {RA_HIT, 4, "G14", "G1"}, {RA_DIE, 5, "G15", "G1"}, {RA_DEAD, 6, "G16", "G1"}, {RA_SLEEP, 9, "G19", "G1"}, {0}};

static const RaCell character_old[] = {
    {RA_STAND, 2, "G1"}, {RA_STAND2, 4, "G1"}, {RA_WALK, 0, "G1", .odd_suffix = "W2"},
    {RA_READY, 1, "G1"}, {RA_READY, 3, "G1", NULL, RA_TWO_HANDS},
    {RA_ATTACK, 0, "A1", NULL, RA_ONE_HAND}, {RA_ATTACK2, 0, "A3", NULL, RA_ONE_HAND},
    {RA_ATTACK3, 0, "A5", NULL, RA_ONE_HAND}, {RA_ATTACK, 0, "A2", NULL, RA_TWO_HANDS},
    {RA_ATTACK2, 0, "A4", NULL, RA_TWO_HANDS}, {RA_ATTACK3, 0, "A6", NULL, RA_TWO_HANDS},
    {RA_ATTACK, 0, "SA", NULL, RA_BOW}, {RA_ATTACK, 0, "SX", NULL, RA_CROSSBOW}, {RA_ATTACK, 1, "A1", NULL, RA_SLING},
    {RA_CONJURE, 0, "CA"}, {RA_CAST, 1, "CA"},
    {RA_HIT, 5, "G1"}, {RA_DIE, 6, "G1"}, {RA_DEAD, 7, "G1"}, {0}};

static const RaCell monster[] = {
    {RA_STAND, 2, "G12", "G1"}, {RA_WALK, 0, "G11", "G1"}, {RA_READY, 1, "G1"},
    {RA_ATTACK, 0, "G2"}, {RA_ATTACK2, 1, "G21", "G2"}, {RA_ATTACK3, 2, "G22", "G2"}, {RA_SHOOT, 3, "G23", "G2"},
    {RA_CONJURE, 5, "G25", "G2"}, {RA_CAST, 6, "G26", "G2"},
    {RA_HIT, 3, "G13", "G1"}, {RA_DIE, 4, "G14", "G1"}, {RA_DEAD, 5, "G15", "G1"},
    {RA_SLEEP, 6, "G1"}, {RA_RISE, 7, "G1"}, {0}};

static const RaCell monster_icewind[] = {
    {RA_STAND, 0, "SD"}, {RA_WALK, 0, "WK"}, {RA_READY, 0, "SC"},
    {RA_ATTACK, 0, "A1"}, {RA_ATTACK2, 0, "A2"}, {RA_ATTACK3, 0, "A3"}, {RA_SHOOT, 0, "A4"},
    {RA_CONJURE, 0, "SP"}, {RA_CAST, 0, "CA"},
    {RA_HIT, 0, "GH"}, {RA_DIE, 0, "DE"}, {RA_DEAD, 0, "TW"}, {RA_SLEEP, 0, "SL"}, {RA_RISE, 0, "GU"}, {0}};

static const RaCell monster_old[] = {
    {RA_STAND, 2, "G1"}, {RA_WALK, 0, "G1"}, {RA_READY, 1, "G1"},
    {RA_ATTACK, 0, "G2"}, {RA_ATTACK2, 1, "G2"}, {RA_SHOOT, 2, "G2"},
    {RA_HIT, 3, "G1"}, {RA_DIE, 4, "G1"}, {RA_DEAD, 5, "G1"}, {0}};

static const RaCell monster_layered[] = {
    {RA_STAND, 2, "G1"}, {RA_WALK, 0, "G1"}, {RA_READY, 1, "G1"},
    {RA_ATTACK, 0, "G2"}, {RA_ATTACK, 2, "G2", NULL, RA_TWO_HANDS}, {RA_ATTACK2, 1, "G2", NULL, RA_ONE_HAND},
    {RA_HIT, 3, "G1"}, {RA_DIE, 4, "G1"}, {RA_DEAD, 5, "G1"}, {0}};

static const RaCell monster_layered_spell[] = {
    {RA_STAND, 2, "G1"}, {RA_WALK, 0, "G1"}, {RA_READY, 1, "G1"},
    {RA_ATTACK, 0, "G2"}, {RA_ATTACK, 2, "G2", NULL, RA_TWO_HANDS}, {RA_CAST, 1, "G2"},
    {RA_HIT, 3, "G1"}, {RA_DIE, 4, "G1"}, {RA_DEAD, 5, "G1"}, {0}};

static const RaCell monster_large[] = {
    {RA_STAND, 0, "G1"}, {RA_WALK, 2, "G1"}, {RA_READY, 1, "G1"},
    {RA_ATTACK, 0, "G2"}, {RA_ATTACK2, 1, "G2"}, {RA_ATTACK3, 0, "G3"},
    {RA_HIT, 1, "G3"}, {RA_DIE, 2, "G3"}, {RA_DEAD, 3, "G3"}, {0}};

static const RaCell monster_multi[] = {
    {RA_STAND, 1, "2#0@", "G2#"}, {RA_WALK, 0, "1#0@", "G1#"}, {RA_READY, 0, "2#0@", "G2#"},
    {RA_ATTACK, 0, "3#0@", "G3#"}, {RA_CONJURE, 0, "5#1@", "G5#"}, {RA_CAST, 1, "5#1@", "G5#"},
    {RA_HIT, 0, "4#0@", "G4#"}, {RA_DIE, 1, "4#1@", "G4#"}, {RA_DEAD, 2, "4#2@", "G4#"}, {0}};

static const RaCell multi_new[] = {
    {RA_STAND, 2, "G1#2", "G1#"}, {RA_WALK, 0, "G1#1", "G1#"}, {RA_READY, 1, "G1#"},
    {RA_ATTACK, 0, "G2#"}, {RA_ATTACK2, 1, "G2#1", "G2#"}, {RA_ATTACK3, 2, "G2#2", "G2#"},
    {RA_SHOOT, 3, "G2#3", "G2#"}, {RA_CONJURE, 5, "G2#5", "G2#"}, {RA_CAST, 6, "G2#6", "G2#"},
    {RA_HIT, 3, "G1#3", "G1#"}, {RA_DIE, 4, "G1#4", "G1#"}, {RA_DEAD, 5, "G1#5", "G1#"}, {0}};

static const RaCell monster_quadrant[] = {
    {RA_STAND, 0, "G2#"}, {RA_WALK, 0, "G1#"}, {RA_READY, 1, "G2#"},
    {RA_ATTACK, 0, "G3#"}, {RA_ATTACK2, 1, "G3#"}, {RA_ATTACK3, 2, "G3#"},
    {RA_HIT, 2, "G2#"}, {RA_DIE, 3, "G2#"}, {RA_DEAD, 4, "G2#"}, {0}};

static const RaCell monster_large16[] = {
    {RA_STAND, 0, "G2"}, {RA_WALK, 0, "G1"}, {RA_READY, 1, "G2"},
    {RA_ATTACK, 0, "G3"}, {RA_ATTACK2, 1, "G3"}, {RA_ATTACK3, 2, "G3"},
    {RA_HIT, 2, "G2"}, {RA_DIE, 3, "G2"}, {RA_DEAD, 4, "G2"}, {0}};

static const RaCell monster_ankheg[] = {
    {RA_STAND, 3, "G1"}, {RA_ATTACK, 0, "G3"}, {RA_SHOOT, 1, "G3"},
    {RA_DIE, 1, "G1"}, {RA_DEAD, 2, "G1"}, {RA_RISE, 1, "G2"}, {RA_HIDE, 2, "G2"}, {0}};

static const RaCell ambient[] = {
    {RA_STAND, 2, "G1"}, {RA_WALK, 0, "G1"}, {RA_READY, 1, "G1"},
    {RA_HIT, 3, "G1"}, {RA_DIE, 4, "G1"}, {RA_DEAD, 5, "G1"}, {0}};

static const RaCell ambient_static[] = {
    {RA_STAND, 1, "G1"}, {RA_READY, 0, "G1"}, {RA_HIT, 2, "G1"}, {RA_DIE, 3, "G1"}, {RA_DEAD, 4, "G1"}, {0}};

static const RaCell town_static[] = {
    {RA_STAND, 1, ""}, {RA_READY, 0, ""}, {RA_HIT, 2, ""}, {RA_DIE, 3, ""}, {RA_DEAD, 4, ""}, {0}};

static const RaCell flying[] = {{RA_STAND, 0, ""}, {RA_WALK, 1, ""}, {0}};
/* clang-format on */

static const RaKind kinds[] = {
    {"character", character, "HCS", NULL, "HCOS", RA_HOLDS_ALL, .block_size = 9},
    {"character_old", character_old, "HCS", "WS", NULL, RA_HOLDS_ALL, .block_size = 8},
    {"monster", monster, "PSC", .block_size = 9},
    {"monster_icewind", monster_icewind, "PcS", .block_size = 8},
    {"monster_old", monster_old, .block_size = 8},
    {"monster_layered", monster_layered, "PcS", .holding = RA_HOLDS_IN_ONE_OR_TWO_HANDS, .block_size = 8},
    {"monster_layered_spell", monster_layered_spell, "PcS", .holding = RA_HOLDS_IN_ONE_OR_TWO_HANDS, .block_size = 8},
    {"monster_large", monster_large, .block_size = 8},
    {"monster_multi", monster_multi, .parts = 9, .palette_by_file = TRUE, .block_size = 9},
    {"multi_new", multi_new, .parts = 4, .block_size = 9},
    {"monster_quadrant", monster_quadrant, .parts = 4, .block_size = 16},
    {"monster_large16", monster_large16, .block_size = 16},
    {"monster_ankheg", monster_ankheg, .below = "PDS", .mirrored_size = 9, .block_size = 8},
    {"ambient", ambient, .block_size = 8},
    {"ambient_static", ambient_static, .first_east = 8, .block_size = 8},
    {"town_static", town_static, .first_east = RA_FACINGS, .block_size = 16},
    {"flying", flying, .block_size = 9},
};

const RaKind *ra_kind_named(const char *name) {
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (g_ascii_strcasecmp(kinds[i].name, name) == 0)
      return &kinds[i];
  return NULL;
}

const RaCell *ra_kind_cell(const RaKind *kind, RaAction action, RaGrip grip) {
  const RaCell *found = NULL;
  for (const RaCell *cell = kind->cells; cell->suffix; cell++)
    if (cell->action == action && (cell->grip == grip || (cell->grip == RA_ANY_GRIP && !found)))
      found = cell;
  return found;
}
