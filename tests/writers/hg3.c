#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <webp/encode.h>

#include <jpeglib.h>

#include "writers.h"

/* Blue, green, red and alpha. */
static GByteArray *bgra_of(const Image *image, const Colours *colours) {
  GByteArray *out = g_byte_array_new();
  for (gint i = 0; i < image->width * image->height; i++)
    put_le32(out, colours->colours[image->pixels[i]]);
  return out;
}

typedef struct {
  GByteArray *bytes;
  guint count;
} Bits;

static void put_bit(Bits *bits, guint bit) {
  put_fill(bits->bytes, 0, bits->count % 8 == 0);
  bits->bytes->data[bits->count / 8] |= (guint8)(bit << bits->count % 8);
  bits->count++;
}

static void put_number(Bits *bits, guint number) {
  guint length = g_bit_storage(number);
  for (guint i = 1; i < length; i++)
    put_bit(bits, 0);
  while (length-- > 0)
    put_bit(bits, number >> length & 1);
}

/* The differences of some rows, counted from the bottom, folded and spread over four quarters. */
static GByteArray *scramble_rows(const GByteArray *bgra, const Image *image, gint first_row, gint rows, gint depth) {
  gint stride = image->width * depth, size = (MAX(stride * rows, 1024) + 3) / 4 * 4;
  g_autofree guint8 *plain = g_malloc0(size);
  for (gint y = 0; y < rows; y++)
    for (gint i = 0; i < image->width * depth; i++)
      plain[y * stride + i] =
          bgra->data[((image->height - 1 - first_row - y) * image->width + i / depth) * 4 + i % depth];

  GByteArray *out = g_byte_array_new();
  put_fill(out, 0, size);
  for (gint i = 0; i < size; i++) {
    guint8 difference = (guint8)(plain[i] - (i >= stride ? plain[i - stride] : i >= depth ? plain[i - depth] : 0));
    guint folded = difference < 128 ? difference * 2 : (255 - difference) * 2 + 1;
    for (gint quarter = 0; quarter < 4; quarter++)
      out->data[quarter * (size / 4) + i / 4] |= (guint8)((folded >> (6 - 2 * quarter) & 3) << i % 4 * 2);
  }
  return out;
}

static GByteArray *pack_slice(const GByteArray *bgra, const Image *image, gint first_row, gint rows, gint depth) {
  g_autoptr(GByteArray) quarters = scramble_rows(bgra, image, first_row, rows, depth);
  GByteArray *data = g_byte_array_new(), *out = g_byte_array_new();
  Bits runs = {g_byte_array_new(), 0};
  put_bit(&runs, quarters->data[0] != 0);
  put_number(&runs, quarters->len);
  for (guint at = 0, end = 0; at < quarters->len; at = end) {
    while (end < quarters->len && (quarters->data[end] != 0) == (quarters->data[at] != 0))
      end++;
    put_number(&runs, end - at);
    put_data(data, quarters->data + at, quarters->data[at] ? end - at : 0);
  }
  put_le32(out, first_row);
  put_le32(out, rows);
  GByteArray *streams[] = {data, runs.bytes};
  for (int i = 0; i < 2; i++) {
    guint unpacked = streams[i]->len;
    streams[i] = bytes_deflate(streams[i]);
    put_le32(out, streams[i]->len);
    put_le32(out, unpacked);
  }
  put_part(out, streams[0]);
  put_part(out, streams[1]);
  return out;
}

static GByteArray *pack_jpeg(const GByteArray *bgra, const Image *image) {
  struct jpeg_error_mgr errors;
  struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
  unsigned char *data = NULL;
  unsigned long size = 0;
  jpeg_create_compress(&jpeg);
  jpeg_mem_dest(&jpeg, &data, &size);
  jpeg.image_width = image->width;
  jpeg.image_height = image->height;
  jpeg.input_components = 4;
  jpeg.in_color_space = JCS_EXT_BGRA;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, 100, TRUE);
  jpeg.comp_info[0].h_samp_factor = jpeg.comp_info[0].v_samp_factor = 1;
  jpeg_start_compress(&jpeg, TRUE);
  for (gsize y = 0; y < (gsize)image->height; y++)
    jpeg_write_scanlines(&jpeg, &(JSAMPROW){bgra->data + y * image->width * 4}, 1);
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  GByteArray *out = bytes_new(data, size);
  free(data);
  return out;
}

static GByteArray *pack_alpha(const GByteArray *bgra) {
  GByteArray *alphas = g_byte_array_new(), *out = g_byte_array_new();
  for (guint i = 3; i < bgra->len; i += 4)
    put_u8(alphas, bgra->data[i]);
  alphas = bytes_deflate(alphas);
  put_le32(out, alphas->len);
  put_le32(out, bgra->len / 4);
  put_part(out, alphas);
  return out;
}

static GByteArray *pack_webp(const GByteArray *bgra, const Image *image) {
  guint8 *data = NULL;
  gsize size = WebPEncodeLosslessBGRA(bgra->data, image->width, image->height, image->width * 4, &data);
  GByteArray *out = bytes_new(data, size);
  WebPFree(data);
  return out;
}

