#include "samples.h"

void save_sample_game(const char *folder) {
  const Resource resources[] = {{"SLIME", TYPE_BAM, 0, 0},
                                {"ORB", TYPE_BAM, 1, 0},
                                {"MOS0001", TYPE_PVRZ, 1, 1},
                                {"FIGHTER", TYPE_BAM, 0, 1},
                                {"SWORD", TYPE_BAM, 0, 2},
                                {"RANGES12", TYPE_BMP, 0, 3},
                                {0}};
  bytes_save(write_key((const char *[]){"data\\Creature.bif", "data\\Spells.bif", NULL}, resources, FALSE), folder,
             "chitin.key");
  bytes_save(bif_in_blocks(write_bif((GByteArray *[]){sample_slime(), sample_fighter(), sample_sword(),
                                                      sample_gradients(), NULL}),
                           8192),
             folder, "data/creature.bif");
  bytes_save(write_bif((GByteArray *[]){sample_orb(), sample_orb_page(), NULL}), folder, "data/spells.bif");
}
