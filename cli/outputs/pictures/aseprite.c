#include "outputs/pictures/aseprite.h"

#include "outputs/json.h"

#ifdef HAVE_JSON
#define MILLISECONDS 1000

static json_t *size_of(RaRect rect) {
  return json_pack("{si si}", "w", (int)ra_rect_width(rect), "h", (int)ra_rect_height(rect));
}

static json_t *rect_of(RaRect rect) {
  return json_pack("{si si si si}", "x", (int)rect.left, "y", (int)rect.top, "w", (int)ra_rect_width(rect), "h",
                   (int)ra_rect_height(rect));
}

/* Phaser finds an animation's frames by their numbers as names. */
static json_t *list_frames(const GArray *frames, RaRate rate, RaRect canvas) {
  json_t *list = json_array();
  for (guint i = 0; i < frames->len; i++) {
    const CliSheetFrame *frame = &g_array_index(frames, CliSheetFrame, i);
    guint64 duration = ra_ticks_at(rate, i + 1, MILLISECONDS) - ra_ticks_at(rate, i, MILLISECONDS);
    json_array_append_new(list,
                          json_pack("{so so sb sb so so si}", "filename", json_sprintf("%u", i), "frame",
                                    rect_of(*frame->place), "rotated", FALSE, "trimmed",
                                    memcmp(&frame->region, &canvas, sizeof canvas) != 0, "spriteSourceSize",
                                    rect_of(frame->region), "sourceSize", size_of(canvas), "duration", (int)duration));
  }
  return list;
}

static json_t *tag_of(const char *name, guint first, guint frames) {
  return json_pack("{ss si si ss}", "name", name, "from", (int)first, "to", (int)(first + frames - 1), "direction",
                   "forward");
}

static json_t *list_tags(const RaMedia *media, guint frames) {
  json_t *list = json_array();
  for (guint i = 0; i < media->clip->chapters->len; i++) {
    const RaChapter *chapter = ra_media_chapter(media, i);
    json_array_append_new(list, tag_of(chapter->title, chapter->first_frame, chapter->frames));
  }
  if (media->clip->chapters->len == 0)
    json_array_append_new(list, tag_of("Animation", 0, frames));
  return list;
}

GBytes *cli_describe_sheet(const GArray *frames, const RaMedia *media, const char *picture_path, RaRect box) {
  RaRect placed = ra_media_canvas(media), canvas = ra_rect_moved(placed, -placed.left, -placed.top);
  g_autofree char *image = g_filename_display_basename(picture_path);
  json_t *slice =
      json_pack("{ss ss s[{si so s{sI sI}}]}", "name", "anchor", "color", "#0000ffff", "keys", "frame", 0, "bounds",
                rect_of(canvas), "pivot", "x", (json_int_t)-placed.left, "y", (json_int_t)-placed.top);
  json_t *meta = json_pack("{ss ss ss ss so ss so s[] s[o]}", "app", PACKAGE, "version", VERSION, "image", image,
                           "format", "RGBA8888", "size", size_of(box), "scale", "1", "frameTags",
                           list_tags(media, frames->len), "layers", "slices", slice);
  char *text = cli_json_finish(json_pack("{so so}", "frames", list_frames(frames, media->rate, canvas), "meta", meta));
  return g_bytes_new_take(text, strlen(text));
}
#endif
