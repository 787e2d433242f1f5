#include "infinity/bam/pvrz.h"

#include "core/inflate.h"

#define HEADER_SIZE 52

enum { FORMAT_BC1 = 7, FORMAT_BC3 = 11 };

static const char *format_name(guint32 format, guint32 channel_bits) {
  static const char *const names[] = {"PVRTC 2bpp RGB",
                                      "PVRTC 2bpp RGBA",
                                      "PVRTC 4bpp RGB",
                                      "PVRTC 4bpp RGBA",
                                      "PVRTC-II 2bpp",
                                      "PVRTC-II 4bpp",
                                      "ETC1",
                                      "DXT1",
                                      "DXT2",
                                      "DXT3",
                                      "DXT4",
                                      "DXT5",
                                      "BC4",
                                      "BC5",
                                      "BC6",
                                      "BC7",
                                      [22] = "ETC2 RGB",
                                      "ETC2 RGBA",
                                      "ETC2 RGB A1"};
  if (channel_bits)
    return "uncompressed";
  return format < G_N_ELEMENTS(names) && names[format] ? names[format] : "unknown";
}

static gsize block_size(const RaPvrzPage *page) {
  return page->bc3 ? 16 : 8;
}

static guint64 blocks_in(guint32 pixels) {
  return ((guint64)pixels + 3) / 4;
}

static gboolean read_texture(RaPvrzPage *page, RaReader reader, gboolean pixels, GError **error) {
  if (!RA_SEES(&reader, "PVR\3"))
    return ra_fail(error, DAMAGED, "no PVR 3 texture at offset 0 of the unpacked page");
  ra_skip(&reader, 8); /* signature, flags */
  guint32 format = ra_read_le32(&reader), channel_bits = ra_read_le32(&reader);
  ra_skip(&reader, 8); /* colour space, channel type */
  page->height = ra_read_le32(&reader);
  page->width = ra_read_le32(&reader);
  ra_skip(&reader, 16); /* depth, surfaces, faces, mipmaps */
  guint32 metadata_size = ra_read_le32(&reader);
  if (!reader.failed && (channel_bits || (format != FORMAT_BC1 && format != FORMAT_BC3)))
    return ra_fail(error, UNSUPPORTED, "pixel format %u (%s) is not supported, only BC1 and BC3", format,
                   format_name(format, channel_bits));
  if (!reader.failed && !ra_check_sides("the page", page->width, page->height, error))
    return FALSE;

  page->bc3 = format == FORMAT_BC3;
  if (pixels) {
    ra_skip(&reader, metadata_size);
    page->blocks = ra_read_bytes(&reader, blocks_in(page->width) * blocks_in(page->height) * block_size(page));
  }
  return !reader.failed ||
         ra_fail(error, DAMAGED, "the texture is cut off at offset %zu of the unpacked page", reader.size);
}

gboolean ra_pvrz_page_read(RaPvrzPage *page, RaSource *source, const char *name, gboolean pixels, GError **error) {
  g_autoptr(GBytes) file = ra_source_read_beside(source, name, error);
  if (!file)
    return FALSE;
  RaReader sized = ra_reader_of(file), packed = ra_reader_at(&sized, sizeof(guint32));

  guint8 header[HEADER_SIZE];
  g_autofree char *what = g_strdup_printf("the zlib stream of %s", name);
  g_autoptr(GBytes) texture = pixels ? ra_inflate(source, &sized, what, error)
                                     : g_bytes_new(header, ra_inflate_into(&packed, header, sizeof header));
  if (!texture)
    return FALSE;
  if (!read_texture(page, ra_reader_of(texture), pixels, error)) {
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  page->texture = pixels ? g_steal_pointer(&texture) : NULL;
  return TRUE;
}

static RaPixel widen(guint rgb565) {
  guint red = rgb565 >> 11, green = rgb565 >> 5 & 63, blue = rgb565 & 31;
  return ra_rgba(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2, 255);
}

static RaPixel between(RaPixel a, guint weight, RaPixel b) {
  return ra_rgba((ra_red(a) * weight + ra_red(b)) / (weight + 1), (ra_green(a) * weight + ra_green(b)) / (weight + 1),
                 (ra_blue(a) * weight + ra_blue(b)) / (weight + 1), 255);
}

static void decode_colours(RaReader *block, gboolean may_be_transparent, RaPixel pixels[16]) {
  guint a = ra_read_le16(block), b = ra_read_le16(block);
  RaPixel colours[4] = {widen(a), widen(b)};
  if (may_be_transparent && a <= b) {
    colours[2] = between(colours[0], 1, colours[1]);
  } else {
    colours[2] = between(colours[0], 2, colours[1]);
    colours[3] = between(colours[1], 2, colours[0]);
  }
  guint32 codes = ra_read_le32(block);
  for (int i = 0; i < 16; i++)
    pixels[i] = colours[codes >> 2 * i & 3];
}

static void apply_alphas(RaReader *block, RaPixel pixels[16]) {
  guint a = ra_read_u8(block), b = ra_read_u8(block);
  guint alphas[8] = {a, b, [7] = 255}, steps = a > b ? 7 : 5;
  for (guint i = 1; i < steps; i++)
    alphas[1 + i] = ((steps - i) * a + i * b) / steps;
  guint64 codes = ra_read_le16(block);
  codes |= (guint64)ra_read_le32(block) << 16;
  for (int i = 0; i < 16; i++)
    pixels[i] = ra_with_alpha(pixels[i], alphas[codes >> 3 * i & 7]);
}

static void decode_block(const RaPvrzPage *page, gint64 column, gint64 row, RaPixel pixels[16]) {
  gsize size = block_size(page);
  RaReader block = ra_reader(page->blocks + ((gsize)row * blocks_in(page->width) + (gsize)column) * size, size);
  RaReader colours = ra_reader_at(&block, size - 8);
  decode_colours(&colours, !page->bc3, pixels);
  if (page->bc3)
    apply_alphas(&block, pixels);
}

void ra_pvrz_page_copy(const RaPvrzPage *page, RaRect part, RaPixel *out, gsize stride) {
  for (gint64 top = part.top & ~3; top < part.bottom; top += 4) {
    for (gint64 left = part.left & ~3; left < part.right; left += 4) {
      RaPixel pixels[16];
      decode_block(page, left / 4, top / 4, pixels);
      RaRect shown = ra_rect_intersection(part, ra_rect(left, top, 4, 4));
      for (gint64 y = shown.top; y < shown.bottom; y++)
        for (gint64 x = shown.left; x < shown.right; x++)
          out[(gsize)(y - part.top) * stride + (gsize)(x - part.left)] = pixels[(y - top) * 4 + x - left];
    }
  }
}
