/* retroanim info: what each input holds, for people or as a line of JSON. */
#include <stdio.h>

#include "arguments.h"
#include "cli.h"
#include "core/text.h"
#include "inputs/inputs.h"
#include "outputs/json.h"

static void print_name(const char *label, const char *name) {
  g_autofree char *shown = ra_text_printable(name);
  printf("%s%s\n", label, shown);
}

static void print_choices(const GArray *choices) {
  for (guint i = 0; i < choices->len; i++) {
    const RaChoiceList *list = &g_array_index(choices, RaChoiceList, i);
    if (list->option == &ra_action_option && list->words->len == 0) /* only a creature would be expected to have any */
      continue;
    g_autofree char *values = ra_choice_list_describe(list);
    printf("  %-9s %s\n", list->name, values);
  }
}

static void print_list(const char *label, const GPtrArray *words) {
  g_autofree char *list = words && words->len ? ra_text_list(words) : NULL;
  if (list)
    printf("  %-9s %s\n", label, list);
}

static void print_text(const CliInput *input, RaMedia *media) {
  RaRect canvas = ra_media_canvas(media), padded = ra_media_padded_canvas(media);
  print_name("", input->name);
  print_list("names", input->names);
  printf("  format    %s (%s)\n", media->clip->codec, media->format->element);
  printf("  size      %dx%d\n", (int)ra_rect_width(padded), (int)ra_rect_height(padded));
  printf("  canvas    %dx%d, with the anchor at %" G_GINT64_FORMAT ",%" G_GINT64_FORMAT "\n",
         (int)ra_rect_width(canvas), (int)ra_rect_height(canvas), -canvas.left, -canvas.top);
  if (media->clip->look)
    printf("  look      %s\n", media->clip->look);
  printf("  rate      %d/%d frames a second\n", media->rate.numerator, media->rate.denominator);
  printf("  frames    %" G_GUINT64_FORMAT "\n", ra_media_frames(media));
  printf("  duration  %.3f s\n", ra_media_seconds(media, ra_media_frames(media)));
  if (media->sample_rate)
    printf("  sound     %u Hz, mono, 8 bits\n", media->sample_rate);
  else
    printf("  sound     none\n");
  print_choices(ra_media_choices(media));
  for (guint i = 0; media->clip->images && i < media->clip->images->len; i++) {
    const RaImage *image = &g_array_index(media->clip->images, RaImage, i);
    printf("  %-9s id %-5d %" G_GINT64_FORMAT "x%" G_GINT64_FORMAT " at %" G_GINT64_FORMAT ",%" G_GINT64_FORMAT "\n",
           i ? "" : "images", image->id, ra_rect_width(image->place), ra_rect_height(image->place), image->place.left,
           image->place.top);
  }
  for (guint i = 0; i < media->source->needs->len; i++)
    print_name("  needs     ", media->source->needs->pdata[i]);
  for (guint i = 0; i < media->clip->chapters->len; i++) {
    const RaChapter *chapter = ra_media_chapter(media, i);
    g_autofree char *value = ra_chapter_value(chapter);
    printf("  %-9s %s=%-*s %8.3f s %5u frame%s  %s\n", i ? "" : "chapters", media->clip->part_name,
           chapter->value ? 11 : 4, value, ra_media_seconds(media, chapter->first_frame), chapter->frames,
           chapter->frames == 1 ? " " : "s", chapter->title);
  }
}

#ifdef HAVE_JSON
static void print_json(const CliInput *input, RaMedia *media) {
  g_autofree char *line = cli_json_finish(cli_json_of_media(input, media));
  printf("%s\n", line);
}
#else
static void (*const print_json)(const CliInput *, RaMedia *) = NULL;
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
  g_auto(RaOptions) options = ra_options_default();
  g_auto(CliQuery) query = {.shows_names = TRUE};
  const GOptionEntry entries[] = {
      {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Write one JSON object a line", NULL}, CLI_QUERY_OPTIONS(&query), {0}};
  const CliSyntax syntax = {"INPUT...",
                            "Says what files hold. An input is a file, a folder, an archive or - for standard input.",
                            "Examples:\n  retroanim info dragon.bam\n  retroanim info BG2/ --name 'red dragon'\n  "
                            "retroanim info --json game/ | jq .frames\n",
                            entries};
  g_auto(GStrv) operands = cli_parse_arguments(arguments, &syntax, &options);
  if (!operands)
    return CLI_USAGE;
  void (*print)(const CliInput *, RaMedia *) = json ? print_json : print_text;
  if (!print)
    return cli_report_lacking("--json", "Jansson");

  g_autoptr(CliInputs) found = cli_inputs_find(operands, &query, &options);
  GThread *ahead = g_thread_new("archives", open_archives, found->inputs);
  int status = CLI_DONE;
  guint passed_over = 0;
  for (guint i = 0; i < found->inputs->len; i++) {
    const CliInput *input = found->inputs->pdata[i];
    g_autoptr(GError) error = NULL;
    g_autoptr(RaMedia) media = cli_input_open(input, &options, &error);
    if (media) {
      print(input, media);
      (void)fflush(stdout); /* so that a warning comes after the file that it is about */
      cli_mention_other_shows(input, media);
      cli_warn_of_damage(input, media);
    } else if (cli_input_is_passed_over(input, error)) {
      cli_skipped_note(found->skipped, input->name, error);
      passed_over++;
    } else {
      status = cli_report(input->name, error);
    }
  }
  g_thread_join(ahead);
  if (passed_over == found->inputs->len)
    return cli_flush_output(cli_inputs_explain_nothing(found));
  cli_skipped_tell_of_unread(found->skipped);
  return cli_flush_output(status);
}
