#include "site/describe.h"

#include "core/system.h"

#ifdef HAVE_JSON
#include "core/visibility.h"
#include "outputs/formats.h"
#include "site/command.h"

#define LARGEST_ICON 64
#define MOST_ICON_FRAMES 2

/* NULL if only its pictures can tell. */
static const char *known_kind(const CliThing *thing) {
  const CliInput *input = thing->input;
  if (input->format && (input->format->is_creature || thing->is_monster || thing->behind))
    return "creature";
  if (input->role == CLI_EFFECT || input->role == CLI_ICON)
    return input->role == CLI_ICON ? "icon" : "effect";
  return input->format && !input->format->open ? "film" : NULL;
}

static const char *guess_kind(const RaClip *clip) {
  if (clip->look && clip->frames <= MOST_ICON_FRAMES &&
      MAX(ra_rect_width(clip->canvas), ra_rect_height(clip->canvas)) <= LARGEST_ICON)
    return "icon";
  return clip->look && clip->frames > MOST_ICON_FRAMES && !g_str_equal(clip->look, "plain") ? clip->look : NULL;
}

json_t *cli_describe_row(const CliThing *thing) {
  const CliInput *input = thing->input;
  json_t *names = thing->title ? json_pack("[s]", thing->title) : cli_json_words(input->names);
  json_t *row =
      json_pack("{so ss ss* so* so*}", "name", cli_json_name(*input->relative ? input->relative : input->name),
                "format", input->format ? input->format->name : "other", "kind", known_kind(thing), "names", names,
                "sets", thing->sets ? cli_json_numbers(thing->sets) : NULL);
  if (thing->entry != RA_ALL)
    json_object_set_new(row, "entry", json_integer(thing->entry));
  if (thing->behind)
    json_object_set_new(row, "behind", json_integer(thing->behind));
  if (thing->user_of)
    json_object_set_new(row, "userOf", json_integer(thing->user_of->number));
  return row;
}

/* The games fill the places of missing frames with single pixels. */
static gboolean is_empty(const RaMedia *media) {
  RaClip *clip = media->clip;
  gboolean is_filler = clip->look != NULL;
  for (guint i = 0; is_filler && i < clip->pictures->len; i++)
    is_filler = ((RaPicture *)clip->pictures->pdata[i])->width * ((RaPicture *)clip->pictures->pdata[i])->height <= 1;
  return is_filler || (!media->is_streamed && ra_clip_first_visible_frame(clip, 0, clip->frames) == clip->frames);
}

/* Games have many creatures that are not meant to be seen, or whose files are on the discs. */
static gboolean means_empty(const CliThing *thing, const GError *error) {
  return thing->is_unasked || cli_input_is_passed_over(thing->input, error);
}

json_t *cli_describe_sight(const CliThing *thing, RaMedia *media, const GError *error) {
  g_autofree char *reason = media ? NULL : g_utf8_make_valid(error->message, -1);
  return json_pack("{ss* ss* so*}", "kind", media && !known_kind(thing) ? guess_kind(media->clip) : NULL, "error",
                   reason, "empty", (media ? is_empty(media) : means_empty(thing, error)) ? json_true() : NULL);
}

json_t *cli_describe_details(const CliThing *thing, RaMedia *media, const RaOptions *options) {
  json_t *details = media ? cli_json_of_media(thing->input, media) : json_object();
  options = media ? &media->options : options;
  g_autofree char *command = cli_command_for(thing->input, options);
  g_autofree char *stem = cli_command_stem(thing, options);
  g_autofree char *local_stem = g_strconcat(*stem == '-' ? "./" : "", stem, NULL);
  g_autofree char *quoted_stem = ra_shell_quote(local_stem);
  json_object_update_new(details,
                         json_pack("{ss ss ss* ss*}", "command", command, "stem", quoted_stem, "show",
                                   media ? media->clip->show : NULL, "facing", media ? media->clip->facing : NULL));
  return details;
}

static json_t *describe_option(const RaOption *option) {
  json_t *values = option->choices ? json_array() : NULL;
  for (const RaChoice *choice = option->choices; choice && choice->name; choice++)
    json_array_append_new(values, json_string(choice->name));
  return json_pack("{ss ss so*}", "title", option->title, "description", option->description, "values", values);
}

json_t *cli_describe_lists(void) {
  json_t *inputs = json_object(), *options = json_object(), *outputs = json_array();
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format)) {
    json_t *taken = json_array();
    for (RaOptionList list = format->options; *list; list++)
      if (!ra_option_names_files(*list))
        json_array_append_new(taken, json_string((*list)->name));
    json_object_set_new(inputs, format->name, json_pack("{ss so}", "title", format->title, "options", taken));
  }
  for (RaOptionList list = ra_all_options(); *list; list++)
    json_object_set_new(options, (*list)->name, describe_option(*list));
  for (const CliFormat *format = cli_formats; format->name; format++)
    if (!format->writer->lacking)
      json_array_append_new(outputs,
                            json_pack("{ss ss ss sb}", "name", format->name, "title", format->title, "suffix",
                                      format->suffix, "isImplied", cli_format_with_suffix(format->suffix) == format));
  return json_pack("{so so so}", "inputs", inputs, "options", options, "outputs", outputs);
}
#endif
