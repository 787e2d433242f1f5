/* retroanim info: what each input holds, for people or as a line of JSON. */
#include <stdio.h>

#include "cli.h"
#include "config.h"
#include "core/text.h"
#include "inputs/facts.h"
#include "inputs/properties.h"
#include "inputs/shows.h"
#include "spidyani/film.h"

static double seconds(const CliFacts *facts, guint64 frames) {
  return (double)frames * facts->rate.denominator / facts->rate.numerator;
}

static const char *look_of(const CliFacts *facts) {
  return facts->opened.clip ? facts->opened.clip->look : NULL;
}

static void print_name(const char *label, const char *name) {
  g_autofree char *shown = ra_text_printable(name);
  printf("%s%s\n", label, shown);
}

static void print_contents(const RaAmosContents *contents) {
  g_autofree char *shows = ra_amos_list_shows(contents, NULL);
  g_autofree char *programs = ra_text_numbers(contents->programs);
  g_autofree char *movements = ra_text_numbers(contents->movements);
  printf("  shows     %s\n  programs  %s\n  movements %s\n", *shows ? shows : "none", programs, movements);
}

/* `contents` is NULL but for AMOS. */
static void print_text(const CliInput *input, const CliFacts *facts, const RaAmosContents *contents) {
  print_name("", input->name);
  printf("  format    %s (%s)\n", facts->codec, input->format->element);
  printf("  size      %" G_GINT64_FORMAT "x%" G_GINT64_FORMAT "\n", facts->width, facts->height);
  printf("  canvas    %" G_GINT64_FORMAT "x%" G_GINT64_FORMAT ", with the anchor at %" G_GINT64_FORMAT
         ",%" G_GINT64_FORMAT "\n",
         facts->drawn_width, facts->drawn_height, -facts->drawn_x, -facts->drawn_y);
  if (look_of(facts))
    printf("  look      %s\n", look_of(facts));
  printf("  rate      %d/%d frames a second\n", facts->rate.numerator, facts->rate.denominator);
  printf("  frames    %" G_GUINT64_FORMAT "\n", facts->frames);
  printf("  duration  %.3f s\n", seconds(facts, facts->frames));
  printf("  sound     %s\n", facts->has_sound ? G_STRINGIFY(RA_SPIDY_SAMPLE_RATE) " Hz, mono, 8 bits" : "none");
  if (contents)
    print_contents(contents);
  g_autofree const char **needs = cli_facts_needs(facts);
  for (const char **path = needs; *path; path++)
    print_name("  needs     ", *path);
  for (guint i = 0; i < cli_facts_chapter_count(facts); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    printf("  %-9s %s=%-4u %8.3f s %5u frame%s  %s\n", i ? "" : "chapters", facts->opened.clip->part_name,
           chapter->number, seconds(facts, chapter->first_frame), chapter->frames, chapter->frames == 1 ? " " : "s",
           chapter->title);
  }
}

#ifdef HAVE_JSON
#include <json-glib/json-glib.h>

static JsonArray *chapters_as_json(const CliFacts *facts) {
  JsonArray *chapters = json_array_new();
  for (guint i = 0; i < cli_facts_chapter_count(facts); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    JsonObject *object = json_object_new();
    json_object_set_string_member(object, "property", facts->opened.clip->part_name);
    json_object_set_int_member(object, "number", chapter->number);
    json_object_set_string_member(object, "title", chapter->title);
    json_object_set_double_member(object, "start", seconds(facts, chapter->first_frame));
    json_object_set_int_member(object, "frames", chapter->frames);
    json_array_add_object_element(chapters, object);
  }
  return chapters;
}

static JsonArray *numbers_as_json(const GArray *numbers) {
  JsonArray *array = json_array_new();
  for (guint i = 0; i < numbers->len; i++)
    json_array_add_int_element(array, g_array_index(numbers, guint, i));
  return array;
}

static void add_contents(JsonObject *object, const RaAmosContents *contents) {
  JsonArray *shows = json_array_new();
  for (RaAmosShow show = 0; show < RA_AMOS_SHOWS; show++)
    if (contents->shows[show])
      json_array_add_string_element(shows, ra_amos_show_names[show]);
  json_object_set_array_member(object, "shows", shows);
  json_object_set_array_member(object, "programs", numbers_as_json(contents->programs));
  json_object_set_array_member(object, "movements", numbers_as_json(contents->movements));
}

