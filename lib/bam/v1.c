/* BAM V1: indexed pixels, plain or with runs of one index, and a palette whose alpha 0 means opaque. */
#include "bam/file.h"

#define FRAME_ENTRY_SIZE 12
#define PLAIN_FLAG 0x80000000u
#define SHADOW_INDEX 1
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
  int transparent = -1;
  for (int i = 0; i < 256; i++) {
    guint blue = ra_read_u8(&reader), green = ra_read_u8(&reader), red = ra_read_u8(&reader),
          alpha = ra_read_u8(&reader);
    colours[i] = reader.failed ? ra_rgba(0, 0, 0, 255) : ra_rgba(red, green, blue, alpha ? alpha : 255);
    if (transparent < 0 && ra_with_alpha(colours[i], 0) == ra_rgba(0, 255, 0, 0))
      transparent = i;
  }
  if (bam->look == RA_BAM_LOOK_CREATURE)
    colours[SHADOW_INDEX] = ra_rgba(0, 0, 0, 128);
  if (bam->look == RA_BAM_LOOK_EFFECT)
    ra_bam_make_glow(colours, 256);
  bam->transparent_index = (guint8)MAX(transparent, 0);
  colours[bam->transparent_index] = 0;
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
    guint8 index = ra_read_u8(&reader);
    if (index != run_index) {
      out[done++] = index;
      continue;
    }
    gsize run = (gsize)ra_read_u8(&reader) + 1; /* real files end in a run of one that lacks its count */
    run = MIN(run, count - done);
    memset(out + done, index, run);
    done += run;
  }
  return done;
}

#define CUT_OFF "the pixels of frame %u at offset %zu are cut off: the file ends at %zu"

/* Of a frame that is cut off, what is there is shown. */
gboolean ra_bam_v1_load(RaBam *bam, RaPicture *picture, RaSource *source, GError **error) {
  gsize offset = picture->offset & ~PLAIN_FLAG, count = (gsize)ra_picture_bytes(picture);
  RaReader reader = ra_reader_at(&bam->file, offset);
  if (ra_reader_left(&reader) <= (count - 1) / MAX_EXPANSION)
    return ra_fail(error, DAMAGED, CUT_OFF, picture->number, offset, bam->file.size);
  if (!ra_picture_allocate(picture, error))
    return FALSE;

  gsize done = MIN(count, ra_reader_left(&reader));
  if (picture->offset & PLAIN_FLAG)
    memcpy(picture->pixels, reader.data + reader.offset, done);
  else
    done = unpack_runs(reader, bam->run_index, picture->pixels, count);
  memset(picture->pixels + done, bam->transparent_index, count - done);
  if (done < count)
    ra_source_warn(source, CUT_OFF, picture->number, offset, bam->file.size);
  return TRUE;
}
