/* The headers and tables that all versions of BAM share. */
#include "core/inflate.h"
#include "infinity/bam/file.h"

#define SIGNATURE_SIZE 8
#define MAX_REACHABLE_FRAMES (2 * 65535) /* a cycle's first frame and its count have 16 bits each */
#define MAX_CYCLES 65536
#define CYCLE_ENTRY_SIZE 4

void ra_bam_free(RaBam *bam) {
  g_bytes_unref(bam->bytes);
  g_clear_pointer(&bam->pages, ra_bam_pages_free);
  g_array_unref(bam->sprites);
  g_free(bam);
}

static gboolean refuse(const RaReader *file, GError **error) {
  if (RA_SEES(file, "\x1f\x8b") || RA_SEES(file, "BAM\1"))
    return ra_fail(error, WRONG_TYPE,
                   "this looks like a genomics BAM (sequence alignments), not an Infinity Engine animation");
  if (file->size < SIGNATURE_SIZE && RA_SEES(file, "B"))
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", file->size);
  return ra_fail(error, WRONG_TYPE, "not an Infinity Engine BAM: no BAM V1, BAM V2 or BAMC signature at offset 0");
}

static gboolean read_header(RaBam *bam, GBytes *bytes, RaSource *source, GError **error) {
  bam->file = ra_reader_of(bytes);
  gboolean packed = RA_SEES(&bam->file, "BAMCV1  ");
  RaReader stream = ra_reader_at(&bam->file, SIGNATURE_SIZE);
  bam->bytes = packed ? ra_inflate(source, &stream, "the zlib stream", error) : g_bytes_ref(bytes);
  if (!bam->bytes)
    return FALSE;
  bam->file = ra_reader_of(bam->bytes);

  if (RA_SEES(&bam->file, "BAM V1  ")) {
    bam->codec = packed ? "Infinity Engine BAMC" : "Infinity Engine BAM V1";
    return ra_bam_v1_read_header(bam, error);
  }
  if (packed)
    return ra_fail(error, DAMAGED, "the zlib stream at offset 12 holds no BAM V1 file");
  if (!RA_SEES(&bam->file, "BAM V2  "))
    return refuse(&bam->file, error);
  bam->codec = "Infinity Engine BAM V2";
  return ra_bam_v2_read_header(bam, error);
}

static gboolean read_frames(RaBam *bam, RaClip *clip, const RaSource *source, GError **error) {
  RaReader reader = ra_reader_at(&bam->file, bam->frames_offset);
  for (guint number = 0; number < MIN(bam->frame_count, MAX_REACHABLE_FRAMES); number++) {
    guint width = ra_read_le16(&reader), height = ra_read_le16(&reader);
    gint centre_x = (gint16)ra_read_le16(&reader), centre_y = (gint16)ra_read_le16(&reader);
    guint32 pixels = ra_read_le32(&reader);
    if (reader.failed)
      return ra_fail(error, DAMAGED, "the frame table at offset %" G_GUINT64_FORMAT " is cut off: the file ends at %zu",
                     bam->frames_offset, bam->file.size);
    RaPicture *picture = ra_clip_add_picture(clip, width, height, bam->has_lookup ? &bam->palette : NULL);
    picture->number = number;
    picture->offset = pixels;
    picture->owner = bam;
    RaSprite sprite = ra_sprite(picture, -centre_x, -centre_y);
    g_array_append_val(bam->sprites, sprite);
  }
  if (bam->has_lookup)
    ra_bam_v1_find_transparent_index(bam, source->work_budget);
  return TRUE;
}

static gboolean check_cycles(const RaBam *bam, GError **error) {
  RaReader reader = ra_reader_at(&bam->file, bam->cycles_offset);
  if (ra_reader_left(&reader) / CYCLE_ENTRY_SIZE < bam->cycle_count)
    return ra_fail(error, DAMAGED, "the cycle table at offset %" G_GUINT64_FORMAT " is cut off: the file ends at %zu",
                   bam->cycles_offset, bam->file.size);
  return bam->cycle_count <= MAX_CYCLES ||
         ra_fail(error, LIMIT, "%u cycles are over the limit of %d", bam->cycle_count, MAX_CYCLES);
}

RaBam *ra_bam_read(GBytes *bytes, RaClip *clip, RaSource *source, GError **error) {
  g_autoptr(RaBam) bam = g_new0(RaBam, 1);
  bam->sprites = ra_scene_new();
  return read_header(bam, bytes, source, error) && read_frames(bam, clip, source, error) && check_cycles(bam, error)
             ? g_steal_pointer(&bam)
             : NULL;
}

RaBamCycle ra_bam_cycle(const RaBam *bam, guint number) {
  RaReader reader = ra_reader_at(&bam->file, bam->cycles_offset + (guint64)number * CYCLE_ENTRY_SIZE);
  RaBamCycle cycle;
  cycle.count = ra_read_le16(&reader);
  cycle.first = ra_read_le16(&reader);
  return number < bam->cycle_count ? cycle : (RaBamCycle){0};
}

guint ra_bam_longest_cycle(const RaBam *bam) {
  guint longest = 0;
  for (guint number = 0; number < bam->cycle_count; number++)
    longest = MAX(longest, ra_bam_cycle(bam, number).count);
  return longest;
}

gboolean ra_bam_has_own_alpha(const RaBam *bam) {
  for (int i = 0; bam->has_lookup && i < 256; i++)
    if (ra_alpha(bam->palette.colours[i]) != 255 && i != bam->transparent_index)
      return TRUE;
  return !bam->has_lookup;
}

guint ra_bam_frame_in_slot(const RaBam *bam, guint slot) {
  if (!bam->has_lookup)
    return slot;
  RaReader lookup = ra_reader_at(&bam->file, bam->lookup_offset + (guint64)slot * sizeof(guint16));
  guint number = ra_read_le16(&lookup);
  return lookup.failed ? G_MAXUINT : number;
}

RaSprite ra_bam_frame(const RaBam *bam, guint number) {
  return number < bam->sprites->len ? g_array_index(bam->sprites, RaSprite, number) : ra_sprite(NULL, 0, 0);
}

RaSprite ra_bam_step(const RaBam *bam, guint cycle, guint step) {
  RaBamCycle stored = ra_bam_cycle(bam, cycle);
  return ra_bam_frame(bam, step < stored.count ? ra_bam_frame_in_slot(bam, stored.first + step) : G_MAXUINT);
}
