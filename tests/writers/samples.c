#include "samples.h"

#include <math.h>

const Sample samples[] = {
    {"slime.bam", sample_slime},
    {"orb.bam", sample_orb},
    {"MOS0001.PVRZ", sample_orb_page},
    {"sunset.ani", sample_sunset},
    {"butterflies.abk", sample_butterflies},
    {"paths.abk", sample_paths},
    {"cat.anm", sample_cat_script},
    {"cat.hg3", sample_cat_images},
    {"monsters.amb", sample_monsters},
    {"meadow.amos", sample_meadow},
    {0},
};

static void draw_eyes(Image *image, double x, double y, double apart, double size, double glance, guint white,
                      guint pupil) {
  for (int side = -1; side <= 1; side += 2) {
    image_ellipse(image, x + side * apart, y, size, size * 1.25, white);
    image_ellipse(image, x + side * apart + glance, y + 0.5, size / 2, size * 0.7, pupil);
  }
}

/* Cycle 0 hops, and cycle 1 looks about. */
GByteArray *sample_slime(void) {
  enum { SHADOW = 1, WHITE, DARK, BODY };
  Colours colours = {{0xFF00FF00, 0xFF203038, 0xFFFFFFFF, 0xFF102030}};
  colours_ramp(&colours, BODY, 8, 0xFF14648C, 0xFFA0F0E6);
  GPtrArray *frames = images_new();
  for (int i = 0; i < 24; i++) {
    double turn = G_PI * i / 6, lift = i < 12 ? MAX(0, sin(turn / 2 * 1.3 - 0.5)) * 22 : 0;
    double squash = i < 12 ? 0.2 * cos(turn) : 0.05 * sin(2 * turn), radius_y = 14 * (1 - squash),
           y = 54 - radius_y - lift;
    Image *image = image_new(52, 60, 26, 54);
    image_ellipse(image, 26, 54, 20 - lift / 3, 4.5 - lift / 14, SHADOW);
    image_ball(image, 26, y, 18 * (1 + squash), radius_y, BODY, 8);
    draw_eyes(image, 26, y - 2, 6.5, 3.4, i < 12 ? 0 : 1.6 * sin(turn), WHITE, DARK);
    image_ellipse(image, 26, y + 6, 3, 1 + lift / 14, DARK);
    g_ptr_array_add(frames, image);
  }
  return write_bamc(write_bam(
      frames, &colours,
      "0 1 2 3 4 5 6 7 8 9 10 11 0 1 2 3 4 5 6 7 8 9 10 11|12 13 14 15 15 15 16 17 18 19 20 21 21 21 22 23", 0));
}

#define ORB_SIDE 64
#define ORB_FRAMES 16

GByteArray *sample_orb(void) {
  BamBlock blocks[ORB_FRAMES];
  for (guint i = 0; i < ORB_FRAMES; i++)
    blocks[i] = (BamBlock){1, 0, i * ORB_SIDE, ORB_SIDE, ORB_SIDE, 0, 0};
  return write_bam_v2(ORB_SIDE, ORB_SIDE, ORB_FRAMES, blocks, 1);
}

GByteArray *sample_orb_page(void) {
  Colours colours;
  colours_ramp(&colours, 0, 160, 0x00C81E64, 0xFFFF8C28);
  colours_ramp(&colours, 160, 96, 0xFFFF8C28, 0xFFFFFFDC);
  Image *page = image_new(ORB_SIDE, ORB_SIDE * ORB_FRAMES, 0, 0);
  for (gint i = 0; i < page->width * page->height; i++) {
    gint column = i % ORB_SIDE, row = i / ORB_SIDE % ORB_SIDE, frame = i / (ORB_SIDE * ORB_SIDE);
    double x = column - 31.5, y = row - 31.5, radius = hypot(x, y) / 31;
    double glow =
        (1 - radius) * (1.3 + 0.7 * radius * sin(3 * atan2(y, x) + 7 * radius - 2 * G_PI * frame / ORB_FRAMES));
    page->pixels[i] = (guint8)CLAMP(glow * 255, 0, 255);
  }
  return write_pvrz(11, ORB_SIDE, ORB_SIDE * ORB_FRAMES, pack_bc3(page, &colours));
}

static Image *butterfly(double spread, guint wing) {
  Image *image = image_new(32, 24, 16, 12);
  for (int side = -1; side <= 1; side += 2) {
    image_ball(image, 16 + side * 5.5 * spread, 16, 5.5 * spread, 5, wing, 3);
    image_ball(image, 16 + side * 7.5 * spread, 8, 7.5 * spread, 6.5, wing, 4);
    image_ellipse(image, 16 + side * 10 * spread, 7, 2 * spread, 2, 1);
  }
  image_ellipse(image, 16, 12, 1.5, 8, 2);
  return image;
}

static Colours butterfly_colours(void) {
  Colours colours = {{0, 0xFFFFFFFF, 0xFF886655}};
  colours_ramp(&colours, 4, 4, 0xFFCC4400, 0xFFFFDD44);
  colours_ramp(&colours, 8, 4, 0xFF2244CC, 0xFF88EEFF);
  colours_ramp(&colours, 12, 4, 0xFFAA2288, 0xFFFFAADD);
  return colours;
}

