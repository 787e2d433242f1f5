#include "outputs/pictures/png.h"

#include <zlib.h>

#include "outputs/pictures/bytes.h"
#include "outputs/pictures/deflate.h"

enum { COLOUR_INDEXED = 3, COLOUR_RGBA = 6 };
enum { FILTER_NONE = 0, FILTER_UP = 2 };

static void subtract(guint8 *restrict out, const guint8 *row, const guint8 *above, gsize size) {
  for (gsize i = 0; i < size; i++)
    out[i] = (guint8)(row[i] - above[i]);
}

GBytes *cli_png_encode(const CliImage *image, RaRect region, CliPngStyle style) {
  gsize width = (gsize)ra_rect_width(region), row_size = width * (style.colours ? 1 : sizeof(RaPixel));
  gsize size = (row_size + 1) * ra_rect_height(region);
  g_autofree guint8 *rows = g_try_malloc(size);
  if (!rows)
    return NULL;
  for (gint64 y = region.top; y < region.bottom; y++) {
    guint8 *out = rows + (y - region.top) * (row_size + 1);
    const RaPixel *row = cli_image_at(image, region.left, y);
    *out = style.smooth && y > region.top ? FILTER_UP : FILTER_NONE;
    if (style.colours)
      cli_palette_index(style.colours, row, width, out + 1);
    else if (*out == FILTER_UP)
      subtract(out + 1, (const guint8 *)row, (const guint8 *)(row - image->stride), row_size);
    else
      memcpy(out + 1, row, row_size);
  }
  return cli_deflate(rows, size);
}

guint cli_png_begin_chunk(GByteArray *out, const char *type) {
  cli_put_be(out, 0, 4);
  g_byte_array_append(out, (const guint8 *)type, 4);
  return out->len;
}

void cli_png_end_chunk(GByteArray *out, guint start) {
  guint32 length = GUINT32_TO_BE(out->len - start);
  memcpy(out->data + start - 8, &length, sizeof length);
  cli_put_be(out, crc32(0, out->data + start - 4, out->len - start + 4), 4);
}

void cli_png_put_text(GByteArray *out, const char *keyword, const char *text) {
  guint chunk = cli_png_begin_chunk(out, "tEXt");
  g_byte_array_append(out, (const guint8 *)keyword, (guint)strlen(keyword) + 1);
  g_byte_array_append(out, (const guint8 *)text, (guint)strlen(text));
  cli_png_end_chunk(out, chunk);
}

static void put_palette(GByteArray *out, const CliPalette *colours) {
  guint chunk = cli_png_begin_chunk(out, "PLTE"), with_alpha = 1;
  for (guint i = 0; i < colours->count; i++) {
    g_byte_array_append(out, (const guint8 *)&colours->colours[i], 3);
    with_alpha = ra_alpha(colours->colours[i]) < 255 ? i + 1 : with_alpha;
  }
  cli_png_end_chunk(out, chunk);
  chunk = cli_png_begin_chunk(out, "tRNS");
  for (guint i = 0; i < with_alpha; i++)
    cli_put_be(out, ra_alpha(colours->colours[i]), 1);
  cli_png_end_chunk(out, chunk);
}

void cli_png_put_head(GByteArray *out, guint width, guint height, CliPngStyle style, CliAnchor anchor) {
  cli_put_text(out, "\x89PNG\r\n\x1a\n");
  guint chunk = cli_png_begin_chunk(out, "IHDR");
  cli_put_be(out, width, 4);
  cli_put_be(out, height, 4);
  cli_put_be(out, 8, 1); /* bits a sample */
  cli_put_be(out, style.colours ? COLOUR_INDEXED : COLOUR_RGBA, 1);
  cli_put_be(out, 0, 3); /* the usual packing and filters, not interlaced */
  cli_png_end_chunk(out, chunk);
  if (style.colours)
    put_palette(out, style.colours);
  g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT ",%" G_GINT64_FORMAT, anchor.x, anchor.y);
  cli_png_put_text(out, "anchor", text);
}

GBytes *cli_png_make(const CliImage *image, RaRect region, gboolean smooth, CliAnchor anchor) {
  CliPngStyle style = {NULL, smooth};
  g_autoptr(GBytes) encoded = cli_png_encode(image, region, style);
  if (!encoded)
    return NULL;
  GByteArray *out = g_byte_array_new();
  cli_png_put_head(out, (guint)ra_rect_width(region), (guint)ra_rect_height(region), style,
                   (CliAnchor){anchor.x - region.left, anchor.y - region.top});
  guint chunk = cli_png_begin_chunk(out, "IDAT");
  cli_put_bytes(out, encoded);
  cli_png_end_chunk(out, chunk);
  cli_png_end_chunk(out, cli_png_begin_chunk(out, "IEND"));
  gsize size = out->len;
  return g_bytes_new_take(g_realloc(g_byte_array_free(out, FALSE), size), size);
}
