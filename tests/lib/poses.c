/* From an action, a facing and equipment to files and a cycle. */
#include "infinity/creature/ini.h"
#include "infinity/creature/pose.h"
#include "support.h"

enum { S, SSW, SW, WSW, W, N = 8, NNE, NE, ENE, E, SSE = 15 };

static const char *folder;
static RaAnimation animation;
static RaEquipment equipment;

static void set_up(const char *kind, const char *keys, const char *files) {
  folder = folder_with(files);
  RaSource *source =
      opening(write_animation_ini(0x7000, kind, later(g_strconcat("resref=X\n", keys, NULL))), NULL)->source;
  g_assert_true(ra_ini_read(source->bytes, source, &animation, NULL));
  equipment = (RaEquipment){0};
  scratch_file(folder, "sword.itm", write_itm(&(Item){"S1", .is_melee = TRUE}));
  scratch_file(folder, "axe.itm", write_itm(&(Item){"AX", .is_melee = TRUE}));
  scratch_file(folder, "staff.itm", write_itm(&(Item){"QS", .is_two_handed = TRUE}));
  scratch_file(folder, "bow.itm", write_itm(&(Item){"BW", .category = 15}));
  scratch_file(folder, "shield.itm", write_itm(&(Item){"D1"}));
  scratch_file(folder, "helmet.itm", write_itm(&(Item){"H1"}));
  scratch_file(folder, "plate.itm", write_itm(&(Item){"4A"}));
}

static void equip(Creature creature) {
  RaSource *source = opening(write_cre(&creature), folder)->source;
  ra_equipment_read(source->bytes, source, &equipment);
  g_assert_null(source->damage.first);
}

/* The files from the bottom up, the cycle, and whether it is mirrored. */
static const char *pose(RaAction action, guint facing) {
  RaPose found;
  if (!ra_pose_find(&animation, &equipment, action, facing, opening(BYTES(" "), folder)->source, &found))
    return "none";
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < found.layer_count; i++)
    g_string_append_printf(text, "%s ", found.layers[i].stem);
  g_string_append_printf(text, "%u%s", found.cycle, found.is_mirrored ? " mirrored" : "");
  return later(g_string_free(text, FALSE));
}

TEST(nine_facings_are_mirrored_and_the_first_suffix_that_exists_counts) {
  set_up("monster", "", "XG1 XG12 XG12E");
  g_assert_cmpstr(pose(RA_STAND, N), ==, "XG12 26");
  g_assert_cmpstr(pose(RA_STAND, NNE), ==, "XG12 25 mirrored");
  g_assert_cmpstr(pose(RA_DIE, SSE), ==, "XG1 37 mirrored");
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "none");
  g_assert_cmpstr(pose(RA_HIDE, S), ==, "none");
}

TEST(eight_facings_have_their_east_in_another_file_or_mirrored) {
  set_up("monster_old", "", "XG1 XG1E XG2");
  g_assert_cmpstr(pose(RA_READY, NNE), ==, "XG1 12");
  g_assert_cmpstr(pose(RA_READY, ENE), ==, "XG1E 13");
  g_assert_cmpstr(pose(RA_ATTACK, NNE), ==, "XG2 4");
  g_assert_cmpstr(pose(RA_ATTACK, ENE), ==, "XG2 3 mirrored");
}

TEST(sixteen_facings_have_the_ninth_in_the_first_file) {
  set_up("monster_large16", "", "XG1 XG1E XG2");
  g_assert_cmpstr(pose(RA_WALK, NNE), ==, "XG1 9");
  g_assert_cmpstr(pose(RA_WALK, NE), ==, "XG1E 10");
  g_assert_cmpstr(pose(RA_READY, NNE), ==, "XG2 23 mirrored");
}

TEST(four_kinds_turn_in_their_own_ways) {
  set_up("town_static", "", "X");
  g_assert_cmpstr(pose(RA_STAND, SSE), ==, "X 31");
  set_up("ambient_static", "", "XG1 XG1E");
  g_assert_cmpstr(pose(RA_STAND, N), ==, "XG1E 12");
  set_up("monster_ankheg", "", "XG1 XDG1 XG3 XG3E XDG3 XDG3E");
  g_assert_cmpstr(pose(RA_STAND, ENE), ==, "XDG1 XG1 32 mirrored");
  g_assert_cmpstr(pose(RA_SHOOT, ENE), ==, "XDG3E XG3E 13");
  set_up("character_old", "", "X1G1 X1G1E X1W2 X1W2E CSHDW2");
  g_assert_cmpstr(pose(RA_WALK, WSW), ==, "CSHDW2 X1W2 1");
  g_assert_cmpstr(pose(RA_WALK, E), ==, "X1G1E 6");
}

