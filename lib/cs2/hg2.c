/* HG-2: an image is a header, which grew with each version, and one slice. */
#include "cs2/hg.h"
#include "cs2/slices.h"

#define VERSION_OFFSET 8

enum { VERSION_SINGLE = 0x10, VERSION_CHAINED = 0x20, VERSION_BASED = 0x25 };

typedef struct {
  guint version;
  RaHgInfo info;
  guint depth; /* the bits that each byte holds, or 0 for all */
  RaHgSlice slice;
  gint32 id;
  guint32 distance;
} Header;

static Header read_header(RaReader *reader) {
  RaReader version = ra_reader_at(reader, VERSION_OFFSET);
  Header header = {.version = ra_read_le16(&version)};
  header.info.width = ra_read_le32(reader);
  header.slice.rows = header.info.height = ra_read_le32(reader);
  header.slice.bits_per_pixel = header.info.bits_per_pixel = ra_read_le16(reader);
  header.depth = ra_read_le16(reader);
  ra_skip(reader, 8); /* first row and rows: there is only one slice */
  ra_hg_slice_read_sizes(&header.slice, reader);
  header.slice.streams = *reader;
  if (header.version < VERSION_CHAINED)
    return header;

  ra_skip(&header.slice.streams, ra_read_le32(reader));
  header.id = (gint32)ra_read_le32(reader);
  ra_skip(reader, 8); /* full width and height */
  header.info.x = (gint32)ra_read_le32(reader);
  header.info.y = (gint32)ra_read_le32(reader);
  ra_skip(reader, 4); /* has alpha */
  header.distance = ra_read_le32(reader);
  if (header.version >= VERSION_BASED) {
    header.info.x -= (gint32)ra_read_le32(reader);
    header.info.y -= (gint32)ra_read_le32(reader);
  }
  return header;
}

static gint64 read_link(RaReader *reader, RaHgEntry *entry) {
  Header header = read_header(reader);
  entry->id = header.id;
  entry->any_id = header.version < VERSION_CHAINED;
  return header.distance && header.distance < reader->offset - entry->offset ? -1 : (gint64)header.distance;
}

static Header header_of(GBytes *file, const RaHgEntry *entry) {
  RaReader image = ra_reader(g_bytes_get_data(file, NULL), entry->end), reader = ra_reader_at(&image, entry->offset);
  return read_header(&reader);
}

static gboolean read_info(GBytes *file, const RaHgEntry *entry, RaHgInfo *info, GError **error) {
  Header header = header_of(file, entry);
  *info = header.info;
  return header.version == VERSION_SINGLE || header.version == VERSION_CHAINED || header.version == VERSION_BASED ||
         ra_fail(error, UNSUPPORTED, "version 0x%x is not read, only 0x10, 0x20 and 0x25", header.version);
}

static gboolean load(GBytes *file, const RaHgEntry *entry, RaPicture *picture, GError **error) {
  Header header = header_of(file, entry);
  guint depth = header.depth ? header.depth : 8;
  if (depth < 4 || depth > 8)
    return ra_fail(error, DAMAGED, "its depth is %u bits, not 4 to 8", depth);
  if (!ra_hg_slice_unpack(&header.slice, picture, error))
    return FALSE;
  /* The alpha of a 24-bit image is 255, which this leaves as it is. */
  for (gsize i = 0; depth < 8 && i < ra_picture_bytes(picture); i++)
    picture->pixels[i] = (guint8)(picture->pixels[i] << (8 - depth) | picture->pixels[i] >> (2 * depth - 8));
  return TRUE;
}

const RaHgKind ra_hg2 = {"HG-2", "CatSystem2 HG-2", read_link, read_info, load};
