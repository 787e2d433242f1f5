/* The sample film: a boat at sunset, to a tune. */
#include <math.h>

#include "samples.h"

#define WIDTH 320
#define HEIGHT 200
#define HORIZON 124
#define FRAMES 108
#define SOUNDS 104
#define SAMPLES_PER_NOTE 7700

enum { SKY = 0, SEA = 48, SUN = 64, HULL = 72, SAIL };

static Colours sunset_colours(guint dusk) {
  Colours colours = {{[HULL] = 0xFF281428, [SAIL] = 0xFFFFE6D2}};
  colours_ramp(&colours, SKY, 24, 0xFF28286E - dusk * 0x020203, 0xFFC85078 - dusk * 0x060202);
  colours_ramp(&colours, SKY + 24, 24, 0xFFC85078 - dusk * 0x060202, 0xFFFFBE64 - dusk * 0x000602);
  colours_ramp(&colours, SEA, 16, 0xFF784678 - dusk * 0x040202, 0xFF141E46);
  colours_ramp(&colours, SUN, 8, 0xFFFFAA50, 0xFFFFFAC8);
  return colours;
}

static Image *draw_frame(gint number) {
  Image *image = image_new(WIDTH, HEIGHT, 0, 0);
  double time = number / 17.89, boat = 40 + number * 1.3, deck = 146 + 1.5 * sin(3 * time);
  for (gint i = 0; i < WIDTH * HORIZON; i++)
    image->pixels[i] = (guint8)(SKY + i / WIDTH * 48 / HORIZON);
  image_ball(image, 210, 88 + number * 0.25, 27, 27, SUN, 8);
  for (gint y = HORIZON; y < HEIGHT; y++) {
    double depth = (double)(y - HORIZON) / (HEIGHT - HORIZON), ripple = sin(y * 1.3 + 4 * time);
    for (gint x = 0; x < WIDTH; x++) {
      double wave = sin(x * 0.05 / (0.3 + depth) + y * 2.1 + 2 * time);
      gboolean glitters = fabs(x - 210 + 9 * ripple) < (24 - 14 * depth) * (0.4 + 0.6 * sin(y * 2.0 - 3 * time));
      image_dot(image, x, y,
                glitters ? SUN + (guint)(5 * (1 - depth)) : SEA + (guint)(depth * 13) + (wave > 0.7 ? 0 : 2));
    }
  }
  image_triangle(image, (double[]){boat, deck - 3, boat + 1, deck - 50, boat + 24, deck - 3}, SAIL);
  image_triangle(image, (double[]){boat - 3, deck - 3, boat - 2, deck - 42, boat - 20, deck - 3}, SKY + 40);
  image_triangle(image, (double[]){boat - 25, deck, boat + 30, deck, boat - 17, deck + 8}, HULL);
  image_triangle(image, (double[]){boat + 30, deck, boat + 19, deck + 8, boat - 17, deck + 8}, HULL);
  return image;
}

static void put_tune(GByteArray *film, gint block) {
  static const gint semitones[] = {0, 4, 7, 12, 9, 7, 4, 7, 2, 5, 9, 14, 12, 7, 4, 0};
  guint8 sound[SPIDY_SOUND_SIZE];
  for (gint i = 0; i < SPIDY_SOUND_SIZE; i++) {
    gint at = block * SPIDY_SOUND_SIZE + i, note = MIN(at / SAMPLES_PER_NOTE, (gint)G_N_ELEMENTS(semitones) - 1);
    double time = (at - note * SAMPLES_PER_NOTE) / 22050.0,
           phase = 2 * G_PI * 330 * exp2(semitones[note] / 12.0) * time;
    sound[i] = (guint8)lround(64 * MIN(time * 200, 1) * exp(-9 * time) * (sin(phase) + 0.3 * sin(2 * phase)));
  }
  spidy_put_sound(film, sound);
}

GByteArray *sample_sunset(void) {
  GByteArray *film = spidy_begin(SPIDY_RLE2 | SPIDY_LZSS, FRAMES, WIDTH, HEIGHT, 1);
  g_autofree Image *previous = NULL;
  for (gint number = 0; number < FRAMES; number++) {
    Colours colours = sunset_colours(number / 12);
    if (number % 12 == 0)
      spidy_put_palette(film, &colours, 2);
    if (number * SOUNDS / FRAMES < (number + 1) * SOUNDS / FRAMES)
      put_tune(film, number * SOUNDS / FRAMES);
    Image *frame = draw_frame(number);
    spidy_put_frame(film, frame, previous, 80);
    g_free(previous);
    previous = frame;
  }
  return film;
}