GByteArray *sample_butterflies(void) {
  Colours colours = butterfly_colours();
  GPtrArray *images = images_new();
  for (guint i = 0; i < 9; i++)
    g_ptr_array_add(images, butterfly(1 - 0.33 * (i % 3), 4 + i / 3 * 4));
  const char *const programs[] = {
      "Anim 0,(1,4)(2,2)(3,2)(2,2)~L: Move 60,-30,40; Move 60,40,50; Move -50,30,50; Move -70,-40,60; Jump L",
      "Let X=110; Let Y=-20; Anim 0,(4,2)(5,2)(6,2)(5,2)~L: Move -45,55,50; Move -55,-45,50; Move 100,-10,100; Jump L",
      "Let X=20; Let Y=40; Anim 0,(9,3)(8,2)(7,3)(8,2)~L: Move 40,-60,60; Move 40,50,60; Move -80,10,80; Jump L", NULL};
  return write_bank_set(write_sprite_bank("AmSp", images, 4, &colours), write_amal_bank(NULL, 0, programs), NULL);
}

/* A program that loads the butterflies, and lets them fly over its own picture. */
GByteArray *sample_meadow(void) {
  enum { SKY = 16, GRASS = 24, SUN = 7 };
  Colours colours = butterfly_colours();
  colours_ramp(&colours, SKY, 8, 0xFF4488DD, 0xFFBBEEFF);
  colours_ramp(&colours, GRASS, 8, 0xFF66BB44, 0xFF115522);
  Image *image = image_new(320, 200, 0, 0);
  for (gint i = 0; i < 320 * 200; i++) {
    gint x = i % 320, y = i / 320, depth = y - (gint)(125 + 14 * sin(x * 0.02));
    image->pixels[i] = (guint8)(depth < 0 ? SKY + y / 18 : GRASS + depth / 12);
  }
  image_ellipse(image, 262, 38, 17, 17, SUN);
  for (gint i = 0; i < 30; i++)
    image_ellipse(image, i * 73 % 320, 148 + i * 29 % 48, 2, 2, i % 2 ? 1 : 15);
  return write_amos_basic("Load \"Samples:Butterflies.Abk\" : Unpack 4 To 0\n"
                          "For i = 0 To 2\n"
                          "Bob i , 50 + 70 * i , 110 - 25 * i , 1 : Channel i To Bob i\n"
                          "a$ = \"Anim 0,(\" + Str$ ( 3 * i + 1 ) + \",4)(\" + Str$ ( 3 * i + 3 ) + \",4);\"\n"
                          "Amal i , a$ + \"L: Move 60,\" + Str$ ( 40 * i - 40 ) + \",64; Move -60,\" + Str$ ( 40 - 40 "
                          "* i ) + \",64; Jump L\"\n"
                          "Next\n"
                          "AmalOn : Do",
                          write_bank_set(write_pacpic(image, 5, &colours, 32, 0), NULL));
}

static double curve(gsize shape, gsize axis, double turn) {
  if (shape == 0)
    return axis == 0 ? 80 * pow(sin(turn), 3)
                     : -65 * cos(turn) + 25 * cos(2 * turn) + 10 * cos(3 * turn) + 5 * cos(4 * turn);
  return 75 * sin(5 * turn / 2) * (axis == 0 ? cos(turn / 2) : sin(turn / 2));
}

GByteArray *sample_paths(void) {
  enum { STEPS = 150 };
  char lists[2][2][STEPS + 1] = {0};
  for (gsize i = 0; i < (gsize)4 * STEPS; i++) {
    gsize shape = i / STEPS / 2, axis = i / STEPS % 2, step = i % STEPS;
    long move = lround(curve(shape, axis, 2 * G_PI * (double)(step + 1) / STEPS)) -
                lround(curve(shape, axis, 2 * G_PI * (double)step / STEPS));
    lists[shape][axis][step] = (char)(move ? move & 127 : 128);
  }
  const AmalMovement movements[] = {
      {"Heart", 1, lists[0][0], lists[0][1]}, {"Flower", 1, lists[1][0], lists[1][1]}, {0}};
  return write_amal_bank(movements, G_N_ELEMENTS(movements), NULL);
}

GByteArray *sample_cat_script(void) {
  return write_anm("0 50; 1 3; 2 5; 1 3; 0 30; set 0 2; loop 0 12; pos 0 -2; wait 6; pos 0 0; wait 6; jump 6; 1 3; 2 "
                   "24; 1 3; jump 0");
}

