/* BAM V1: indexed pixels, plain or with runs of one index, and a palette whose alpha 0 means opaque. */
#include "infinity/bam/file.h"

#define FRAME_ENTRY_SIZE 12
#define PLAIN_FLAG 0x80000000u
#define GREEN ra_rgba(0, 255, 0, 0)
#define TEAL ra_rgba(0, 151, 151, 0)
#define MAX_EXPANSION 128 /* two bytes stand for at most 256 pixels */

static void read_palette(RaBam *bam, guint32 offset) {
  guint64 end = bam->file.size;
  if (bam->frames_offset > offset)
    end = MIN(end, bam->frames_offset);
  if (bam->lookup_offset > offset)
    end = MIN(end, bam->lookup_offset);
  RaReader reader = ra_reader_at(&bam->file, offset);
  reader = ra_reader_limit(&reader, end - offset);

  RaPixel *colours = bam->palette.colours;
  for (int i = 0; i < 256; i++) {
    guint blue = ra_read_u8(&reader), green = ra_read_u8(&reader), red = ra_read_u8(&reader),
          alpha = ra_read_u8(&reader);
    colours[i] = reader.failed ? ra_rgba(0, 0, 0, 255) : ra_rgba(red, green, blue, alpha ? alpha : 255);
    bam->states_shadow_alpha |= i == RA_BAM_SHADOW_INDEX && alpha;
  }
}

gboolean ra_bam_v1_read_header(RaBam *bam, GError **error) {
  RaReader header = ra_reader_at(&bam->file, 8);
  bam->frame_count = ra_read_le16(&header);
  bam->cycle_count = ra_read_u8(&header);
  bam->run_index = ra_read_u8(&header);
  bam->frames_offset = ra_read_le32(&header);
  guint32 palette_offset = ra_read_le32(&header);
  bam->lookup_offset = ra_read_le32(&header);
  if (header.failed)
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", bam->file.size);
  if (palette_offset > bam->file.size)
    return ra_fail(error, DAMAGED, "the palette at offset %u is cut off: the file ends at %zu", palette_offset,
                   bam->file.size);

  bam->cycles_offset = bam->frames_offset + (guint64)bam->frame_count * FRAME_ENTRY_SIZE;
  bam->has_lookup = TRUE;
  read_palette(bam, palette_offset);
  return TRUE;
}

/* Returns how many pixels the data held. */
static gsize unpack_runs(RaReader reader, guint8 run_index, guint8 *out, gsize count) {
  gsize done = 0;
  while (done < count && ra_reader_left(&reader)) {
    const guint8 *plain = reader.data + reader.offset;
    gsize most = MIN(count - done, ra_reader_left(&reader));
    const guint8 *mark = memchr(plain, run_index, most);
    gsize length = mark ? (gsize)(mark - plain) : most;
    memcpy(out + done, plain, length);
    done += length;
    if (!mark)
      break;
    ra_skip(&reader, length + 1);
    gsize run = (gsize)ra_read_u8(&reader) + 1; /* real files end in a run of one that lacks its count */
    run = MIN(run, count - done);
    memset(out + done, run_index, run);
    done += run;
  }
  return done;
}

#define CUT_OFF "the pixels of frame %u at offset %zu are cut off: the file ends at %zu"

static RaReader pixel_data(const RaBam *bam, const RaPicture *picture) {
  return ra_reader_at(&bam->file, picture->offset & ~PLAIN_FLAG);
}

/* Whether the file has room for all of a frame's pixels but the last, which real files often lack. */
static gboolean may_hold(const RaBam *bam, const RaPicture *picture) {
  RaReader data = pixel_data(bam, picture);
  return !data.failed && (guint64)ra_reader_left(&data) * MAX_EXPANSION + 1 >= ra_picture_bytes(picture);
}

/* Returns how many pixels the data held. */
static gsize unpack(const RaBam *bam, const RaPicture *picture, guint8 *out) {
  RaReader data = pixel_data(bam, picture);
  gsize count = (gsize)ra_picture_bytes(picture);
  if (!(picture->offset & PLAIN_FLAG))
    return unpack_runs(data, bam->run_index, out, count);
  count = MIN(count, ra_reader_left(&data));
  const guint8 *indices = ra_read_bytes(&data, count);
  if (indices)
    memcpy(out, indices, count);
  return indices ? count : 0;
}

