/* Writes the hostile file of the given name into the current folder. */
#include "check.h"

static GByteArray *bam_of(guint frames, const char *cycles) {
  Colours colours = colours_plain();
  GPtrArray *images = images_new();
  while (images->len < frames)
    g_ptr_array_add(images, image_from_text("1", 0, 0));
  return write_bam(images, &colours, cycles, 0);
}

static GByteArray *patched(GByteArray *file, gsize offset, guint32 value) {
  set_le32(file, offset, value);
  return file;
}

static GByteArray *bomb_bam(void) {
  GByteArray *file = BYTES("BAMCV1  \0\0\0\0");
  put_part(file, zlib_bomb(4000));
  return file;
}

static GByteArray *huge_bam(void) {
  return patched(bam_of(1, "0"), BAM_FRAMES_OFFSET, 0xFFFFFFFF);
}

static GByteArray *claims_bam(void) {
  return patched(bam_of(1, "0"), BAM_FRAMES_OFFSET, 8192 << 16 | 8192);
}

static GByteArray *apart_bam(void) {
  return patched(patched(bam_of(2, "0 1"), BAM_FRAMES_OFFSET + 4, 30000), BAM_FRAMES_OFFSET + 16, (guint16)-30000);
}

/* Dots in opposite corners of the largest canvas. */
static GByteArray *wide_bam(void) {
  return patched(bam_of(2, "0 1 0 1 0 1 0 1"), BAM_FRAMES_OFFSET + 4, 8191 << 16 | 8191);
}

static GByteArray *shared_bam(void) {
  enum { FRAMES = 5000, SIDE = 4096 };
  GByteArray *file = bam_of(FRAMES, "|");
  for (gsize i = 0; i < FRAMES; i++)
    patched(patched(file, BAM_FRAMES_OFFSET + 12 * i, SIDE << 16 | SIDE), BAM_FRAMES_OFFSET + 12 * i + 8, file->len);
  for (int i = 0; i < SIDE * SIDE / 256; i++)
    put_text(file, "\0\xFF");
  return file;
}

static GByteArray *long_bam(void) {
  g_autofree char *bars = g_strnfill(254, '|');
  GByteArray *file = bam_of(1, bars);
  for (gsize i = 0; i < 255; i++)
    patched(file, BAM_FRAMES_OFFSET + 12 + 4 * i, 65535);
  put_fill(file, 0, 140000);
  return file;
}

/* The palette, the lookup table and the pixels are all the header. */
static GByteArray *itself_bam(void) {
  return patched(patched(patched(bam_of(1, "0"), 16, 0), 20, 16), BAM_FRAMES_OFFSET + 8, 0);
}

static GByteArray *huge_ani(void) {
  return spidy_begin(0, 1, 65535, 65535, 1);
}

static GByteArray *small_hg3(void) {
  Colours colours = colours_plain();
  return write_hg3(images_of(image_from_text("1", 0, 0), NULL), NULL, &colours, HG3_32);
}

static GByteArray *claims_hg3(void) {
  const gsize info = HG3_FIRST_TAG_OFFSET + 16;
  return patched(patched(patched(small_hg3(), info, 8000), info + 4, 8000), HG3_PIXELS_TAG_OFFSET + 20, 8000);
}

static GByteArray *itself_hg3(void) {
  return patched(small_hg3(), 4, 4);
}

static GByteArray *busy_anm(void) {
  return write_anm("set 0 499000; loop 0 3; jump 1; add 1 1; 0 1; jump 0");
}

static GByteArray *busy_abk(void) {
  g_autoptr(GString) program = g_string_new("L: Let X=X+1");
  while (program->len < 60000)
    g_string_append(program, "*1");
  g_string_append(program, "; Jump L");
  return write_amal_bank(NULL, 0, (const char *[]){program->str, NULL});
}

int main(int argc, char **argv) {
  static const Sample files[] = {{"bomb.bam", bomb_bam},     {"huge.bam", huge_bam},     {"claims.bam", claims_bam},
                                 {"apart.bam", apart_bam},   {"shared.bam", shared_bam}, {"long.bam", long_bam},
                                 {"itself.bam", itself_bam}, {"huge.ani", huge_ani},     {"claims.hg3", claims_hg3},
                                 {"itself.hg3", itself_hg3}, {"busy.anm", busy_anm},     {"busy.abk", busy_abk},
                                 {"wide.bam", wide_bam}};
  for (gsize i = 0; argc == 2 && i < G_N_ELEMENTS(files); i++) {
    if (g_str_equal(argv[1], files[i].name)) {
      bytes_save(files[i].make(), ".", argv[1]);
      return 0;
    }
  }
  g_printerr("usage: make-hostile NAME\n");
  return 2;
}
