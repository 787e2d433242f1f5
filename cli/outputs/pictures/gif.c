/* GIF. A frame cannot make a pixel clear, so where there is transparency each frame is the box around what is visible,
 * and is taken away again.
 *
 * cgif encodes each distinct frame as a file of its own, from which the pixels are taken. Given the whole animation, it
 * would encode every frame, on one thread, which takes over twice as long for a real creature. */
#include "config.h"
#include "outputs/pictures/animation.h"

#ifdef HAVE_GIF
#include <cgif.h>

#include "outputs/pictures/bytes.h"
#include "outputs/pictures/quantise.h"
#include "outputs/pictures/regions.h"

#define HUNDREDTHS 100
#define MIN_DELAY 2 /* viewers stretch a shorter one to ten */
#define SCREEN_FLAGS_OFFSET 10
#define HEADER_SIZE 13
#define DESCRIPTOR_SIZE 10

enum { HAS_TABLE = 0x80, TABLE_SIZE_MASK = 7, EIGHT_BIT_SOURCE = 0x70 };
enum { TRANSPARENT = 1, KEPT = 1 << 2, TAKEN_AWAY = 2 << 2 };

static guint table_bits(guint count) {
  return g_bit_storage(MAX(count, 2) - 1);
}

static void put_table(GByteArray *out, const CliPalette *colours) {
  for (guint i = 0; i < 1U << table_bits(colours->count); i++)
    g_byte_array_append(out, (const guint8 *)&colours->colours[i], 3);
}

/* Index 0 is the clear colour, if there is one. */
static void plan(CliAnimation *animation) {
  CliPalette solid = {0};
  if (!animation->info.is_opaque)
    cli_palette_add(&solid, 0);
  for (guint i = 0; i < animation->palette.count; i++) {
    RaPixel colour = animation->palette.colours[i];
    if (ra_alpha(colour) >= (animation->dither ? CLI_LEAST_DITHERED : CLI_LEAST_SOLID))
      animation->is_indexed &= cli_palette_add(&solid, ra_with_alpha(colour, 255)) >= 0;
  }
  animation->palette = solid;
  /* A frame that has to lose colours is reduced as a whole, or its regions would not match. */
  animation->differential = animation->info.is_opaque && (animation->is_indexed || animation->info.is_streamed);
}

static int collect(void *file, const uint8_t *bytes, const size_t size) {
  g_byte_array_append(file, bytes, (guint)size);
  return 0;
}

static gboolean put_lzw(GByteArray *out, guint8 *indices, RaRect region, guint count) {
  g_autoptr(GByteArray) file = g_byte_array_new();
  CGIF *encoder = cgif_newgif(&(CGIF_Config){.pGlobalPalette = (guint8[256 * 3]){0},
                                             .numGlobalPaletteEntries = (guint16)count,
                                             .width = (guint16)ra_rect_width(region),
                                             .height = (guint16)ra_rect_height(region),
                                             .pWriteFn = collect,
                                             .pContext = file});
  gboolean added = encoder && cgif_addframe(encoder, &(CGIF_FrameConfig){.pImageData = indices}) == CGIF_OK;
  if (!encoder || cgif_close(encoder) != CGIF_OK || !added)
    return FALSE;
  RaReader reader = ra_reader(file->data, file->len);
  ra_skip(&reader, SCREEN_FLAGS_OFFSET);
  ra_skip(&reader, HEADER_SIZE - SCREEN_FLAGS_OFFSET - 1 + (6U << (ra_read_u8(&reader) & TABLE_SIZE_MASK)));
  while (RA_SEES(&reader, "!"))
    for (guint length = 2; length > 0; length = ra_read_u8(&reader))
      ra_skip(&reader, length);
  gboolean is_image = RA_SEES(&reader, ",");
  ra_skip(&reader, DESCRIPTOR_SIZE);
  if (!is_image || ra_reader_left(&reader) == 0)
    return FALSE;
  g_byte_array_append(out, reader.data + reader.offset,
                      (guint)ra_reader_left(&reader) - 1); /* without the file's end */
  return TRUE;
}

