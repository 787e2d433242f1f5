/* Four layers, undone in this order: runs of zeros, bit pairs spread over four quarters, signs folded into the lowest
 * bit, and differences between pixels. */
#include "cs2/slices.h"

#include "core/inflate.h"

#define MAX_ZLIB_EXPANSION 1032

typedef struct {
  RaReader bytes;
  guint byte, count;
} Bits;

static guint read_bit(Bits *bits) {
  if (bits->count == 0) {
    bits->byte = ra_read_u8(&bits->bytes);
    bits->count = 8;
  }
  guint bit = bits->byte & 1;
  bits->byte >>= 1;
  bits->count--;
  return bit;
}

/* At least 1; 0 if the bits run out. */
static guint32 read_number(Bits *bits) {
  guint length = 0;
  while (!read_bit(bits))
    if (++length > 31)
      return 0;
  guint32 number = 1;
  while (length-- > 0)
    number = number << 1 | read_bit(bits);
  return bits->bytes.failed ? 0 : number;
}

/* Reads the next zlib stream, keeping no more of it than `limit`. */
static GBytes *read_stream(RaReader *body, guint32 packed_size, gsize limit) {
  RaReader packed = ra_reader_limit(body, packed_size);
  ra_skip(body, packed_size);
  gsize size = (gsize)MIN(limit, (guint64)ra_reader_left(&packed) * MAX_ZLIB_EXPANSION);
  guint8 *bytes = g_try_malloc(size);
  return g_bytes_new_take(bytes, bytes ? ra_inflate_into(&packed, bytes, size) : 0);
}

/* `out` is zeroed, and `size` long; or NULL, to check the runs before room is made for them. */
static gboolean expand_runs(RaReader data, RaReader runs, guint8 *out, gsize size) {
  Bits bits = {.bytes = runs};
  gboolean from_data = (gboolean)read_bit(&bits);
  if (read_number(&bits) != size)
    return FALSE;
  for (gsize done = 0; done < size; from_data = !from_data) {
    gsize length = read_number(&bits);
    if (length == 0 || length > size - done || (from_data && length > ra_reader_left(&data)))
      return FALSE;
    const guint8 *bytes = from_data ? ra_read_bytes(&data, length) : NULL;
    if (bytes && out)
      memcpy(out + done, bytes, length);
    done += length;
  }
  return TRUE;
}

/* Bit pair k becomes the lowest bits of byte k. */
static guint32 spread_pairs(guint32 byte) {
  return (byte | byte << 6 | byte << 12 | byte << 18) & 0x03030303;
}

/* Adds the differences from byte `first` of the quarters on to `row`. */
static void add_differences(const guint8 *quarters, gsize quarter_size, gsize first, guint8 *row, gsize stride) {
  for (gsize i = 0; i < stride / 4; i++) {
    guint32 four = 0;
    for (gsize quarter = 0; quarter < 4; quarter++)
      four = four << 2 | spread_pairs(quarters[quarter * quarter_size + first + i]);
    four = (four >> 1 & 0x7F7F7F7F) ^ (four & 0x01010101) * 255;
    for (gsize k = 0; k < 4; k++)
      row[4 * i + k] += (guint8)(four >> 8 * k);
  }
}

gboolean ra_hg3_unpack_slice(RaReader body, guint bytes_per_pixel, RaPicture *picture, guint *rows_left,
                             GError **error) {
  guint32 first_row = ra_read_le32(&body), rows = ra_read_le32(&body);
  guint32 packed_data_size = ra_read_le32(&body);
  ra_skip(&body, 4); /* the streams tell their unpacked lengths themselves */
  guint32 packed_runs_size = ra_read_le32(&body);
  ra_skip(&body, 4);
  if (body.failed || rows == 0 || rows > *rows_left || first_row > picture->height - rows)
    return ra_fail(error, DAMAGED, "its rows do not fit its height");

  gsize stride = ((gsize)picture->width * bytes_per_pixel + 3) / 4 * 4, size = stride * rows;
  g_autoptr(GBytes) data = read_stream(&body, packed_data_size, size);
  g_autoptr(GBytes) runs = read_stream(&body, packed_runs_size, size + 16);
  if (!expand_runs(ra_reader_of(data), ra_reader_of(runs), NULL, size))
    return ra_fail(error, DAMAGED,
                   body.failed ? "its data or runs reach past their tag" : "its runs do not match its data and size");
  g_autofree guint8 *quarters = g_try_malloc0(size);
  g_autofree guint8 *row = g_malloc0(stride);
  if (!quarters)
    return ra_fail(error, LIMIT, "out of memory");
  expand_runs(ra_reader_of(data), ra_reader_of(runs), quarters, size);
  if (!picture->pixels && !ra_picture_allocate(picture, error))
    return FALSE;

  for (gsize y = 0; y < rows; y++) {
    add_differences(quarters, size / 4, y * stride / 4, row, stride);
    for (gsize i = bytes_per_pixel; y == 0 && i < stride; i++)
      row[i] += row[i - bytes_per_pixel];
    RaPixel *out = (RaPixel *)picture->pixels + (picture->height - 1 - first_row - y) * picture->width;
    for (gsize x = 0; x < picture->width; x++) {
      const guint8 *bgra = row + x * bytes_per_pixel;
      out[x] = ra_rgba(bgra[2], bgra[1], bgra[0], bytes_per_pixel == 4 ? bgra[3] : 255);
    }
  }
  *rows_left -= rows;
  return TRUE;
}