static void put_tag(GByteArray *out, const char *name, GByteArray *body, gboolean last) {
  put_data(out, name, strlen(name));
  put_fill(out, 0, 8 - strlen(name));
  put_le32(out, last ? 0 : 16 + body->len);
  put_le32(out, body->len);
  put_part(out, body);
}

static void put_tags(GByteArray *out, const Image *image, const Colours *colours, Hg3Coding coding) {
  g_autoptr(GByteArray) bgra = bgra_of(image, colours);
  GByteArray *info = g_byte_array_new();
  gint depth = coding == HG3_24 ? 3 : 4, lower = coding == HG3_SLICED ? image->height / 2 : 0;
  const gint fields[] = {image->width, image->height,       8 * depth,          5, 7, 640, 480,
                         depth == 4,   5 + image->anchor_x, 7 + image->anchor_y};
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
    put_le32(info, fields[i]);
  put_tag(out, "stdinfo", info, FALSE);

  g_autoptr(GByteArray) stored = bytes_new(bgra->data, bgra->len);
  for (guint i = 0; i < stored->len; i += 4) {
    stored->data[i] = bgra->data[coding == HG3_JPEG_EXCHANGED ? i + 2 : i];
    stored->data[i + 2] = bgra->data[coding == HG3_JPEG_EXCHANGED ? i : i + 2];
    stored->data[i + 3] = coding == HG3_WEBP_ALPHA ? 255 : bgra->data[i + 3];
  }
  if (coding >= HG3_WEBP_ALPHA)
    put_tag(out, "img_wbp", pack_webp(stored, image), FALSE);
  else if (coding >= HG3_JPEG)
    put_tag(out, "img_jpg", pack_jpeg(stored, image), FALSE);
  else
    put_tag(out, "img0000", pack_slice(bgra, image, 0, lower ? lower : image->height, depth), FALSE);
  if (lower)
    put_tag(out, "img0001", pack_slice(bgra, image, lower, image->height - lower, depth), FALSE);
  if (coding == HG3_JPEG_EXCHANGED)
    put_tag(out, "imgmode", BYTES("\0\0\0\0"), FALSE);
  if (coding == HG3_JPEG_ALPHA || coding == HG3_WEBP_ALPHA)
    put_tag(out, "img_al", pack_alpha(bgra), FALSE);
  put_tag(out, "cptype", BYTES("\0\0\0\0"), TRUE);
}

GByteArray *write_hg3(GPtrArray *images, const gint *ids, const Colours *colours, Hg3Coding coding) {
  GByteArray *out = BYTES("HG-3\x0c\0\0\0\0\3\0\0");
  for (guint i = 0; i < images->len; i++) {
    guint start = out->len;
    put_le32(out, 0);
    put_le32(out, ids ? (guint)ids[i] : i);
    put_tags(out, images->pdata[i], colours, coding);
    set_le32(out, start, i + 1 < images->len ? out->len - start : 0);
  }
  g_ptr_array_unref(images);
  return out;
}

GByteArray *write_hg2(GPtrArray *images, const Colours *colours, guint version, guint bits_per_pixel, guint depth) {
  enum { SLICE_HEAD_SIZE = 24, LINK_OFFSET = 64 };
  GByteArray *out = BYTES("HG-2\x0c\0\0\0");
  put_le32(out, version);
  for (guint i = 0; i < images->len; i++) {
    const Image *image = images->pdata[i];
    g_autoptr(GByteArray) bgra = bgra_of(image, colours);
    for (guint at = 0; depth && at < bgra->len; at++)
      bgra->data[at] >>= 8 - depth;
    g_autoptr(GByteArray) slice = pack_slice(bgra, image, 0, image->height, (gint)bits_per_pixel / 8);
    guint start = out->len, more = version == 0x25 ? 10 : version == 0x20 ? 8 : 0;
    put_le32(out, image->width);
    put_le32(out, image->height);
    put_le32(out, bits_per_pixel | depth << 16);
    put_data(out, slice->data, SLICE_HEAD_SIZE);
    const gint base = version == 0x25 ? 5 : 0,
               fields[] = {4 * (gint)more,         (gint)i, 640, 480,  base - image->anchor_x,
                           base - image->anchor_y, 1,       0,   base, base};
    for (guint field = 0; field < more; field++)
      put_le32(out, fields[field]);
    put_data(out, slice->data + SLICE_HEAD_SIZE, slice->len - SLICE_HEAD_SIZE);
    if (i + 1 < images->len)
      set_le32(out, start + LINK_OFFSET, out->len - start);
  }
  g_ptr_array_unref(images);
  return out;
}

GByteArray *write_png(Image *image, const Colours *colours) {
  g_autoptr(GByteArray) bgra = bgra_of(image, colours);
  png_image png = {
      .version = PNG_IMAGE_VERSION, .width = image->width, .height = image->height, .format = PNG_FORMAT_BGRA};
  png_alloc_size_t size = 2 * (gsize)bgra->len + 1024;
  GByteArray *out = g_byte_array_set_size(g_byte_array_new(), (guint)size);
  g_assert_true(png_image_write_to_memory(&png, out->data, &size, FALSE, bgra->data, 0, NULL));
  g_free(image);
  return bytes_cut(out, size);
}
