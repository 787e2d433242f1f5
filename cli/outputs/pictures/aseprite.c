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
static json_t *list_frames(const GArray *frames, RaRate rate, RaRect placed) {
  RaRect canvas = ra_rect_moved(placed, -placed.left, -placed.top);
  json_t *list = json_array();
  for (guint i = 0; i < frames->len; i++) {
    const CliSheetFrame *frame = &g_array_index(frames, CliSheetFrame, i);
    guint64 duration = ra_ticks_at(rate, i + 1, MILLISECONDS) - ra_ticks_at(rate, i, MILLISECONDS);
    json_array_append_new(list, json_pack("{so so sb sb so so si s{sf sf}}", "filename", json_sprintf("%u", i), "frame",
                                          rect_of(*frame->place), "rotated", FALSE, "trimmed",
                                          memcmp(&frame->region, &canvas, sizeof canvas) != 0, "spriteSourceSize",
                                          rect_of(frame->region), "sourceSize", size_of(canvas), "duration",
                                          (int)duration, "anchor", "x", (double)-placed.left / (double)canvas.right,
                                          "y", (double)-placed.top / (double)canvas.bottom));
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

/* PixiJS wants each tag's frames by name, and two tags cannot have one name there. */
static json_t *list_animations(const json_t *tags) {
  json_t *animations = json_object();
  for (gsize i = 0; i < json_array_size(tags); i++) {
    const char *title;
    int from, to;
    json_unpack(json_array_get(tags, i), "{ss si si}", "name", &title, "from", &from, "to", &to);
    json_t *frames = json_array();
    for (int frame = from; frame <= to; frame++)
      json_array_append_new(frames, json_sprintf("%d", frame));
    g_autofree char *name =
        json_object_get(animations, title) ? g_strdup_printf("%s (%d)", title, from) : g_strdup(title);
    json_object_set_new(animations, name, frames);
  }
  return animations;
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
  char *text = cli_json_finish(json_pack("{so so so}", "frames", list_frames(frames, media->rate, placed), "animations",
                                         list_animations(json_object_get(meta, "frameTags")), "meta", meta));
  return g_bytes_new_take(text, strlen(text));
}
#endif
