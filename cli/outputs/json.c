#include "outputs/json.h"

#ifdef HAVE_JSON
#include "core/text.h"

JsonObject *cli_json_add_object(JsonObject *parent, const char *name) {
  JsonObject *child = json_object_new();
  json_object_set_object_member(parent, name, child);
  return child;
}

JsonArray *cli_json_add_array(JsonObject *parent, const char *name) {
  JsonArray *child = json_array_new();
  json_object_set_array_member(parent, name, child);
  return child;
}

JsonObject *cli_json_append_object(JsonArray *parent) {
  JsonObject *child = json_object_new();
  json_array_add_object_element(parent, child);
  return child;
}

char *cli_json_finish(JsonObject *object) {
  g_autoptr(JsonNode) root = json_node_new(JSON_NODE_OBJECT);
  json_node_take_object(root, object);
  return json_to_string(root, FALSE);
}

static void add_chapters(JsonArray *chapters, const CliFacts *facts) {
  for (guint i = 0; i < cli_facts_chapter_count(facts); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    JsonObject *object = cli_json_append_object(chapters);
    json_object_set_string_member(object, "property", facts->opened.clip->part_name);
    json_object_set_int_member(object, "number", chapter->number);
    json_object_set_string_member(object, "title", chapter->title);
    json_object_set_double_member(object, "start", cli_facts_seconds(facts, chapter->first_frame));
    json_object_set_int_member(object, "frames", chapter->frames);
  }
}

static void add_numbers(JsonArray *array, const GArray *numbers) {
  for (guint i = 0; i < numbers->len; i++)
    json_array_add_int_element(array, g_array_index(numbers, guint, i));
}

static void add_contents(JsonObject *object, const RaAmosContents *contents) {
  JsonArray *shows = cli_json_add_array(object, "shows");
  for (RaAmosShow show = 0; show < RA_AMOS_SHOWS; show++)
    if (contents->shows[show])
      json_array_add_string_element(shows, ra_amos_show_names[show]);
  add_numbers(cli_json_add_array(object, "programs"), contents->programs);
  add_numbers(cli_json_add_array(object, "movements"), contents->movements);
}

JsonObject *cli_json_of_facts(const CliInput *input, const CliFacts *facts, const RaAmosContents *contents) {
  JsonObject *object = json_object_new();
  g_autofree char *file = ra_text_printable(input->name);
  json_object_set_string_member(object, "file", file);
  json_object_set_string_member(object, "format", input->format->name);
  json_object_set_string_member(object, "codec", facts->codec);
  json_object_set_int_member(object, "width", facts->width);
  json_object_set_int_member(object, "height", facts->height);
  JsonObject *canvas = cli_json_add_object(object, "canvas");
  json_object_set_int_member(canvas, "x", facts->drawn_x);
  json_object_set_int_member(canvas, "y", facts->drawn_y);
  json_object_set_int_member(canvas, "width", facts->drawn_width);
  json_object_set_int_member(canvas, "height", facts->drawn_height);
  JsonArray *rate = cli_json_add_array(object, "rate");
  json_array_add_int_element(rate, facts->rate.numerator);
  json_array_add_int_element(rate, facts->rate.denominator);
  json_object_set_int_member(object, "frames", (gint64)facts->frames);
  json_object_set_double_member(object, "duration", cli_facts_seconds(facts, facts->frames));
  json_object_set_boolean_member(object, "sound", facts->has_sound);
  add_chapters(cli_json_add_array(object, "chapters"), facts);
  JsonArray *needs = cli_json_add_array(object, "needs");
  g_autofree const char **paths = cli_facts_needs(facts);
  for (const char **path = paths; *path; path++) {
    g_autofree char *shown = ra_text_printable(*path);
    json_array_add_string_element(needs, shown);
  }
  if (cli_facts_look(facts))
    json_object_set_string_member(object, "look", cli_facts_look(facts));
  if (contents)
    add_contents(object, contents);
  json_object_set_string_member(object, "warning", facts->warning);
  return object;
}
#endif
