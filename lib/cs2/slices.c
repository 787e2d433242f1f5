/* Four layers, undone in this order: runs of zeros, bit pairs spread over four quarters, signs folded into the lowest
 * bit, and differences between pixels. */
#include "cs2/slices.h"

#include "core/inflate.h"

#define MAX_ZLIB_EXPANSION 1032

/* How much the runs may hold beyond the rows. The engine's encoder adds less than 1024 bytes. */
#define MAX_SURPLUS RA_MIB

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

/* The bytes that the runs say they come to. */
static gsize read_total(RaReader runs) {
  Bits bits = {.bytes = runs};
  read_bit(&bits);
  return read_number(&bits);
}

/* `out` is zeroed, and as long as the total; or NULL, to check the runs before room is made for them. */
static gboolean expand_runs(RaReader data, RaReader runs, guint8 *out) {
  Bits bits = {.bytes = runs};
  gboolean from_data = (gboolean)read_bit(&bits);
  gsize size = read_number(&bits);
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

/* Adds the differences from number `first` on to `row`. A row need not start or end with a group of four. */
static void add_differences(const guint8 *quarters, gsize quarter_size, gsize first, guint8 *row, gsize stride) {
  for (gsize done = 0; done < stride;) {
    gsize group = (first + done) / 4;
    guint32 four = 0;
    for (gsize quarter = 0; quarter < 4; quarter++)
      four = four << 2 | spread_pairs(quarters[quarter * quarter_size + group]);
    four = (four >> 1 & 0x7F7F7F7F) ^ (four & 0x01010101) * 255;
    for (gsize k = (first + done) % 4; k < 4 && done < stride; k++)
      row[done++] += (guint8)(four >> 8 * k);
  }
}

void ra_hg_slice_read_sizes(RaHgSlice *slice, RaReader *reader) {
  slice->packed_data_size = ra_read_le32(reader);
  ra_skip(reader, 4); /* the streams tell their unpacked lengths themselves */
  slice->packed_runs_size = ra_read_le32(reader);
  ra_skip(reader, 4);
}

gboolean ra_hg_slice_unpack(const RaHgSlice *slice, RaPicture *picture, GError **error) {
  if (slice->bits_per_pixel != 24 && slice->bits_per_pixel != 32)
    return ra_fail(error, DAMAGED, "it has %u bits per pixel, not 24 or 32", slice->bits_per_pixel);
  gsize bytes_per_pixel = slice->bits_per_pixel / 8, stride = picture->width * bytes_per_pixel;
  gsize size = stride * slice->rows, most = size + MAX_SURPLUS;
  RaReader streams = slice->streams;
  g_autoptr(GBytes) data = read_stream(&streams, slice->packed_data_size, most);
  g_autoptr(GBytes) runs = read_stream(&streams, slice->packed_runs_size, most);
  gsize total = read_total(ra_reader_of(runs));
  if (total / 4 * 4 < size || total > most || !expand_runs(ra_reader_of(data), ra_reader_of(runs), NULL))
    return ra_fail(error, DAMAGED,
                   streams.failed ? "its data or runs reach past their end"
                                  : "its runs do not match its data and size");
  g_autofree guint8 *quarters = g_try_malloc0(total);
  g_autofree guint8 *row = g_malloc0(stride);
  if (!quarters)
    return ra_fail(error, LIMIT, "out of memory");
  expand_runs(ra_reader_of(data), ra_reader_of(runs), quarters);
  if (!picture->pixels && !ra_picture_allocate(picture, error))
    return FALSE;

  for (gsize y = 0; y < slice->rows; y++) {
    add_differences(quarters, total / 4, y * stride, row, stride);
    for (gsize i = bytes_per_pixel; y == 0 && i < stride; i++)
      row[i] += row[i - bytes_per_pixel];
    RaPixel *out = (RaPixel *)picture->pixels + (picture->height - 1 - slice->first_row - y) * picture->width;
    for (gsize x = 0; x < picture->width; x++) {
      const guint8 *bgra = row + x * bytes_per_pixel;
      out[x] = ra_rgba(bgra[2], bgra[1], bgra[0], bytes_per_pixel == 4 ? bgra[3] : 255);
    }
  }
  return TRUE;
}
