/* Frames and cycles, which all versions share, as a clip. Empty cycles are common, and a frame number past the
 * table is an empty picture rather than damage. */
#include "bam/bam.h"

#include "bam/file.h"
#include "core/inflate.h"

#define FRAMES_PER_SECOND 15
#define MAX_REACHABLE_FRAMES (2 * 65535) /* a cycle's first frame and its count have 16 bits each */
#define MAX_CYCLES 65536
#define CYCLE_ENTRY_SIZE 4

RaMatch ra_bam_probe(const RaProbe *probe) {
  RaReader head = ra_probe_read(probe, 0, 8);
  return RA_SEES(&head, "BAM V1  ") || RA_SEES(&head, "BAM V2  ") || RA_SEES(&head, "BAMCV1  ") ? RA_MATCH_CERTAIN
                                                                                                : RA_MATCH_NO;
}

static void free_bam(gpointer data) {
  RaBam *bam = data;
  g_bytes_unref(bam->bytes);
  g_clear_pointer(&bam->pages, ra_bam_pages_free);
  g_array_unref(bam->sprites);
  g_array_unref(bam->cycles);
  g_free(bam);
}

static guint frame_in_slot(const RaBam *bam, guint slot) {
  if (!bam->has_lookup)
    return slot;
  RaReader lookup = ra_reader_at(&bam->file, bam->lookup_offset + (guint64)slot * 2);
  guint number = ra_read_le16(&lookup);
  return lookup.failed ? G_MAXUINT : number;
}

static guint bam_scene(RaClip *clip, guint frame, GArray *scene) {
  const RaBam *bam = clip->data;
  guint number = frame;
  if (bam->cycles->len) {
    guint chapter = ra_clip_chapter_at(clip, frame);
    guint step = frame - g_array_index(clip->chapters, RaChapter, chapter).first_frame;
    number = frame_in_slot(bam, g_array_index(bam->cycles, RaBamCycle, chapter).first + step);
  }
  if (number < bam->sprites->len)
    ra_scene_add(scene, g_array_index(bam->sprites, RaSprite, number));
  return 1;
}

static gboolean bam_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return picture->palette ? ra_bam_v1_load(clip->data, picture, source, error)
                          : ra_bam_v2_load(clip->data, picture, source, error);
}

static gboolean bam_check(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  return picture->palette ? ra_bam_v1_check(clip->data, picture, error)
                          : ra_bam_v2_walk_blocks(clip->data, picture, source, error);
}

static const RaClipClass bam_class = {.scene = bam_scene, .load = bam_load, .check = bam_check, .free_data = free_bam};

static gboolean refuse(const RaReader *file, GError **error) {
  if (RA_SEES(file, "\x1f\x8b") || RA_SEES(file, "BAM\1"))
    return ra_fail(error, WRONG_TYPE,
                   "this looks like a genomics BAM (sequence alignments), not an Infinity Engine animation");
  if (file->size < 8 && RA_SEES(file, "B"))
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", file->size);
  return ra_fail(error, WRONG_TYPE, "not an Infinity Engine BAM: no BAM V1, BAM V2 or BAMC signature at offset 0");
}

static gboolean read_header(RaClip *clip, RaSource *source, GError **error) {
  RaBam *bam = clip->data;
  bam->file = ra_reader_of(source->bytes);
  gboolean packed = RA_SEES(&bam->file, "BAMCV1  ");
  RaReader stream = ra_reader_at(&bam->file, 8);
  bam->bytes = packed ? ra_inflate(source, &stream, "the zlib stream", error) : g_bytes_ref(source->bytes);
  if (!bam->bytes)
    return FALSE;
  bam->file = ra_reader_of(bam->bytes);

  if (RA_SEES(&bam->file, "BAM V1  ")) {
    clip->codec = packed ? "Infinity Engine BAMC" : "Infinity Engine BAM V1";
    return ra_bam_v1_read_header(bam, error);
  }
  if (packed)
    return ra_fail(error, DAMAGED, "the zlib stream at offset 12 holds no BAM V1 file");
  if (!RA_SEES(&bam->file, "BAM V2  "))
    return refuse(&bam->file, error);
  clip->codec = "Infinity Engine BAM V2";
  return ra_bam_v2_read_header(bam, error);
}

static gboolean read_frames(RaClip *clip, GError **error) {
  RaBam *bam = clip->data;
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
    RaSprite sprite = ra_sprite(picture, -centre_x, -centre_y);
    g_array_append_val(bam->sprites, sprite);
  }
  if (bam->has_lookup)
    ra_bam_v1_finish_palette(bam);
  return TRUE;
}