GByteArray *sample_cat_images(void) {
  enum { PINK = 1, DARK, IRIS, CREAM, FUR };
  Colours colours = {{0, 0xFFF08CA0, 0xFF32201E, 0xFFA0DC64, 0xFFFFF0DC}};
  colours_ramp(&colours, FUR, 24, 0xFFB45A1E, 0xFFFFC878);
  GPtrArray *images = images_new();
  for (int i = 0; i < 3; i++) {
    Image *image = image_new(104, 92, 52, 46);
    for (int side = -1; side <= 1; side += 2) {
      image_triangle(image, (double[]){52 + side * 42, 46, 52 + side * 40, 3, 52 + side * 8, 24}, FUR + 12);
      image_triangle(image, (double[]){52 + side * 37, 40, 52 + side * 36, 12, 52 + side * 17, 26}, PINK);
    }
    image_ball(image, 52, 54, 44, 35, FUR, 24);
    for (int side = -1; side <= 1; side += 2) {
      double open = 9 - 4 * i;
      image_ellipse(image, 52 + side * 19, 49 + i, 9, open + 0.5, DARK);
      image_ellipse(image, 52 + side * 19, 49 + i, 7.5, open - 0.9, IRIS);
      image_ellipse(image, 52 + side * 19, 49 + i, 2.5, open - 0.8, DARK);
      image_ellipse(image, 52 + side * 7, 68, 9, 7, CREAM);
      for (int whisker = -1; whisker <= 1; whisker++)
        image_triangle(image,
                       (double[]){52 + side * 17, 67 + whisker * 2, 52 + side * 17, 68.6 + whisker * 2, 52 + side * 58,
                                  67 + whisker * 9},
                       CREAM);
    }
    image_triangle(image, (double[]){46, 59, 58, 59, 52, 66}, PINK);
    g_ptr_array_add(images, image);
  }
  return write_hg3(images, NULL, &colours, HG3_32);
}

/* The indices are those of the game's combat palette. */
static Image *monster(gboolean bat, double size, double turn) {
  enum { RED = 1, GREY, SLATE = 4, YELLOW, ORANGE, BROWN, BLUE = 12, WHITE = 15 };
  Image *image = image_new(bat ? 64 : 48, 56, 0, 0);
  double x = image->width / 2.0, y = 54 - 28 * size + 2 * size * sin(turn);
  for (int side = -1; side <= 1; side += 2) {
    if (bat) {
      image_triangle(image,
                     (double[]){x, y - 6 * size, x + side * 31 * size, y - 18 * size * cos(turn), x + side * 12 * size,
                                y + 12 * size},
                     BROWN);
      image_triangle(image, (double[]){x, y, x + side * 9 * size, y - 17 * size, x + side * 10 * size, y}, ORANGE);
    } else {
      image_ellipse(image, x + side * 17 * size, y + 3 * size * sin(turn + side), 5 * size, 3 * size, GREY);
      for (int fold = 1; fold <= 2; fold++)
        image_ellipse(image, x + side * (7 * fold - 3) * size, y + (8 + 2 * sin(turn + 2 * side * fold)) * size,
                      4.5 * size, 13 * size, fold == 1 ? WHITE : GREY);
    }
  }
  image_ellipse(image, x, y - (bat ? 0 : 6 * size), (bat ? 10 : 15) * size, (bat ? 11 : 16) * size,
                bat ? ORANGE : WHITE);
  draw_eyes(image, x, y - (bat ? 2 : 8) * size, 5 * size, 3 * size, sin(turn), bat ? YELLOW : SLATE, bat ? RED : BLUE);
  return image;
}

/* As in the game: far, at middle distance, and near. */
GByteArray *sample_monsters(void) {
  GPtrArray *frames[] = {images_new(), images_new()};
  for (int i = 0; i < 14; i++)
    for (int kind = 0; kind < 2; kind++)
      g_ptr_array_add(frames[kind], monster(kind == 0, i < 3 ? 0.45 : i < 6 ? 0.7 : 1, G_PI * i / 2));
  return write_amber_table("AMPC", FALSE, amber_monster(frames[0]), amber_monster(frames[1]), NULL);
}

void save_sample_ambermoon(const char *folder) {
  const Colours colours = {
      {0, 0xC02020, 0x909090, 0, 0x305050, 0xF0E060, 0xC07030, 0x804020, 0x60B040, [12] = 0x3070A0, [15] = 0xF0F0F0}};
  GPtrArray *frames[] = {images_new(), images_new()};
  for (int i = 0; i < 6; i++)
    for (int kind = 0; kind < 2; kind++)
      g_ptr_array_add(frames[kind], monster(kind == 0, i < 3 ? 0.7 : 0.5 + 0.1 * i, G_PI * i / 2));
  const char *actions = "0 1 2<|0 3 4 5 5 3";
  bytes_save(
      write_amber_table("AMNP", FALSE, ambermoon_frames(frames[0], 5, 0), ambermoon_frames(frames[1], 5, 0), NULL),
      folder, "Monster_gfx.amb");
  bytes_save(write_amber_table("AMPC", FALSE, ambermoon_monster("CAVE BAT", 1, 64, 56, actions, 0, 0),
                               ambermoon_monster("SWAMP BAT", 1, 64, 56, actions, 6, 8),
                               ambermoon_monster("GHOST", 2, 48, 56, actions, 0, 0), NULL),
             folder, "Monster_char.amb");
  bytes_save(ambermoon_palettes(&colours), folder, "Palettes.amb");
}