guint8 *ra_bam_v1_peek(const RaBam *bam, const RaPicture *picture, gint64 *allowance) {
  gsize count = (gsize)ra_picture_bytes(picture);
  if (count == 0 || (gint64)count > *allowance || !may_hold(bam, picture))
    return NULL;
  *allowance -= (gint64)count;
  guint8 *indices = g_try_malloc(count);
  if (indices) {
    gsize done = unpack(bam, picture, indices);
    memset(indices + done, bam->transparent_index, count - done);
  }
  return indices;
}

gboolean ra_bam_v1_has_clear_pixel(const RaBam *bam, const RaPicture *picture, gint64 *allowance) {
  RaReader data = pixel_data(bam, picture);
  if (ra_read_u8(&data) == bam->transparent_index) /* as most have in their corner */
    return TRUE;
  g_autofree guint8 *indices = ra_bam_v1_peek(bam, picture, allowance);
  return !indices || memchr(indices, bam->transparent_index, (gsize)ra_picture_bytes(picture));
}

static gboolean is_bordered_by_zeros(const guint8 *indices, gsize width, gsize height) {
  gsize border = 0, zeros = 0;
  for (gsize y = 0; y < height; y++) {
    for (gsize x = 0; x < width; x += y == 0 || y == height - 1 ? 1 : MAX(width - 1, 1)) {
      border++;
      zeros += indices[y * width + x] == 0;
    }
  }
  return 2 * zeros > border;
}

/* Whether index 0 is the background although the palette has a `green`. It has two signs: it is teal, and it is the
 * first frame's border. One is enough if no frame uses the green. */
static gboolean is_stray(const RaBam *bam, int green, gint64 allowance) {
  gboolean is_teal = ra_with_alpha(bam->palette.colours[0], 0) == TEAL, is_border = FALSE, is_first = TRUE;
  for (guint i = 0; i < bam->sprites->len; i++) {
    const RaPicture *picture = g_array_index(bam->sprites, RaSprite, i).picture;
    g_autofree guint8 *indices = ra_bam_v1_peek(bam, picture, &allowance);
    if (!indices)
      continue;
    is_border |= is_first && is_bordered_by_zeros(indices, picture->width, picture->height);
    is_first = FALSE;
    if (is_teal == is_border)
      return is_teal;
    if (memchr(indices, green, (gsize)ra_picture_bytes(picture)))
      return FALSE;
  }
  return is_teal || is_border;
}

void ra_bam_v1_find_transparent_index(RaBam *bam, gint64 allowance) {
  const RaPixel *colours = bam->palette.colours;
  int green = 0;
  while (green < 256 && ra_with_alpha(colours[green], 0) != GREEN)
    green++;
  if (green > 0 && green < 256 && !(bam->run_index == 0 && is_stray(bam, green, allowance)))
    bam->transparent_index = (guint8)green;
}

gboolean ra_bam_v1_check(const RaBam *bam, const RaPicture *picture, GError **error) {
  return may_hold(bam, picture) ||
         ra_fail(error, DAMAGED, CUT_OFF, picture->number, picture->offset & ~PLAIN_FLAG, bam->file.size);
}

/* Of a frame that is cut off, what is there is shown. */
gboolean ra_bam_v1_load(RaBam *bam, RaPicture *picture, RaSource *source, GError **error) {
  if (!ra_bam_v1_check(bam, picture, error) || !ra_picture_allocate(picture, error))
    return FALSE;
  gsize offset = picture->offset & ~PLAIN_FLAG, count = (gsize)ra_picture_bytes(picture);
  gsize done = unpack(bam, picture, picture->pixels);
  memset(picture->pixels + done, bam->transparent_index, count - done);
  if (done + 1 < count)
    ra_source_warn(source, CUT_OFF, picture->number, offset, bam->file.size);
  return TRUE;
}
