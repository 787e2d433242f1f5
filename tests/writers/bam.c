#include "writers.h"

static void put_pixels(GByteArray *out, const Image *image, gint run_index) {
  for (gint at = 0, count = image->width * image->height; at < count;) {
    gint index = image->pixels[at++], run = 0;
    put_u8(out, index);
    for (; index == run_index && run < 255 && at < count && image->pixels[at] == index; at++)
      run++;
    if (index == run_index)
      put_u8(out, run);
  }
}

GByteArray *write_bam(GPtrArray *frames, const Colours *colours, const char *cycles, gint run_index) {
  g_auto(GStrv) lists = g_strsplit(cycles, "|", -1);
  GByteArray *out = BYTES("BAM V1  "), *lookup = g_byte_array_new();
  put_le16(out, frames->len);
  put_u8(out, g_strv_length(lists));
  put_u8(out, MAX(run_index, 0));
  put_le32(out, BAM_FRAMES_OFFSET);
  put_fill(out, 0, 8 + (gsize)frames->len * 12);
  for (char **list = lists; *list; list++) {
    guint first = lookup->len / 2;
    for (char *next = *list; *next;)
      put_le16(lookup, (guint)g_ascii_strtoull(next, &next, 10));
    put_le16(out, lookup->len / 2 - first);
    put_le16(out, first);
  }
  set_le32(out, 16, out->len);
  for (int i = 0; i < 256; i++)
    put_le32(out, colours->colours[i] >> 24 == 255 ? colours->colours[i] & 0xFFFFFF : colours->colours[i]);
  set_le32(out, 20, out->len);
  put_part(out, lookup);

  for (gsize i = 0; i < frames->len; i++) {
    const Image *image = frames->pdata[i];
    const gint fields[] = {image->width, image->height, image->anchor_x, image->anchor_y};
    for (gsize field = 0; field < 4; field++)
      set_le16(out, BAM_FRAMES_OFFSET + 12 * i + 2 * field, fields[field]);
    set_le32(out, BAM_FRAMES_OFFSET + 12 * i + 8, out->len | (run_index < 0 ? 0x80000000 : 0));
    put_pixels(out, image, run_index);
  }
  g_ptr_array_unref(frames);
  return out;
}

GByteArray *write_bamc(GByteArray *bam) {
  GByteArray *out = BYTES("BAMCV1  ");
  put_le32(out, bam->len);
  put_part(out, bytes_deflate(bam));
  return out;
}

GByteArray *write_bam_v2(guint width, guint height, guint frames, const BamBlock *blocks, guint blocks_each) {
  GByteArray *out = BYTES("BAM V2  ");
  const guint32 header[] = {frames, 1, frames * blocks_each, 32, 32 + 12 * frames, 36 + 12 * frames};
  for (gsize i = 0; i < G_N_ELEMENTS(header); i++)
    put_le32(out, header[i]);
  for (guint frame = 0; frame < frames; frame++) {
    put_le32(out, width | height << 16);
    put_le32(out, 0);
    put_le32(out, frame * blocks_each | blocks_each << 16);
  }
  put_le32(out, frames);
  for (const BamBlock *block = blocks; block < blocks + (gsize)frames * blocks_each; block++) {
    const guint32 fields[] = {block->page,   block->source_x, block->source_y, block->width,
                              block->height, block->target_x, block->target_y};
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
      put_le32(out, fields[i]);
  }
  return out;
}

GByteArray *write_pvrz(guint format, guint width, guint height, GByteArray *blocks) {
  GByteArray *texture = BYTES("PVR\3"), *out = g_byte_array_new();
  const guint32 header[] = {0, format, 0, 0, 0, height, width, 1, 1, 1, 1, 4, 0xDEADBEEF /* metadata */};
  for (gsize i = 0; i < G_N_ELEMENTS(header); i++)
    put_le32(texture, header[i]);
  put_part(texture, blocks);
  put_le32(out, texture->len);
  put_part(out, bytes_deflate(texture));
  return out;
}

static guint rgb565(guint32 argb) {
  return (argb >> 19 & 31) << 11 | (argb >> 10 & 63) << 5 | (argb >> 3 & 31);
}

/* The palette must be a ramp, so that the highest and lowest index are a block's two ends. */
GByteArray *pack_bc3(Image *image, const Colours *colours) {
  static const guint64 alpha_codes[] = {1, 7, 6, 5, 4, 3, 2, 0};
  static const guint32 colour_codes[] = {1, 3, 2, 0};
  GByteArray *out = g_byte_array_new();
  for (gint block = 0, columns = image->width / 4; block < columns * image->height / 4; block++) {
    guint indices[16], low = 255, high = 0;
    for (gint i = 0; i < 16; i++) {
      indices[i] = image->pixels[(block / columns * 4 + i / 4) * image->width + block % columns * 4 + i % 4];
      low = MIN(low, indices[i]);
      high = MAX(high, indices[i]);
    }
    guint64 alphas = 0;
    guint32 codes = 0;
    gboolean fades = colours->colours[high] >> 24 > colours->colours[low] >> 24;
    for (gint i = 0; i < 16 && high > low; i++) {
      alphas |= (fades ? alpha_codes[((indices[i] - low) * 14 / (high - low) + 1) / 2] : 0) << 3 * i;
      codes |= colour_codes[((indices[i] - low) * 6 / (high - low) + 1) / 2] << 2 * i;
    }
    put_le16(out, colours->colours[high] >> 24 | colours->colours[low] >> 24 << 8);
    put_le16(out, (guint)alphas);
    put_le32(out, (guint32)(alphas >> 16));
    put_le32(out, rgb565(colours->colours[high]) | rgb565(colours->colours[low]) << 16);
    put_le32(out, codes);
  }
  g_free(image);
  return out;
}

GByteArray *write_bmp(const guint32 *pixels, guint width, guint height, guint bits) {
  GByteArray *out = BYTES("BM\0\0\0\0\0\0\0\0\0\0\0\0\x28\0\0\0");
  put_le32(out, width);
  put_le32(out, height);
  put_le16(out, 1);
  put_le16(out, bits);
  put_fill(out, 0, 24);
  for (guint i = 0; bits == 8 && i < 256; i++)
    put_le32(out, i * 0x010101);
  set_le32(out, 10, out->len);
  for (guint y = height; y-- > 0;) {
    for (guint i = 0; i < width * bits / 8; i++)
      put_u8(out, pixels[y * width + i / (bits / 8)] >> i % (bits / 8) * 8 & 255);
    put_fill(out, 0, -(width * bits / 8) % 4);
  }
  set_le32(out, 2, out->len);
  return out;
}
