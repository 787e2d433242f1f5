/* Writes the benchmark's own inputs into a folder. */
#include <math.h>

#include "samples.h"

/* Dithered, moving footage, which packs about as badly as a film's. */
static Image *footage(GRand *random, gint number) {
  Image *image = image_new(640, 480, 0, 0);
  for (gint i = 0; i < 640 * 480; i++) {
    gint x = i % 640, y = i / 640;
    double wave = sin(x * 0.011 + number * 0.2) + sin(y * 0.017 - number * 0.1) + sin((x + y) * 0.006);
    image->pixels[i] = (guint8)(x < 40 ? 0 : 128 + 18 * wave + g_rand_double(random) * 0.6);
  }
  return image;
}

/* `second_frame` gets the offset at which that starts. */
static GByteArray *film(GRand *random, guint *second_frame) {
  Colours colours = colours_plain();
  GByteArray *out = spidy_begin(SPIDY_RLE2 | SPIDY_LZSS, 72, 640, 480, 1);
  spidy_put_palette(out, &colours, 2);
  g_autofree Image *previous = NULL;
  for (gint number = 0; number < 72; number++) {
    guint8 sound[SPIDY_SOUND_SIZE];
    for (gint i = 0; i < SPIDY_SOUND_SIZE; i++)
      sound[i] = (guint8)lround(50 * sin(i * 2 * G_PI * 25 / SPIDY_SOUND_SIZE));
    if (number < 70)
      spidy_put_sound(out, sound);
    Image *frame = footage(random, number);
    spidy_put_frame(out, frame, previous, 96);
    g_free(previous);
    previous = frame;
    *second_frame = number == 0 ? out->len : *second_frame;
  }
  return out;
}

/* A textured figure that fills about half of its frames. */
static GByteArray *creature(GRand *random, guint frames, gint side) {
  Colours colours = colours_plain();
  GPtrArray *images = images_new();
  for (guint i = 0; i < frames; i++) {
    double turn = i * 0.4, middle = side / 2.0;
    Image *image = image_new(side, side, (gint)(middle + (frames > 8 ? middle * sin(i * 0.03) : 0)),
                             (gint)(middle + (frames > 8 ? middle * cos(i * 0.05) : 0)));
    image_ball(image, middle, middle, middle * (0.8 + 0.15 * sin(turn)), middle * (0.8 + 0.15 * cos(turn)), 2, 40);
    for (gint at = 0; at < side * side; at++)
      image->pixels[at] += (guint8)(image->pixels[at] ? g_rand_int_range(random, 0, 8) : 0);
    g_ptr_array_add(images, image);
  }
  return write_bamc(write_bam(images, &colours, "|", 0));
}

int main(int argc, char **argv) {
  if (argc != 2) {
    g_printerr("usage: make-inputs FOLDER\n");
    return 2;
  }
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  guint second_frame = 0;
  GByteArray *whole = film(random, &second_frame);
  bytes_save(bytes_new(whole->data, second_frame), argv[1], "first.ani");
  bytes_save(bytes_new(whole->data + second_frame, whole->len - second_frame), argv[1], "later.blocks");
  bytes_save(whole, argv[1], "film.ani");
  bytes_save(creature(random, 2000, 88), argv[1], "creature.bam");
  bytes_save(creature(random, 1, 30), argv[1], "icon.bam");
  bytes_save(creature(random, 8, 30), argv[1], "spin.bam");
  bytes_save(sample_orb(), argv[1], "orb.bam");
  bytes_save(sample_orb_page(), argv[1], "page.pvrz");
  bytes_save(sample_cat_images(), argv[1], "cat.hg3");
  bytes_save(write_anm("0 1000; jump 0"), argv[1], "held.anm");
  bytes_save(write_anm("0 1; 1 1; jump 0"), argv[1], "changing.anm");
  return 0;
}