TEST(parts_are_joined_in_order_and_a_missing_one_is_left_out) {
  set_up("monster_multi", "", "X3104 X3204 X3904 XG11 XG12");
  g_assert_cmpstr(pose(RA_ATTACK, E), ==, "X3104 X3204 X3904 4 mirrored");
  g_assert_cmpstr(pose(RA_WALK, SW), ==, "XG11 XG12 2");
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "none");
}

TEST(equipment_is_in_order_by_the_stored_facing) {
  set_up("character_old", "height_code=W\nheight_code_helmet=V\nequip_helmet=1", "X1G1 X1G1E WS1G1 WS1G1E WD1G1 VH1G1");
  equip((Creature){.slots = {"helmet", NULL, "shield", [SLOT_WEAPON] = "sword"}});
  g_assert_cmpstr(pose(RA_READY, WSW), ==, "X1G1 VH1G1 WD1G1 WS1G1 9");
  g_assert_cmpstr(pose(RA_READY, W), ==, "WS1G1 X1G1 VH1G1 WD1G1 10");
  g_assert_cmpstr(pose(RA_READY, NNE), ==, "WD1G1 WS1G1 X1G1 VH1G1 12");
  g_assert_cmpstr(pose(RA_READY, E), ==, "WD1G1 X1G1E VH1G1 WS1G1E 14");
  animation.hides_weapons = TRUE;
  animation.draws_helmet = FALSE;
  g_assert_cmpstr(pose(RA_READY, S), ==, "X1G1 8");
}

TEST(the_grip_chooses_the_attack) {
  set_up("character", "height_code=W", "X1A1 X1A2 X1A7 X1SA WS1A7 WAXOA7 WD1A2 WQSA2");
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "X1A1 0");
  equip((Creature){.slots = {[SLOT_SHIELD] = "axe", [SLOT_WEAPON] = "sword"}});
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "X1A7 WAXOA7 WS1A7 0");
  equip((Creature){.slots = {[SLOT_SHIELD] = "shield", [SLOT_WEAPON] = "sword", "staff"}, .selected_weapon = 1});
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "X1A2 WQSA2 0");
  equip((Creature){.slots = {[SLOT_WEAPON + 2] = "bow"}, .selected_weapon = 1000, .version = "V9.0"});
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "X1SA 0");
  g_assert_cmpstr(pose(RA_ATTACK2, S), ==, "none");
  equip((Creature){.slots = {[11] = "sword", "axe"}, .version = "V2.2"});
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "X1A7 WAXOA7 WS1A7 0");
}

TEST(in_icewind_dale_ii_the_selected_weapon_counts_shields_too) {
  set_up("character", "", "X1A1 X1SA");
  Creature archer = {.slots = {[9] = "sword", [11] = "bow"}, .version = "V2.2"};
  const char *const wanted[] = {"X1A1 0", "X1A1 0", "X1SA 0", "X1SA 0", "X1A1 0"};
  for (archer.selected_weapon = 0; archer.selected_weapon < G_N_ELEMENTS(wanted); archer.selected_weapon++) {
    equip(archer);
    g_assert_cmpstr(pose(RA_ATTACK, S), ==, wanted[archer.selected_weapon]);
  }
}

TEST(monsters_name_their_weapons_in_two_ways) {
  set_up("monster", "", "XG1 XG11 XG1S1");
  equip((Creature){.slots = {[SLOT_WEAPON] = "sword"}});
  g_assert_cmpstr(pose(RA_WALK, W), ==, "XG11 XG1S1 4");
  set_up("monster_layered", "", "XG2 XBG2");
  equip((Creature){.slots = {[SLOT_WEAPON] = "bow"}});
  g_assert_cmpstr(pose(RA_ATTACK, W), ==, "XBG2 XG2 18");
}

TEST(armour_falls_back_to_the_other_letter_and_then_to_lower_levels) {
  set_up("character", "armor_max_code=4\nresref_armor_base=B\nresref_armor_specific=F",
         "F4G1 B4G1 B4A1 F3A1 B2CA F2CA");
  equip((Creature){.slots = {[SLOT_ARMOUR] = "plate"}});
  g_assert_cmpstr(pose(RA_READY, S), ==, "F4G1 9");
  g_assert_cmpstr(pose(RA_ATTACK, S), ==, "B4A1 0");
  g_assert_cmpstr(pose(RA_CAST, S), ==, "B2CA 9");
}
