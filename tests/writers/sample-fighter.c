/* A fighter and his sword, stored in false colours as the games' people are, and a table of gradients for them. */
#include <math.h>

#include "samples.h"

#define STEPS 10
#define CYCLES "0 1 2 3 4 5 6 7 8 9|10 11 12 13 14 15 16 17 18 19"

Colours false_colours(void) {
  static const guint32 lightest[] = {0xFFFFFFFF, 0xFFF6FFFF, 0xFFFF8080, 0xFFFFFF60,
                                     0xFFFF80FF, 0xFF8080FF, 0xFF80FF80};
  static const guint32 darkest[] = {0xFF202020, 0xFF003030, 0xFF400000, 0xFF404000, 0xFF400040, 0xFF000040, 0xFF004000};
  Colours colours = {{0xFF00FF00, 0xFFFF6597}};
  for (guint i = 0; i < G_N_ELEMENTS(lightest); i++)
    colours_ramp(&colours, 4 + 12 * i, 12, lightest[i], darkest[i]);
  return colours;
}

void draw_part(Image *image, double x, double y, double radius_x, double radius_y, guint gradient) {
  g_autofree Image *ball = image_new(image->width, image->height, 0, 0);
  image_ball(ball, x, y, radius_x, radius_y, 1, 8);
  for (gint i = 0; i < image->width * image->height; i++)
    if (ball->pixels[i])
      image->pixels[i] = (guint8)(4 + 12 * gradient + 10 - ball->pixels[i]);
}

/* Cycle 0 walks, and cycle 1 strikes. */
static double stride_at(int frame) {
  return frame < STEPS ? 5 * sin(2 * G_PI * frame / STEPS) : 4;
}

static double swing_at(int frame) {
  return frame < STEPS ? -0.7 + stride_at(frame) / 30 : -0.7 - 1.1 * sin(2 * G_PI * frame / STEPS);
}

GByteArray *sample_fighter(void) {
  GPtrArray *frames = images_new();
  for (int i = 0; i < 2 * STEPS; i++) {
    Image *image = image_new(48, 68, 22, 62);
    image_ellipse(image, 22, 62, 16, 4.5, INDEX_SHADOW);
    for (int side = -1; side <= 1; side += 2) {
      draw_part(image, 22 + side * stride_at(i) * 0.6, 48, 3.5, 11, MINOR);
      draw_part(image, 23 + side * stride_at(i), 59, 4.5, 4, LEATHER);
    }
    draw_part(image, 22, 38, 8.5, 8, MAJOR);
    draw_part(image, 22, 27, 8, 10, ARMOUR);
    draw_part(image, 22, 36, 8, 1.8, LEATHER);
    draw_part(image, 21, 10, 7, 7.5, HAIR);
    draw_part(image, 24, 12.5, 5, 5.5, SKIN);
    image_dot(image, 26, 11, INDEX_BLACK);
    for (int along = 0; along <= 12; along += 3)
      draw_part(image, 22 + along * cos(swing_at(i) + 1), 23 + along * sin(swing_at(i) + 1), 3, 3,
                along < 12 ? MAJOR : SKIN);
    draw_part(image, 21, 22, 4.5, 4, METAL);
    g_ptr_array_add(frames, image);
  }
  Colours colours = false_colours();
  return write_bamc(write_bam(frames, &colours, CYCLES, 0));
}

GByteArray *sample_sword(void) {
  GPtrArray *frames = images_new();
  for (int i = 0; i < 2 * STEPS; i++) {
    Image *image = image_new(64, 80, 22, 74);
    double swing = swing_at(i), x = 22 + 12 * cos(swing + 1), y = 35 + 12 * sin(swing + 1);
    for (int along = 3; along < 25; along++)
      image_ellipse(image, x + along * cos(swing), y + along * sin(swing), 1.3, 1.3, 5 + along % 3);
    for (int across = -4; across <= 4; across++)
      image_ellipse(image, x + 3 * cos(swing) - across * sin(swing), y + 3 * sin(swing) + across * cos(swing), 1, 1,
                    4 + 12 * MINOR + 3);
    g_ptr_array_add(frames, image);
  }
  Colours colours = false_colours();
  return write_bamc(write_bam(frames, &colours, CYCLES, 0));
}

/* Hues in turn, but for the rows that make the usual person, and the knight's red. */
GByteArray *sample_gradients(void) {
  static const guint32 usual[60] = {[0] = 0x8C5028,  [1] = 0xF03C32,  [12] = 0xFFC8A0, [23] = 0xB47846,
                                    [28] = 0xB4BEC8, [30] = 0xE6E6F0, [37] = 0xC8B478, [57] = 0x5A82E6};
  guint32 pixels[G_N_ELEMENTS(usual)][12];
  for (guint row = 0; row < G_N_ELEMENTS(usual); row++) {
    guint32 hue = 0;
    for (int part = 0; part < 3; part++)
      hue = hue << 8 | (guint32)(160 + 95 * cos(row * 0.4 + part * 2.1));
    Colours ramp;
    colours_ramp(&ramp, 0, 12, usual[row] ? usual[row] : hue, 0x101010);
    for (int i = 0; i < 12; i++)
      pixels[row][i] = ramp.colours[i];
  }
  return write_bmp(pixels[0], 12, G_N_ELEMENTS(usual), 24);
}
