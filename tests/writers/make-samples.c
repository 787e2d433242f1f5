/* Writes the sample files into a folder. */
#include "samples.h"

int main(int argc, char **argv) {
  if (argc != 2) {
    g_printerr("usage: make-samples FOLDER\n");
    return 2;
  }
  for (const Sample *sample = samples; sample->name; sample++)
    bytes_save(sample->make(), argv[1], sample->name);
  g_autofree char *game = g_build_filename(argv[1], "game", NULL);
  save_sample_game(game);
  g_autofree char *ambermoon = g_build_filename(argv[1], "ambermoon", NULL);
  save_sample_ambermoon(ambermoon);
  return 0;
}