/* For each slot, how many of those before it show more than one pixel. A cycle without any is a filler, which stands
 * for a facing that another file holds. */
static guint *count_solid_slots(const RaBam *bam, guint slots) {
  guint *before = g_new0(guint, slots + 1);
  for (guint slot = 0; slot < slots; slot++) {
    guint number = frame_in_slot(bam, slot);
    const RaPicture *picture =
        number < bam->sprites->len ? g_array_index(bam->sprites, RaSprite, number).picture : NULL;
    before[slot + 1] = before[slot] + (picture && picture->width * picture->height > 1);
  }
  return before;
}

static RaBamCycle cycle_at(const RaBam *bam, guint number) {
  RaReader reader = ra_reader_at(&bam->file, bam->cycles_offset + (guint64)number * CYCLE_ENTRY_SIZE);
  RaBamCycle cycle;
  cycle.count = ra_read_le16(&reader);
  cycle.first = ra_read_le16(&reader);
  return cycle;
}

static gboolean add_cycle(RaClip *clip, guint number, RaBamCycle cycle, GError **error) {
  RaBam *bam = clip->data;
  g_array_append_val(bam->cycles, cycle);
  clip->frames += cycle.count;
  ra_clip_end_chapter(clip, number, g_strdup_printf("Cycle %u", number));
  return ra_check_frames(clip->frames, error);
}

static gboolean read_cycles(RaClip *clip, gint chosen, RaSource *source, GError **error) {
  RaBam *bam = clip->data;
  RaReader reader = ra_reader_at(&bam->file, bam->cycles_offset);
  if (ra_reader_left(&reader) / CYCLE_ENTRY_SIZE < bam->cycle_count)
    return ra_fail(error, DAMAGED, "the cycle table at offset %" G_GUINT64_FORMAT " is cut off: the file ends at %zu",
                   bam->cycles_offset, bam->file.size);
  if (bam->cycle_count > MAX_CYCLES)
    return ra_fail(error, LIMIT, "%u cycles are over the limit of %d", bam->cycle_count, MAX_CYCLES);

  guint slots = 0;
  for (guint number = 0; number < bam->cycle_count; number++)
    slots = MAX(slots, (guint)cycle_at(bam, number).first + cycle_at(bam, number).count);
  g_autofree guint *solid = count_solid_slots(bam, slots);
  gboolean only_fillers = TRUE;
  for (guint number = 0; number < bam->cycle_count; number++) {
    RaBamCycle cycle = cycle_at(bam, number);
    only_fillers &= solid[cycle.first + cycle.count] == solid[cycle.first];
  }

  g_autoptr(GArray) present = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint number = 0; number < bam->cycle_count; number++) {
    RaBamCycle cycle = cycle_at(bam, number);
    if (cycle.count == 0)
      continue;
    g_array_append_val(present, number);
    if (chosen != RA_ALL && (guint)chosen != number)
      continue;
    if (frame_in_slot(bam, cycle.first + cycle.count - 1U) == G_MAXUINT)
      ra_source_warn(source, "the lookup table at offset %u is cut off in cycle %u", bam->lookup_offset, number);
    gboolean filler = solid[cycle.first + cycle.count] == solid[cycle.first];
    if ((!filler || only_fillers || chosen != RA_ALL) && !add_cycle(clip, number, cycle, error))
      return FALSE;
  }
  if (clip->frames == 0 && chosen != RA_ALL) {
    ra_set_choice_error(error, clip->part_name, chosen,
                        (guint)chosen < bam->cycle_count ? "is empty" : "does not exist", present);
    return FALSE;
  }
  if (clip->frames == 0)
    clip->frames = bam->sprites->len;
  return clip->frames > 0 || ra_fail(error, NO_PICTURES, "the file has no frames");
}

RaClip *ra_bam_open(RaSource *source, const RaBamOptions *options, GError **error) {
  RaBam *bam = g_new0(RaBam, 1);
  bam->look = options->look;
  bam->sprites = ra_scene_new();
  bam->cycles = g_array_new(FALSE, FALSE, sizeof(RaBamCycle));
  g_autoptr(RaClip) clip = ra_clip_new(&bam_class, bam, NULL, FRAMES_PER_SECOND);
  clip->part_name = "cycle";
  if (!read_header(clip, source, error) || !read_frames(clip, error) ||
      !read_cycles(clip, options->cycle, source, error) || !ra_clip_prepare(clip, source, error))
    return NULL;
  if (ra_rect_is_empty(clip->canvas) && source->damage.count)
    return ra_fail_null(error, DAMAGED, "%s", source->damage.first);
  if (bam->pages)
    ra_bam_pages_trim(bam->pages);
  return g_steal_pointer(&clip);
}
