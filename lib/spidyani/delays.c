/* How late the sound starts in the game's films, as the Open Imperium Galactica project found it. */
#include "spidyani/header.h"

static const struct {
  const char *name;
  guint8 frames[2]; /* English, Hungarian */
} delays[] = {
    {"1GO.ANI", {50, 50}},      {"2GO.ANI", {31, 31}},      {"3GO.ANI", {17, 17}},      {"BLOCK1.ANI", {18, 18}},
    {"BLOCK23.ANI", {2, 2}},    {"DIGI003.ANI", {2, 2}},    {"DIGI004.ANI", {2, 2}},    {"DIGI005.ANI", {2, 2}},
    {"DIGI006.ANI", {2, 2}},    {"DIGI007.ANI", {2, 2}},    {"DIGI008.ANI", {13, 13}},  {"DIGI009.ANI", {23, 23}},
    {"DIGI012.ANI", {22, 22}},  {"DIGI013.ANI", {2, 44}},   {"DIGI014.ANI", {19, 13}},  {"DIGI016.ANI", {20, 20}},
    {"DIGI017.ANI", {2, 22}},   {"DIGI018.ANI", {8, 8}},    {"DIGI019.ANI", {34, 34}},  {"DIGI022.ANI", {2, 2}},
    {"DIGI023.ANI", {2, 2}},    {"DIGI024.ANI", {2, 2}},    {"DIGI025.ANI", {18, 18}},  {"DIGI026.ANI", {2, 2}},
    {"DIGI026_.ANI", {12, 12}}, {"DIGI027.ANI", {22, 22}},  {"DIGI028B.ANI", {20, 20}}, {"DIGI028D.ANI", {7, 22}},
    {"DIGI028E.ANI", {2, 2}},   {"DIGI028F.ANI", {20, 20}}, {"DIGI029.ANI", {24, 18}},  {"DIGI030.ANI", {26, 21}},
    {"DIGI031.ANI", {19, 19}},  {"DIGI033.ANI", {11, 11}},  {"DIGI034.ANI", {13, 13}},  {"DIGI035.ANI", {20, 30}},
    {"DIGI036.ANI", {32, 32}},  {"DIGI037.ANI", {13, 13}},  {"DIGI038.ANI", {22, 22}},  {"DIGI039.ANI", {31, 31}},
    {"DIGI040.ANI", {3, 20}},   {"DIGI041.ANI", {15, 15}},  {"DIGI042.ANI", {21, 17}},  {"DIGI043.ANI", {7, 3}},
    {"DIGI044.ANI", {3, 3}},    {"DIGI045.ANI", {21, 14}},  {"DIGI046.ANI", {25, 25}},  {"DIGI047.ANI", {15, 14}},
    {"DIGI047B.ANI", {20, 28}}, {"DIGI048.ANI", {10, 38}},  {"DIGI050.ANI", {20, 20}},  {"DIGI051.ANI", {21, 21}},
    {"DIGI052.ANI", {64, 64}},  {"DIGI053.ANI", {26, 20}},  {"DIGI054.ANI", {40, 40}},  {"DIGI055.ANI", {27, 27}},
    {"DIGI056.ANI", {16, 16}},  {"DIGI060A.ANI", {2, 2}},   {"DIGI060B.ANI", {10, 10}}, {"DIGI060C.ANI", {2, 2}},
    {"DIGI060D.ANI", {10, 12}}, {"DIGI060E.ANI", {38, 40}}, {"DIGI060F.ANI", {2, 2}},   {"DIGI061.ANI", {7, 7}},
    {"DIGI062.ANI", {13, 13}},  {"DIGI063.ANI", {2, 2}},    {"DIGI064.ANI", {7, 7}},    {"DIGI065.ANI", {6, 6}},
    {"DIGI066.ANI", {6, 6}},    {"DIGI067.ANI", {25, 25}},  {"DIGI068.ANI", {11, 63}},  {"DIGI069.ANI", {28, 28}},
    {"DIGI070.ANI", {20, 20}},  {"DIGI071.ANI", {52, 52}},  {"DIGI072.ANI", {16, 16}},  {"DIGI073.ANI", {33, 33}},
    {"DIGI095.ANI", {2, 2}},    {"DIGI096.ANI", {3, 3}},    {"DIGI096_.ANI", {9, 9}},   {"DIGI097.ANI", {32, 24}},
    {"DIGI098.ANI", {6, 6}},    {"DIGI099.ANI", {2, 2}},    {"DIGI100.ANI", {22, 18}},  {"DIGI101.ANI", {4, 18}},
    {"DIGI101X.ANI", {15, 24}}, {"DIGI103.ANI", {2, 2}},    {"DIGI104.ANI", {29, 29}},  {"DIGI141.ANI", {14, 11}},
    {"DIGI150.ANI", {24, 24}},  {"DIGI151.ANI", {2, 22}},   {"DIGI152.ANI", {3, 29}},   {"DIGI153.ANI", {2, 2}},
    {"DIGI154.ANI", {29, 22}},  {"DIGI155.ANI", {32, 32}},  {"DIGI206.ANI", {35, 36}},  {"ZIZEG.ANI", {2, 2}},
};

guint ra_spidy_known_delay(const char *name, guint language) {
  if (!name || language < 1 || language > 2)
    return 0;
  for (gsize i = 0; i < G_N_ELEMENTS(delays); i++)
    if (g_ascii_strcasecmp(name, delays[i].name) == 0)
      return delays[i].frames[language - 1];
  return 0;
}
