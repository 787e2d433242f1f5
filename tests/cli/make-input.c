/* Writes an input that is sound, but awkward or large, into the current folder. */
#include "check.h"

static void line_art(void) {
  const Colours colours = {{0xFF00FF00, 0xFF000000}};
  Image *image = image_new(23, 22, 3, -4);
  image_ellipse(image, 11, 11, 6, 6, 1);
  bytes_save(write_bam(images_of(image, NULL), &colours, "0", 0), ".", "line-art.bam");
}

/* Cycle 0 is large but clear, and cycle 1 a red square. */
static void blank_first(void) {
  const Colours colours = {{0xFF00FF00, 0xFF000000, 0xFFC02010}};
  bytes_save(write_bam(images_of(image_new(8, 8, 0, 0), image_from_text("22/22", 0, 0), NULL), &colours, "0 0|1", 0),
             ".", "blank-first.bam");
}

/* As in a real mod: 259 frames of 560x840, each on a page of its own. */
static void paged(void) {
  enum { FRAMES = 259, SIDE = 1024 };
  GByteArray *blocks = g_byte_array_new();
  put_fill(blocks, 0xFF, (gsize)SIDE * SIDE);
  g_autoptr(GByteArray) page = write_pvrz(11, SIDE, SIDE, blocks);
  BamBlock parts[FRAMES];
  for (guint i = 0; i < FRAMES; i++) {
    g_autofree char *name = g_strdup_printf("mos%04u.pvrz", i);
    bytes_save(g_byte_array_ref(page), ".", name);
    parts[i] = (BamBlock){i, 0, 0, 560, 840, 0, 0};
  }
  bytes_save(write_bam_v2(560, 840, FRAMES, parts, 1), ".", "paged.bam");
}

static void archives(void) {
  bytes_save(write_kif((Entry[]){{"cat.anm", sample_cat_script()}, {0}}, 64, TRUE), "novel", "image.int");
  bytes_save(write_kif((Entry[]){{"cat.hg3", sample_cat_images()}, {0}}, 64, TRUE), "novel", "update01.int");
  const Entry files[] = {{"sunset.ani", sample_sunset()}, {"monsters.amb", sample_monsters()},       {"Banks", NULL},
                         {"paths.abk", sample_paths()},   {"butterflies.abk", sample_butterflies()}, {0}};
  bytes_save(write_adf(files, FALSE), ".", "disk.adf");
}

static void zips(void) {
  bytes_save(write_zip((Entry[]){{"mod.key", BYTES("KEY")}, {0}}), ".", "dlc.zip");
  bytes_save(write_zip((Entry[]){{"chitin.key", BYTES("KEY")}, {0}}), ".", "main.obb");
}

static void lha(void) {
  bytes_save(write_lha("-lh0-", (Entry[]){{"a", BYTES("1")}, {0}}), ".", "a.lha");
}

static void escapes(void) {
  const Entry files[] = {{"/etc/x", BYTES("1")}, {"a\\..\\b", BYTES("2")},
                         {"x", BYTES("3")},      {"X", BYTES("4")},
                         {"..", NULL},           {"..", NULL},
                         {"x", BYTES("5")},      {0}};
  bytes_save(write_adf(files, TRUE), ".", "escapes.adf");
  Entry entries[6] = {0};
  for (int i = 0; i < 5; i++)
    entries[i] = (Entry){files[i].name, sample_cat_images()};
  bytes_save(write_kif(entries, 64, FALSE), ".", "escapes.int");
}

static void menu(void) {
  Colours colours = colours_plain();
  bytes_save(write_hg3(images_of(image_from_text("11/11", 0, 0), image_from_text("222", -5, -2),
                                 image_from_text("3", 0, 0), NULL),
                       (gint[]){0, 933, 933}, &colours, HG3_32),
             ".", "menu.hg3");
}

/* Mods carry copies of a game's key. */
static void lone_key(void) {
  const Resource resources[] = {{"MGO1SD", TYPE_BAM}, {"MGO1WK", TYPE_BAM, 0, 1}, {"ANISND", TYPE_IDS, 0, 2}, {0}};
  bytes_save(write_key((const char *[]){"data\\monsters.bif", NULL}, resources, FALSE), ".", "chitin.old");
  bytes_save(BYTES("0xE400 MGO1"), "override", "anisnd.ids");
}

static GByteArray *short_film(const Colours *colours) {
  enum { FRAMES = 12, WIDTH = 32, HEIGHT = 16 };
  const guint8 silence[SPIDY_SOUND_SIZE] = {0};
  GByteArray *film = spidy_begin(SPIDY_RLE2, FRAMES, WIDTH, HEIGHT, 1);
  spidy_put_palette(film, colours, 0);
  g_autoptr(GPtrArray) frames = images_new();
  for (int i = 0; i < FRAMES; i++) {
    Image *frame = image_new(WIDTH, HEIGHT, 0, 0);
    image_ellipse(frame, 5 + 2 * i, 8, 5, 6, 200);
    g_ptr_array_add(frames, frame);
    spidy_put_sound(film, silence);
    spidy_put_frame(film, frame, NULL, HEIGHT);
  }
  return film;
}

/* The formats that have no sample, or only a long one. */
static void small(void) {
  Colours colours = colours_plain();
  GPtrArray *stills = images_of(image_from_text("1122/1122/3344", 0, 0), image_from_text("5555/1111/2222", 0, 0),
                                image_from_text("3333/3344/3344", 0, 0), NULL);
  bytes_save(write_hg2(stills, &colours, 0x20, 32, 0), ".", "still.hg2");
  bytes_save(short_film(&colours), ".", "film.ani");
  bytes_save(numbered_film(3, "PSFFF"), ".", "tiny.ani");

  enum { STEPS = 60, STAY = 128 };
  char across[STEPS + 1] = {0}, down[STEPS + 1] = {0};
  for (int i = 0; i < STEPS; i++) {
    across[i] = 1;
    down[i] = (char)(i % 3 == 0 ? 1 : STAY);
  }
  const AmalMovement movements[] = {{"Slope", 1, across, down}, {"Cliff", 1, down, across}};
  bytes_save(write_amal_bank(movements, G_N_ELEMENTS(movements), NULL), ".", "moves.abk");
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    void (*write)(void);
  } inputs[] = {{"line-art.bam", line_art},
                {"blank-first.bam", blank_first},
                {"paged.bam", paged},
                {"archives", archives},
                {"zips", zips},
                {"menu", menu},
                {"a.lha", lha},
                {"lone-key", lone_key},
                {"small", small},
                {"escapes", escapes}};
  for (gsize i = 0; argc == 2 && i < G_N_ELEMENTS(inputs); i++) {
    if (g_str_equal(argv[1], inputs[i].name)) {
      inputs[i].write();
      return 0;
    }
  }
  g_printerr("usage: make-input NAME\n");
  return 2;
}