static void print_json(const CliInput *input, const CliFacts *facts, const RaAmosContents *contents) {
  JsonObject *object = json_object_new();
  g_autofree char *file = ra_text_printable(input->name);
  json_object_set_string_member(object, "file", file);
  json_object_set_string_member(object, "format", input->format->name);
  json_object_set_string_member(object, "codec", facts->codec);
  json_object_set_int_member(object, "width", facts->width);
  json_object_set_int_member(object, "height", facts->height);
  JsonObject *canvas = json_object_new();
  json_object_set_int_member(canvas, "x", facts->drawn_x);
  json_object_set_int_member(canvas, "y", facts->drawn_y);
  json_object_set_int_member(canvas, "width", facts->drawn_width);
  json_object_set_int_member(canvas, "height", facts->drawn_height);
  json_object_set_object_member(object, "canvas", canvas);
  JsonArray *rate = json_array_new(), *needs = json_array_new();
  json_array_add_int_element(rate, facts->rate.numerator);
  json_array_add_int_element(rate, facts->rate.denominator);
  json_object_set_array_member(object, "rate", rate);
  json_object_set_int_member(object, "frames", (gint64)facts->frames);
  json_object_set_double_member(object, "duration", seconds(facts, facts->frames));
  json_object_set_boolean_member(object, "sound", facts->has_sound);
  json_object_set_array_member(object, "chapters", chapters_as_json(facts));
  g_autofree const char **paths = cli_facts_needs(facts);
  for (const char **path = paths; *path; path++) {
    g_autofree char *shown = ra_text_printable(*path);
    json_array_add_string_element(needs, shown);
  }
  json_object_set_array_member(object, "needs", needs);
  if (look_of(facts))
    json_object_set_string_member(object, "look", look_of(facts));
  if (contents)
    add_contents(object, contents);
  json_object_set_string_member(object, "warning", facts->warning);

  g_autoptr(JsonNode) root = json_node_new(JSON_NODE_OBJECT);
  json_node_take_object(root, object);
  g_autofree char *line = json_to_string(root, FALSE);
  printf("%s\n", line);
}
#else
static void (*const print_json)(const CliInput *, const CliFacts *, const RaAmosContents *) = NULL;
#endif

/* Has a game's archives opened, and so unpacked, while those before them are being read. */
static gpointer open_archives(gpointer inputs) {
  g_autoptr(GHashTable) opened = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < ((GPtrArray *)inputs)->len; i++) {
    const CliInput *input = ((GPtrArray *)inputs)->pdata[i];
    if (input->member && input->member->part && input->archive->kind->typed &&
        g_hash_table_add(opened, input->member->part))
      g_bytes_unref(ra_archive_read_head(input->archive, input->member, 0, NULL));
  }
  return NULL;
}

int cli_info(char **arguments) {
  gboolean json = FALSE;
  g_auto(GStrv) assignments = NULL;
  g_auto(GStrv) only = NULL;
  const GOptionEntry options[] = {{"json", 0, 0, G_OPTION_ARG_NONE, &json, "Write one JSON object a line", NULL},
                                  CLI_SET_OPTION(&assignments),
                                  CLI_ONLY_OPTION(&only),
                                  {0}};
  g_auto(GStrv) operands = cli_parse(
      arguments, "INPUT...", "Says what files hold. An input is a file, a folder, an archive or - for standard input.",
      "Examples:\n  retroanim info dragon.bam\n  retroanim info --json game/ | jq .frames\n", options);
  g_autoptr(GHashTable) properties = operands ? cli_properties_parse(assignments) : NULL;
  if (!properties)
    return CLI_USAGE;
  void (*print)(const CliInput *, const CliFacts *, const RaAmosContents *) = json ? print_json : print_text;
  if (!print) {
    cli_say(NULL, "--json needs json-glib, which this build was made without");
    return CLI_FAILED;
  }

  g_autoptr(CliInputs) found = cli_inputs_find(operands, only);
  GThread *ahead = g_thread_new("archives", open_archives, found->inputs);
  int status = CLI_DONE;
  for (guint i = 0; i < found->inputs->len; i++) {
    const CliInput *input = found->inputs->pdata[i];
    g_auto(CliFacts) facts = {0};
    g_autoptr(GError) error = NULL;
    if (cli_facts_of(&facts, input, properties, &error)) {
      g_auto(RaAmosContents) contents = {0};
      gboolean is_amos = cli_shows_of(input, &facts, &contents);
      print(input, &facts, is_amos ? &contents : NULL);
      (void)fflush(stdout); /* so that a warning comes after the file that it is about */
      if (is_amos)
        cli_mention_other_shows(input, &facts, properties, &contents);
      if (facts.warning)
        cli_say(input->name, "warning: %s", facts.warning);
    } else if (!cli_input_is_passed_over(input, error)) {
      cli_say(input->name, "%s", error->message);
      status = CLI_FAILED;
    }
  }
  g_thread_join(ahead);
  return cli_flush_output(status);
}