static RaRect region_of(const CliAnimation *animation, const CliImage *before, const CliImage *now) {
  RaRect whole = ra_rect(0, 0, animation->info.width, animation->info.height);
  if (animation->info.is_opaque)
    return before ? cli_changed_region(before, now) : whole;
  return cli_visible_region(now, ra_alpha(animation->info.background) ? whole : now->drawn,
                            animation->dither ? CLI_LEAST_DITHERED : CLI_LEAST_SOLID);
}

/* The bytes are the flags of the frame's control block, and then all that follows its place and size. */
static gboolean encode(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded) {
  const CliAnimation *animation = data;
  RaRect region = encoded->region = region_of(animation, before, now);
  if (ra_rect_is_empty(region))
    return TRUE;
  gsize count = (gsize)(ra_rect_width(region) * ra_rect_height(region));
  g_autofree RaPixel *pixels = cli_copy_region(now, region);
  g_autofree guint8 *indices = g_malloc(count);
  gboolean has_clear = cli_harden_alpha(pixels, region, animation->dither) ||
                       count < (gsize)animation->info.width * animation->info.height;
  has_clear = !animation->info.is_opaque && (has_clear || animation->is_indexed);
  CliPalette own = {0};
  if (animation->is_indexed)
    cli_palette_index(&animation->palette, pixels, count, indices);
  else
    cli_quantise(pixels, count, has_clear, indices, &own);

  g_autoptr(GByteArray) out = g_byte_array_new();
  cli_put_le(out, (animation->info.is_opaque ? KEPT : TAKEN_AWAY) | (has_clear ? TRANSPARENT : 0), 1);
  cli_put_le(out, own.count ? HAS_TABLE | (table_bits(own.count) - 1) : 0, 1);
  if (own.count)
    put_table(out, &own);
  if (put_lzw(out, indices, region, own.count ? own.count : animation->palette.count))
    encoded->bytes = g_bytes_new(out->data, out->len);
  return encoded->bytes != NULL;
}

static guint64 delay_of(const CliAnimation *animation, guint64 first, guint64 end) {
  return ra_ticks_at(animation->info.rate, end, HUNDREDTHS) - ra_ticks_at(animation->info.rate, first, HUNDREDTHS);
}

static gboolean is_too_short(gconstpointer animation, guint64 first, guint64 end) {
  return delay_of(animation, first, end) < MIN_DELAY;
}

static void put_head(const CliAnimation *animation, GByteArray *out) {
  cli_put_text(out, "GIF89a");
  cli_put_le(out, animation->info.width, 2);
  cli_put_le(out, animation->info.height, 2);
  cli_put_le(
      out, EIGHT_BIT_SOURCE | (animation->is_indexed ? HAS_TABLE | (table_bits(animation->palette.count) - 1) : 0), 1);
  cli_put_le(out, 0, 2); /* the background's index, and square pixels */
  if (animation->is_indexed)
    put_table(out, &animation->palette);
  cli_put_text(out, "!\xFF\x0BNETSCAPE2.0\3\1\0\0\0"); /* for ever */
}

static guint64 put_frame(const CliAnimation *animation, const CliEncoded *encoded, guint64 first, guint64 end,
                         GByteArray *out) {
  end = cli_reach_of_delay(animation->info.rate, first, end, HUNDREDTHS, G_MAXUINT16);
  gsize size;
  const guint8 *bytes = g_bytes_get_data(encoded->bytes, &size);
  cli_put_text(out, "!\xF9\4");
  cli_put_le(out, bytes[0], 1);
  cli_put_le(out, MAX(delay_of(animation, first, end), MIN_DELAY), 2);
  cli_put_text(out, "\0\0,"); /* the clear index, the block's end, and an image */
  cli_put_le(out, encoded->region.left, 2);
  cli_put_le(out, encoded->region.top, 2);
  cli_put_le(out, ra_rect_width(encoded->region), 2);
  cli_put_le(out, ra_rect_height(encoded->region), 2);
  g_byte_array_append(out, bytes + 1, (guint)size - 1);
  return end;
}

static const CliMuxer muxer = {plan, encode, is_too_short, put_head, put_frame, ";", 1};
const CliWriter cli_gif_writer = {.write = cli_write_animation, .settings = &muxer};
#else
const CliWriter cli_gif_writer = {"cgif"};
#endif
