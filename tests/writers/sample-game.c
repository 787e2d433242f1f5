#include "samples.h"

enum { KNIGHT_NAME, SWORD_NAME, SPELL_NAME };

static GByteArray *records(void) {
  const Creature knight = {
      0x6100, KNIGHT_NAME, NO_TEXT, {[SLOT_WEAPON] = "SWORD"}, .gradients = {30, 37, 1, 12, 23, 28, 0}};
  const Item sword = {"S1", SWORD_NAME, NO_TEXT, .is_melee = TRUE, .drawing = "SWORD", .worn = {{7, 57, 0x11}}};
  return write_bif((GByteArray *[]){write_cre(&knight), write_itm(&sword), write_spl(SPELL_NAME, NULL, NULL, "ORB", 0),
                                    write_animation_ini(0x6000, "character", "resref=CKNF\r\nheight_code=WQL"),
                                    BYTES("IDS V1.0\r\n0x6100 FIGHTER_OF_BALLS\r\n"), sample_knight(FALSE, FALSE),
                                    sample_knight(FALSE, TRUE), sample_knight(TRUE, FALSE), sample_knight(TRUE, TRUE),
                                    NULL});
}

void save_sample_game(const char *folder) {
  const Resource resources[] = {{"SLIME", TYPE_BAM, 0, 0},   {"FIGHTER", TYPE_BAM, 0, 1},
                                {"SWORD", TYPE_BAM, 0, 2},   {"RANGES12", TYPE_BMP, 0, 3},
                                {"ORB", TYPE_BAM, 1, 0},     {"MOS0001", TYPE_PVRZ, 1, 1},
                                {"KNIGHT", TYPE_CRE, 2, 0},  {"SWORD", TYPE_ITM, 2, 1},
                                {"SPORB", TYPE_SPL, 2, 2},   {"6100", TYPE_INI, 2, 3},
                                {"ANIMATE", TYPE_IDS, 2, 4}, {"CKNF1G1", TYPE_BAM, 2, 5},
                                {"CKNF1A1", TYPE_BAM, 2, 6}, {"WQLS1G1", TYPE_BAM, 2, 7},
                                {"WQLS1A1", TYPE_BAM, 2, 8}, {0}};
  bytes_save(
      write_key((const char *[]){"data\\Creature.bif", "data\\Spells.bif", "data\\Knight.bif", NULL}, resources, FALSE),
      folder, "chitin.key");
  bytes_save(bif_in_blocks(write_bif((GByteArray *[]){sample_slime(), sample_fighter(), sample_sword(),
                                                      sample_gradients(), NULL}),
                           8192),
             folder, "data/creature.bif");
  bytes_save(write_bif((GByteArray *[]){sample_orb(), sample_orb_page(), NULL}), folder, "data/spells.bif");
  bytes_save(records(), folder, "data/knight.bif");
  bytes_save(write_tlk((const char *[]){"Red Knight", "Long Sword", "Orb of Light", NULL}), folder,
             "lang/en_US/dialog.tlk");
}
