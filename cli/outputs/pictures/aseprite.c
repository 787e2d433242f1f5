#include "outputs/pictures/aseprite.h"

#include "outputs/json.h"

#ifdef HAVE_JSON
#include "outputs/pictures/animation.h"

#define MILLISECONDS 1000

static void set_size(JsonObject *parent, const char *name, RaRect rect) {
  JsonObject *object = cli_json_add_object(parent, name);
  json_object_set_int_member(object, "w", ra_rect_width(rect));
  json_object_set_int_member(object, "h", ra_rect_height(rect));
}

static void set_rect(JsonObject *parent, const char *name, RaRect rect) {
  JsonObject *object = cli_json_add_object(parent, name);
  json_object_set_int_member(object, "x", rect.left);
  json_object_set_int_member(object, "y", rect.top);
  json_object_set_int_member(object, "w", ra_rect_width(rect));
  json_object_set_int_member(object, "h", ra_rect_height(rect));
}

/* Phaser finds an animation's frames by their numbers as names. */
static void describe_frames(const GArray *frames, RaRate rate, RaRect canvas, JsonArray *list) {
  for (guint i = 0; i < frames->len; i++) {
    const CliSheetFrame *frame = &g_array_index(frames, CliSheetFrame, i);
    JsonObject *object = cli_json_append_object(list);
    g_autofree char *name = g_strdup_printf("%u", i);
    json_object_set_string_member(object, "filename", name);
    set_rect(object, "frame", *frame->place);
    json_object_set_boolean_member(object, "rotated", FALSE);
    json_object_set_boolean_member(object, "trimmed", memcmp(&frame->region, &canvas, sizeof canvas) != 0);
    set_rect(object, "spriteSourceSize", frame->region);
    set_size(object, "sourceSize", canvas);
    json_object_set_int_member(object, "duration",
                               (gint64)(cli_ticks_at(rate, i + 1, MILLISECONDS) - cli_ticks_at(rate, i, MILLISECONDS)));
  }
}

static void add_tag(JsonArray *tags, const char *name, guint first, guint frames) {
  JsonObject *tag = cli_json_append_object(tags);
  json_object_set_string_member(tag, "name", name);
  json_object_set_int_member(tag, "from", first);
  json_object_set_int_member(tag, "to", first + frames - 1);
  json_object_set_string_member(tag, "direction", "forward");
}

GBytes *cli_describe_sheet(const GArray *frames, const CliFacts *facts, const char *picture_path, RaRect box) {
  RaRect canvas = ra_rect(0, 0, facts->drawn_width, facts->drawn_height);
  JsonObject *root = json_object_new();
  describe_frames(frames, facts->rate, canvas, cli_json_add_array(root, "frames"));
  JsonObject *meta = cli_json_add_object(root, "meta");
  g_autofree char *image = g_filename_display_basename(picture_path);
  json_object_set_string_member(meta, "app", PACKAGE);
  json_object_set_string_member(meta, "version", VERSION);
  json_object_set_string_member(meta, "image", image);
  json_object_set_string_member(meta, "format", "RGBA8888");
  set_size(meta, "size", box);
  json_object_set_string_member(meta, "scale", "1");
  JsonArray *tags = cli_json_add_array(meta, "frameTags");
  for (guint i = 0; i < cli_facts_chapter_count(facts); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    add_tag(tags, chapter->title, chapter->first_frame, chapter->frames);
  }
  if (cli_facts_chapter_count(facts) == 0)
    add_tag(tags, "Animation", 0, frames->len);
  cli_json_add_array(meta, "layers");
  JsonObject *slice = cli_json_append_object(cli_json_add_array(meta, "slices"));
  json_object_set_string_member(slice, "name", "anchor");
  json_object_set_string_member(slice, "color", "#0000ffff");
  JsonObject *key = cli_json_append_object(cli_json_add_array(slice, "keys"));
  json_object_set_int_member(key, "frame", 0);
  set_rect(key, "bounds", canvas);
  JsonObject *pivot = cli_json_add_object(key, "pivot");
  json_object_set_int_member(pivot, "x", -facts->drawn_x);
  json_object_set_int_member(pivot, "y", -facts->drawn_y);
  char *text = cli_json_finish(root);
  return g_bytes_new_take(text, strlen(text));
}
#endif
