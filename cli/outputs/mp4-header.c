/* They go into a "chpl" box in moov/udta, which FFmpeg, VLC and mpv read. The header stands before the media, so
 * every chunk's offset moves by the box's size. */
#include "outputs/mp4-header.h"

#include "base/timing.h"

#define BOX_HEAD_SIZE 8
#define MAX_CHAPTERS 255

static void append_be(GByteArray *bytes, guint64 value, int size) {
  while (size-- > 0)
    g_byte_array_append(bytes, &(guint8){(guint8)(value >> 8 * size)}, 1);
}

static guint begin_box(GByteArray *bytes, const void *type) {
  append_be(bytes, 0, 4);
  g_byte_array_append(bytes, type, 4);
  return bytes->len - BOX_HEAD_SIZE;
}

static void end_box(GByteArray *bytes, guint start) {
  memcpy(bytes->data + start, &(guint32){GUINT32_TO_BE(bytes->len - start)}, 4);
}

static void append_chapters(GByteArray *out, const CliFacts *facts) {
  guint start = begin_box(out, "chpl"), count = MIN(cli_facts_chapter_count(facts), MAX_CHAPTERS);
  append_be(out, 1, 1); /* version */
  append_be(out, 0, 7); /* flags, reserved */
  append_be(out, count, 1);
  for (guint i = 0; i < count; i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    append_be(out, gst_ra_time_of(facts->rate, chapter->first_frame) / 100, 8);
    append_be(out, strlen(chapter->title), 1);
    g_byte_array_append(out, (const guint8 *)chapter->title, (guint)strlen(chapter->title));
  }
  end_box(out, start);
}

static void append_moved_offsets(GByteArray *out, RaReader body, int size, guint distance) {
  g_byte_array_append(out, ra_read_bytes(&body, 8), 8); /* version, flags, count */
  while (ra_reader_left(&body) >= (gsize)size) {
    guint64 offset = ra_read_be32(&body);
    append_be(out, (size == 8 ? offset << 32 | ra_read_be32(&body) : offset) + distance, size);
  }
}

/* Copies a row of boxes. `facts` is set only for those directly in the header. */
static void copy_boxes(GByteArray *out, RaReader boxes, const CliFacts *facts, guint distance) {
  while (ra_reader_left(&boxes) >= BOX_HEAD_SIZE) {
    guint32 size = ra_read_be32(&boxes);
    RaReader type = boxes;
    guint start = begin_box(out, ra_read_bytes(&boxes, 4));
    RaReader body = ra_reader_limit(&boxes, size - BOX_HEAD_SIZE);
    ra_skip(&boxes, size - BOX_HEAD_SIZE);
    if (RA_SEES(&type, "trak") || RA_SEES(&type, "mdia") || RA_SEES(&type, "minf") || RA_SEES(&type, "stbl"))
      copy_boxes(out, body, NULL, distance);
    else if (RA_SEES(&type, "stco") || RA_SEES(&type, "co64"))
      append_moved_offsets(out, body, RA_SEES(&type, "stco") ? 4 : 8, distance);
    else
      g_byte_array_append(out, body.data + body.offset, (guint)ra_reader_left(&body));
    if (facts && RA_SEES(&type, "udta"))
      append_chapters(out, g_steal_pointer(&facts));
    end_box(out, start);
  }
  if (facts) {
    guint start = begin_box(out, "udta");
    append_chapters(out, facts);
    end_box(out, start);
  }
}

static GByteArray *rewrite_header(const GstMapInfo *map, const CliFacts *facts, guint distance) {
  GByteArray *out = g_byte_array_new();
  begin_box(out, "moov");
  copy_boxes(out, ra_reader(map->data + BOX_HEAD_SIZE, map->size - BOX_HEAD_SIZE), facts, distance);
  end_box(out, 0);
  return out;
}

static GstPadProbeReturn on_buffer(GstPad *pad, GstPadProbeInfo *info, gpointer facts) {
  GstBuffer *buffer = GST_PAD_PROBE_INFO_BUFFER(info);
  GstMapInfo map;
  if (gst_buffer_get_size(buffer) < BOX_HEAD_SIZE || gst_buffer_memcmp(buffer, 4, "moov", 4) != 0 ||
      !gst_buffer_map(buffer, &map, GST_MAP_READ))
    return GST_PAD_PROBE_OK;
  g_autoptr(GByteArray) trial = rewrite_header(&map, facts, 0); /* to learn the distance */
  g_autoptr(GBytes) header = g_byte_array_free_to_bytes(rewrite_header(&map, facts, trial->len - (guint)map.size));
  gst_buffer_unmap(buffer, &map);
  gst_buffer_unref(buffer);
  GST_PAD_PROBE_INFO_DATA(info) = gst_buffer_new_wrapped_bytes(header);
  return GST_PAD_PROBE_REMOVE;
}

void cli_mp4_add_chapters(GstPad *muxer_pad, const CliFacts *facts) {
  gst_pad_add_probe(muxer_pad, GST_PAD_PROBE_TYPE_BUFFER, on_buffer, (gpointer)facts, NULL);
}
