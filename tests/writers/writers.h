/* Writers of every format, for tests and samples. Each takes the arrays and images that it is given, and returns a
 * new file. */
#pragma once

#include "image.h"

/* BAM */

#define BAM_FRAMES_OFFSET 24

/* `cycles` lists frame numbers, with bars between cycles: "0 1 1||2". A `run_index` of -1 writes plain pixels. */
GByteArray *write_bam(GPtrArray *frames, const Colours *colours, const char *cycles, gint run_index);
GByteArray *write_bamc(GByteArray *bam);

typedef struct {
  guint32 page, source_x, source_y, width, height, target_x, target_y;
} BamBlock;

/* One cycle of `frames` frames of one size, anchored at their corner, with `blocks_each` of the blocks each. */
GByteArray *write_bam_v2(guint width, guint height, guint frames, const BamBlock *blocks, guint blocks_each);
GByteArray *write_pvrz(guint format, guint width, guint height, GByteArray *blocks);
GByteArray *pack_bc3(Image *image, const Colours *colours);

/* Pixels are 0xRRGGBB, from the top. At 8 bits they become greys of their blue. */
GByteArray *write_bmp(const guint32 *pixels, guint width, guint height, guint bits);

/* SpidyAni */

enum { SPIDY_RLE2 = 4, SPIDY_LZSS = 32 };
#define SPIDY_HEADER_SIZE 19
#define SPIDY_SOUND_SIZE 1270

GByteArray *spidy_begin(guint flags, guint frames, guint width, guint height, guint language);

/* With a `shift` of 2 the components get 6 bits. */
void spidy_put_palette(GByteArray *film, const Colours *colours, guint shift);
void spidy_put_sound(GByteArray *film, const guint8 samples[SPIDY_SOUND_SIZE]);

/* In a film with LZSS, commands that it does not shorten are stored. */
void spidy_put_strip(GByteArray *film, guint height, GByteArray *commands);

/* Borrows the images. `previous` is NULL for a complete frame. */
void spidy_put_frame(GByteArray *film, const Image *frame, const Image *previous, gint strip_height);

/* AMOS */

typedef struct {
  const char *name;
  guint ticks_per_step;
  const char *x, *y; /* the bytes between a list's zeros; NULL for an undefined movement */
} AmalMovement;

#define AMOS_BANK_HEADER_SIZE 20

/* `programs` ends with NULL, or is NULL. */
GByteArray *write_amal_bank(const AmalMovement *movements, guint count, const char *const *programs);
GByteArray *write_amos_bank(const char *type, GByteArray *body);
GByteArray *write_sprite_bank(const char *signature, GPtrArray *images, gint planes, const Colours *colours);
GByteArray *write_bank_set(GByteArray *first, ...) G_GNUC_NULL_TERMINATED;
GByteArray *write_amos_program(GByteArray *bank_set);

/* Tokenises lines of words between spaces. Keywords are one word each, as "ScreenOpen"; variables are in lower case.
 * "Sealed26" opens an encrypted procedure of that size. */
GByteArray *write_amos_basic(const char *text, GByteArray *bank_set);

/* `banks` ends with NULL. The second is from the compiler of AMOS 1.3. */
GByteArray *write_compiled(GByteArray *const *banks);
GByteArray *write_old_compiled(GByteArray *const *banks);

/* A bank as the first of those stores it, and a bank of sprites or icons as the second does. */
GByteArray *write_squashed(GByteArray *hunk);
GByteArray *write_old_images(GByteArray *bank);

/* `count` is 32, or 256 for AGA. */
void put_amiga_colours(GByteArray *out, const Colours *colours, guint count);

/* Bank 4. The width divides by 8 and the height by 2. With a `count` of 0 there is no screen header. */
GByteArray *write_pacpic(Image *image, gint planes, const Colours *colours, guint count, guint mode);

/* CatSystem2 */

/* Assembles commands between semicolons: "set 0 3; 1 5; if @0 1". A bare number shows that image, "@n" is variable
 * n, a label is a command's number, and a range's maximum may be left out. "?n" is the raw code n. */
GByteArray *write_anm(const char *text);

typedef enum {
  HG3_32,
  HG3_24,
  HG3_SLICED,
  HG3_JPEG,
  HG3_JPEG_ALPHA,
  HG3_JPEG_EXCHANGED,
  HG3_WEBP_ALPHA,
  HG3_WEBP
} Hg3Coding;

#define HG3_FIRST_TAG_OFFSET 20
#define HG3_PIXELS_TAG_OFFSET 76

/* `ids` may be NULL, to count from 0. */
GByteArray *write_hg3(GPtrArray *images, const gint *ids, const Colours *colours, Hg3Coding coding);
/* Ids count from 0. With a `depth` of 4 to 7 only that many top bits of each component are kept. */
GByteArray *write_hg2(GPtrArray *images, const Colours *colours, guint version, guint bits_per_pixel, guint depth);
GByteArray *write_png(Image *image, const Colours *colours);

/* Amberstar */

GByteArray *write_lob(GByteArray *plain);
GByteArray *write_jh(GByteArray *content, guint key);

/* Packs and scrambles the entries as the magic demands; with `plain`, only scrambles. */
GByteArray *write_amber_table(const char *magic, gboolean plain, GByteArray *first, ...) G_GNUC_NULL_TERMINATED;

GByteArray *amber_pixels(Image *image);
GByteArray *amber_monster(GPtrArray *frames);
GByteArray *amber_tiles(GPtrArray *tiles);
GByteArray *amber_portrait(Image *portrait); /* NULL for none */
GByteArray *amber_sky(GPtrArray *frames);

/* View v stands at (10v, v), and an object's patch at (100, 50). */
GByteArray *amber_block(guint type, guint views, GPtrArray *pixmaps);

/* Colour i is (i % 8, i / 8, blue). */
GByteArray *amber_short_palette(guint blue);
GByteArray *amber_long_palette(guint blue);

/* Ambermoon */

/* Bare frames, back to back. Within a row the planes take turns, `run` bytes at a time; 0 is the whole row. */
GByteArray *ambermoon_frames(GPtrArray *frames, gint planes, gint run);

/* `actions` has a list of frames for each, between bars: "0 1 2||3". One that ends in "<" goes back and forth. Indices
 * `from` and `to` are exchanged. */
GByteArray *ambermoon_monster(const char *name, guint picture, guint width, guint height, const char *actions,
                              guint from, guint to);

/* Palettes.amb with 52 entries of those colours; or, without any, colour i of entry n is (i % 16, n % 16, n / 16). */
GByteArray *ambermoon_palettes(const Colours *colours);

/* It uses that picture as its floor, as an object of two frames, as a wall and as that wall's overlay; all of 8x1. */
GByteArray *ambermoon_place(guint picture, gboolean is_clear);
