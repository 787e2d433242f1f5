/* Chapters go into a "chpl" box in moov/udta, which FFmpeg, VLC and mpv read. The header stands before the media, so
 * every chunk's offset moves by the box's size. */
#include "outputs/video/mp4-header.h"

#include "base/timing.h"
#include "outputs/pictures/bytes.h"

#define BOX_HEAD_SIZE 8
#define MAX_CHAPTERS 255

static guint begin_box(GByteArray *bytes, const void *type) {
  cli_put_be(bytes, 0, 4);
  g_byte_array_append(bytes, type, 4);
  return bytes->len - BOX_HEAD_SIZE;
}

static void end_box(GByteArray *bytes, guint start) {
  memcpy(bytes->data + start, &(guint32){GUINT32_TO_BE(bytes->len - start)}, 4);
}

static void append_chapters(GByteArray *out, const RaMedia *media) {
  guint start = begin_box(out, "chpl"), count = MIN(media->clip->chapters->len, MAX_CHAPTERS);
  cli_put_be(out, 1, 1); /* version */
  cli_put_be(out, 0, 7); /* flags, reserved */
  cli_put_be(out, count, 1);
  for (guint i = 0; i < count; i++) {
    const RaChapter *chapter = ra_media_chapter(media, i);
    cli_put_be(out, gst_ra_time_of(media->rate, chapter->first_frame) / 100, 8);
    cli_put_be(out, strlen(chapter->title), 1);
    g_byte_array_append(out, (const guint8 *)chapter->title, (guint)strlen(chapter->title));
  }
  end_box(out, start);
}

static void append_moved_offsets(GByteArray *out, RaReader body, int size, guint distance) {
  cli_put_be(out, ra_read_be32(&body), 4); /* version, flags */
  cli_put_be(out, ra_read_be32(&body), 4); /* count */
  while (ra_reader_left(&body) >= (gsize)size) {
    guint64 offset = ra_read_be32(&body);
    cli_put_be(out, (size == 8 ? offset << 32 | ra_read_be32(&body) : offset) + distance, size);
  }
}

/* Copies a row of boxes. `media` is set only for those directly in the header. */
static void copy_boxes(GByteArray *out, RaReader boxes, const RaMedia *media, guint distance) {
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
    if (media && RA_SEES(&type, "udta"))
      append_chapters(out, g_steal_pointer(&media));
    end_box(out, start);
  }
  if (media) {
    guint start = begin_box(out, "udta");
    append_chapters(out, media);
    end_box(out, start);
  }
}

static GByteArray *rewrite_header(const GstMapInfo *map, const RaMedia *media, guint distance) {
  GByteArray *out = g_byte_array_new();
  begin_box(out, "moov");
  copy_boxes(out, ra_reader(map->data + BOX_HEAD_SIZE, map->size - BOX_HEAD_SIZE), media, distance);
  end_box(out, 0);
  return out;
}

static gboolean is_header(GstBuffer *buffer) {
  return gst_buffer_get_size(buffer) >= BOX_HEAD_SIZE && gst_buffer_memcmp(buffer, 4, "moov", 4) == 0;
}

static GstPadProbeReturn on_buffer(GstPad *pad, GstPadProbeInfo *info, gpointer media) {
  GstBuffer *buffer = GST_PAD_PROBE_INFO_BUFFER(info);
  GstMapInfo map;
  if (!is_header(buffer) || !gst_buffer_map(buffer, &map, GST_MAP_READ))
    return GST_PAD_PROBE_OK;
  g_autoptr(GByteArray) trial = rewrite_header(&map, media, 0); /* to learn the distance */
  g_autoptr(GBytes) header = g_byte_array_free_to_bytes(rewrite_header(&map, media, trial->len - (guint)map.size));
  gst_buffer_unmap(buffer, &map);
  gst_buffer_unref(buffer);
  GST_PAD_PROBE_INFO_DATA(info) = gst_buffer_new_wrapped_bytes(header);
  return GST_PAD_PROBE_REMOVE;
}

void cli_mp4_add_chapters(GstPad *muxer_pad, const RaMedia *media) {
  gst_pad_add_probe(muxer_pad, GST_PAD_PROBE_TYPE_BUFFER, on_buffer, (gpointer)media, NULL);
}

/* The body of the next box of that type, which `boxes` passes; a failed reader if there is none. */
static RaReader next_box(RaReader *boxes, const char *type) {
  while (ra_reader_left(boxes) >= BOX_HEAD_SIZE) {
    guint32 size = ra_read_be32(boxes);
    gboolean found = ra_reader_sees(boxes, type, 4);
    ra_skip(boxes, 4);
    RaReader body = ra_reader_limit(boxes, size - BOX_HEAD_SIZE);
    ra_skip(boxes, size - BOX_HEAD_SIZE);
    if (found && !boxes->failed)
      return body;
  }
  return (RaReader){.failed = TRUE};
}

/* The body of the first such box after `skipped` bytes, if its numbers have 32 bits. */
static RaReader field_of(RaReader boxes, const char *type, gsize skipped) {
  RaReader body = next_box(&boxes, type);
  body.failed |= ra_read_u8(&body) != 0; /* the version */
  ra_skip(&body, 3 + skipped);
  return body;
}

static void add_to_field(guint8 *header, RaReader *field, gint64 amount) {
  gint64 value = ra_read_be32(field) + amount;
  guint32 stored = GUINT32_TO_BE((guint32)value);
  if (!field->failed && value >= 0)
    memcpy(header + field->offset - sizeof stored, &stored, sizeof stored);
}

/* The sound's track has one edit, which is made to start that much later in the media. */
static GstPadProbeReturn skip_priming(GstPad *pad, GstPadProbeInfo *info, gpointer unused) {
  if (!is_header(GST_PAD_PROBE_INFO_BUFFER(info)))
    return GST_PAD_PROBE_OK;
  GstBuffer *buffer = GST_PAD_PROBE_INFO_DATA(info) = gst_buffer_make_writable(GST_PAD_PROBE_INFO_BUFFER(info));
  GstMapInfo map;
  if (!gst_buffer_map(buffer, &map, GST_MAP_READWRITE))
    return GST_PAD_PROBE_REMOVE;
  RaReader file = ra_reader(map.data, map.size), boxes = next_box(&file, "moov");
  RaReader time_scale = field_of(boxes, "mvhd", 8); /* after two dates */
  gint64 ticks = (gint64)ra_read_be32(&time_scale) * CLI_AAC_PRIMING / CLI_AAC_RATE;
  for (RaReader track; !(track = next_box(&boxes, "trak")).failed;) {
    RaReader rest = track, handler = field_of(next_box(&rest, "mdia"), "hdlr", 4);
    if (!RA_SEES(&handler, "soun"))
      continue;
    rest = track;
    RaReader edit = field_of(next_box(&rest, "edts"), "elst", 4), duration = field_of(track, "tkhd", 16);
    add_to_field(map.data, &duration, -ticks);
    add_to_field(map.data, &edit, -ticks);
    add_to_field(map.data, &edit, CLI_AAC_PRIMING);
  }
  gst_buffer_unmap(buffer, &map);
  return GST_PAD_PROBE_REMOVE;
}

void cli_mp4_skip_priming(GstPad *muxer_pad) {
  gst_pad_add_probe(muxer_pad, GST_PAD_PROBE_TYPE_BUFFER, skip_priming, NULL, NULL);
}
