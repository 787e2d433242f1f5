/* retroanim info: what each input holds, for people or as a line of JSON. */
#include <stdio.h>

#include "cli.h"
#include "core/text.h"
#include "inputs/facts.h"
#include "inputs/properties.h"
#include "inputs/shows.h"
#include "outputs/json.h"
#include "spidyani/film.h"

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
  if (cli_facts_look(facts))
    printf("  look      %s\n", cli_facts_look(facts));
  printf("  rate      %d/%d frames a second\n", facts->rate.numerator, facts->rate.denominator);
  printf("  frames    %" G_GUINT64_FORMAT "\n", facts->frames);
  printf("  duration  %.3f s\n", cli_facts_seconds(facts, facts->frames));
  printf("  sound     %s\n", facts->has_sound ? G_STRINGIFY(RA_SPIDY_SAMPLE_RATE) " Hz, mono, 8 bits" : "none");
  if (contents)
    print_contents(contents);
  g_autofree const char **needs = cli_facts_needs(facts);
  for (const char **path = needs; *path; path++)
    print_name("  needs     ", *path);
  for (guint i = 0; i < cli_facts_chapter_count(facts); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    printf("  %-9s %s=%-4u %8.3f s %5u frame%s  %s\n", i ? "" : "chapters", facts->opened.clip->part_name,
           chapter->number, cli_facts_seconds(facts, chapter->first_frame), chapter->frames,
           chapter->frames == 1 ? " " : "s", chapter->title);
  }
}

#ifdef HAVE_JSON
static void print_json(const CliInput *input, const CliFacts *facts, const RaAmosContents *contents) {
  g_autofree char *line = cli_json_finish(cli_json_of_facts(input, facts, contents));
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
  g_autoptr(GHashTable) properties = NULL;
  g_auto(GStrv) only = NULL;
  const GOptionEntry options[] = {
      {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Write one JSON object a line", NULL}, CLI_ONLY_OPTION(&only), {0}};
  g_auto(GStrv) operands = cli_parse_with_properties(
      arguments, "INPUT...", "Says what files hold. An input is a file, a folder, an archive or - for standard input.",
      "Examples:\n  retroanim info dragon.bam\n  retroanim info --json game/ | jq .frames\n", options, &properties);
  if (!operands)
    return CLI_USAGE;
  void (*print)(const CliInput *, const CliFacts *, const RaAmosContents *) = json ? print_json : print_text;
  if (!print) {
    cli_say(NULL, "--json needs json-glib, which this build was made without");
    return CLI_FAILED;
  }

  g_autoptr(CliInputs) found = cli_inputs_find(operands, only);
  cli_warn_of_unused_properties(found);
  GThread *ahead = g_thread_new("archives", open_archives, found->inputs);
  int status = CLI_DONE;
  guint passed_over = 0;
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
        cli_mention_shows(input, &facts, properties, &contents);
      if (facts.warning)
        cli_say(input->name, "warning: %s", facts.warning);
    } else if (cli_input_is_passed_over(input, error)) {
      cli_skipped_note(found->skipped, input->name, error);
      passed_over++;
    } else {
      cli_say(input->name, "%s", error->message);
      status = CLI_FAILED;
    }
  }
  g_thread_join(ahead);
  return cli_flush_output(passed_over == found->inputs->len ? cli_inputs_explain_nothing(found) : status);
}
