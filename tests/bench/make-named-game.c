/* Writes a game with names. At size 1 it has the numbers of Baldur's Gate II: 4,700 creatures in 335 animations, 6,000
 * items and spells, 100,000 texts and 17,000 BAMs. */
#include <stdlib.h>

#include "samples.h"

enum { CREATURES = 4700, ANIMATIONS = 335, ITEMS = 3000, SPELLS = 3000, TEXTS = 100000, BAMS = 17000 };
enum { FIRST_ANIMATION = 0x5000, FILES_IN_ARCHIVE = 4000, NAMES_OF_A_BAM = 16 };

typedef struct {
  const char *folder;
  GArray *resources;
  GPtrArray *archives, *files;
  GStringChunk *names;
} Game;

static const char *G_GNUC_PRINTF(2, 3) text(Game *game, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *made = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return g_string_chunk_insert(game->names, made);
}

static void end_archive(Game *game) {
  const char *name = text(game, "data/%u.bif", game->archives->len);
  g_ptr_array_add(game->files, NULL);
  bytes_save(write_bif((GByteArray **)game->files->pdata), game->folder, name);
  g_ptr_array_add(game->archives, (gpointer)name);
  g_ptr_array_set_size(game->files, 0);
}

/* Without a `file`, it is another name for the last one. */
static void add(Game *game, const char *name, guint type, GByteArray *file) {
  if (file && game->files->len == FILES_IN_ARCHIVE)
    end_archive(game);
  if (file)
    g_ptr_array_add(game->files, file);
  g_array_append_vals(game->resources, &(Resource){name, type, game->archives->len, game->files->len - 1}, 1);
}

/* Takes `file`. The names have a number between `start` and `end`; sharing files keeps the largest game within a disk.
 */
static void add_bams(Game *game, const char *start, const char *end, guint count, GByteArray *file) {
  for (guint i = 0; i < count; i++)
    add(game, text(game, "%s%0*X%s", start, *end ? 3 : 5, i, end), TYPE_BAM,
        i % NAMES_OF_A_BAM ? NULL : bytes_new(file->data, file->len));
  g_byte_array_unref(file);
}

static void add_pictures(Game *game, guint size) {
  static const char *const suffixes[] = {"G1", "G11", "G12", "G13", "G14", "G15", "G16",
                                         "A1", "A3",  "A5",  "SA",  "SX",  "SS"};
  for (guint i = 0; i < 2 * G_N_ELEMENTS(suffixes); i++)
    add_bams(game, "C", text(game, "%u%s", i % 2 + 1, suffixes[i / 2]), ANIMATIONS * size,
             sample_knight(FALSE, *suffixes[i / 2] != 'G'));
  add_bams(game, "E", "", SPELLS / 2 * size, sample_slime());
  Colours colours = colours_plain();
  Image *icon = image_new(32, 32, 0, 0);
  image_ball(icon, 16, 16, 14, 10, 2, 60);
  add_bams(game, "I", "", BAMS * size - game->resources->len, write_bam(images_of(icon, NULL), &colours, "0", 0));
  add(game, "WQLS1G1", TYPE_BAM, sample_knight(TRUE, FALSE));
  add(game, "WQLS1A1", TYPE_BAM, sample_knight(TRUE, TRUE));
  add(game, "RANGES12", TYPE_BMP, sample_gradients());
}

static void add_records(Game *game, guint size) {
  GString *symbols = g_string_new(NULL);
  for (guint i = 0; i < ANIMATIONS * size; i++) {
    add(game, text(game, "%04X", FIRST_ANIMATION + i), TYPE_INI,
        write_animation_ini(0x6000, "character", text(game, "resref=C%03X\r\nheight_code=WQL", i)));
    g_string_append_printf(symbols, "0x%04X FIGURE_%u\r\n", FIRST_ANIMATION + i, i);
  }
  add(game, "ANIMATE", TYPE_IDS, g_bytes_unref_to_array(g_string_free_to_bytes(symbols)));
  guint32 name = 0;
  for (guint i = 0; i < CREATURES * size; i++, name += 9)
    add(game, text(game, "CRE%u", i), TYPE_CRE,
        write_cre(&(Creature){FIRST_ANIMATION + i % MAX(ANIMATIONS * size, 1),
                              name,
                              name,
                              {[SLOT_WEAPON] = text(game, "ITM%u", i % ITEMS)},
                              .gradients = {30, 37, (guint8)(i % 60), 12, 23, 28, 0}}));
  for (guint i = 0; i < ITEMS * size; i++, name += 9)
    add(game, text(game, "ITM%u", i), TYPE_ITM,
        write_itm(&(Item){"S1", name, name, .is_melee = TRUE, .icon = text(game, "I%05X", i)}));
  for (guint i = 0; i < SPELLS * size; i++, name += 9)
    add(game, text(game, "SPL%u", i), TYPE_SPL,
        write_spl(name, text(game, "I%05X", ITEMS * size + i), NULL, text(game, "E%05X", i / 2), 0));
}

int main(int argc, char **argv) {
  guint64 size;
  if (argc != 3 || !g_ascii_string_to_unsigned(argv[2], 10, 1, 10, &size, NULL)) {
    g_printerr("usage: make-named-game FOLDER SIZE\n");
    return 2;
  }
  g_autoptr(GArray) resources = g_array_new(TRUE, TRUE, sizeof(Resource));
  g_autoptr(GPtrArray) archives = g_ptr_array_new();
  g_autoptr(GPtrArray) files = g_ptr_array_new();
  g_autoptr(GStringChunk) names = g_string_chunk_new(4096);
  Game game = {argv[1], resources, archives, files, names};
  add_pictures(&game, (guint)size);
  add_records(&game, (guint)size);
  end_archive(&game);
  g_ptr_array_add(archives, NULL);
  bytes_save(write_key((const char **)archives->pdata, (Resource *)resources->data, FALSE), argv[1], "chitin.key");
  for (guint i = 0; i < TEXTS * size; i++)
    g_ptr_array_add(files, (gpointer)(i % 9 ? "A line that somebody says at some length, as most of a game's texts "
                                              "are, and that no one looks for."
                                            : text(&game, "Thing %u of the Realms", i / 9)));
  g_ptr_array_add(files, NULL);
  bytes_save(write_tlk((const char **)files->pdata), argv[1], "lang/en_US/dialog.tlk");
  return 0;
}
