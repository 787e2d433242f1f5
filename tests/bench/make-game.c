/* Writes a game of real size: 60,000 resources, of which 17,000 are BAMs, in three archives of 500 MB, one of each
 * packing. The same BAMs go into a folder as loose files. */
#include <string.h>

#include "samples.h"

#define RESOURCES 60000
#define BAMS 17000
#define ARCHIVE_SIZE 500000000
#define KINDS 40

/* From an icon to a creature of a few hundred frames, about 70 kB on average. Five in eight are BAMC, as among
 * real ones. */
static GByteArray *bam(GRand *random, guint kind) {
  gint side = kind % 4 ? 32 : 70;
  Colours colours = colours_plain();
  GPtrArray *images = images_new();
  while (images->len < (kind % 4 ? 2 : 4 * kind + 10)) {
    Image *image = image_new(side, side, 0, 0);
    image_ball(image, side / 2.0, side / 2.0, side * g_rand_double_range(random, 0.3, 0.5), side / 2.0, 2, 40);
    for (gint at = 0; at < side * side; at++)
      image->pixels[at] += (guint8)(image->pixels[at] ? g_rand_int_range(random, 0, 8) : 0);
    g_ptr_array_add(images, image);
  }
  GByteArray *plain = write_bam(images, &colours, "|", 0);
  return (kind + kind / 4) % 8 < 5 ? write_bamc(plain) : plain;
}

/* Fills an archive up with resources of no interest. */
static GByteArray *archive_of(GPtrArray *files, GRand *random) {
  gsize size = 0;
  for (guint i = 0; i < files->len; i++)
    size += ((GByteArray *)files->pdata[i])->len;
  GByteArray *filler = g_byte_array_set_size(g_byte_array_new(), (guint)(ARCHIVE_SIZE - MIN(size, ARCHIVE_SIZE)));
  for (guint i = 0; i < filler->len; i++)
    filler->data[i] = (guint8)(g_rand_int(random) & 15);
  g_ptr_array_insert(files, 0, filler);
  g_ptr_array_add(files, NULL);
  return write_bif((GByteArray **)files->pdata);
}

int main(int argc, char **argv) {
  if (argc != 3) {
    g_printerr("usage: make-game GAME-FOLDER LOOSE-FOLDER\n");
    return 2;
  }
  deflate_level = 1;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func((GDestroyNotify)g_byte_array_unref);
  while (kinds->len < KINDS)
    g_ptr_array_add(kinds, bam(random, kinds->len));
  g_autoptr(GStringChunk) names = g_string_chunk_new(4096);
  g_autofree Resource *resources = g_new0(Resource, RESOURCES + 1);
  const char *const archives[] = {"data/plain.bif", "data/blocks.bif", "data/stream.cbf", NULL};
  for (guint archive = 0; archive < 3; archive++) {
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    for (guint i = archive; i < RESOURCES; i += 3) {
      g_autofree char *name = g_strdup_printf("%c%05u.BAM", "PBS"[archive], i);
      resources[i] = (Resource){g_string_chunk_insert_len(names, name, 6), i < BAMS ? TYPE_BAM : TYPE_ITM, archive,
                                i < BAMS ? files->len + 1 : 0};
      if (i >= BAMS)
        continue;
      const GByteArray *kind = kinds->pdata[i % KINDS];
      bytes_save(bytes_new(kind->data, kind->len), argv[2], name);
      g_ptr_array_add(files, bytes_new(kind->data, kind->len));
    }
    GByteArray *bif = archive_of(files, random);
    bytes_save(archive == 0   ? bif
               : archive == 1 ? bif_in_blocks(bif, 8192)
                              : bif_in_stream(bif),
               argv[1], archives[archive]);
  }
  bytes_save(write_key(archives, resources, FALSE), argv[1], "chitin.key");
  return 0;
}
