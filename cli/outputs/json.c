#include "outputs/json.h"

#ifdef HAVE_JSON
#include "core/text.h"

char *cli_json_finish(json_t *value) {
  char *text = json_dumps(value, JSON_COMPACT), *copy = g_strdup(text);
  free(text);
  json_decref(value);
  return copy;
}

json_t *cli_json_name(const char *name) {
  g_autofree char *shown = ra_text_printable(name);
  return json_string(shown);
}

static json_t *list_chapters(const RaMedia *media) {
  json_t *list = json_array();
  for (guint i = 0; i < media->clip->chapters->len; i++) {
    const RaChapter *chapter = ra_media_chapter(media, i);
    g_autofree char *value = ra_chapter_value(chapter);
    json_array_append_new(list, json_pack("{ss sI ss ss sf sI}", "property", media->clip->part_name, "number",
                                          (json_int_t)chapter->number, "value", value, "title", chapter->title, "start",
                                          ra_media_seconds(media, chapter->first_frame), "frames",
                                          (json_int_t)chapter->frames));
  }
  return list;
}

json_t *cli_json_numbers(const GArray *numbers) {
  json_t *list = json_array();
  for (guint i = 0; i < numbers->len; i++)
    json_array_append_new(list, json_integer(g_array_index(numbers, guint, i)));
  return list;
}

json_t *cli_json_words(const GPtrArray *words) {
  json_t *list = words ? json_array() : NULL;
  for (guint i = 0; words && i < words->len; i++)
    json_array_append_new(list, json_string(words->pdata[i]));
  return list;
}

static json_t *list_images(const GArray *images) {
  json_t *list = images ? json_array() : NULL;
  for (guint i = 0; images && i < images->len; i++) {
    const RaImage *image = &g_array_index(images, RaImage, i);
    json_array_append_new(list,
                          json_pack("{si sI sI sI sI}", "id", image->id, "x", (json_int_t)image->place.left, "y",
                                    (json_int_t)image->place.top, "width", (json_int_t)ra_rect_width(image->place),
                                    "height", (json_int_t)ra_rect_height(image->place)));
  }
  return list;
}

static void add_choices(json_t *object, const GArray *choices) {
  for (guint i = 0; i < choices->len; i++) {
    const RaChoiceList *list = &g_array_index(choices, RaChoiceList, i);
    json_object_set_new(object, list->name,
                        list->words ? cli_json_words(list->words) : cli_json_numbers(list->numbers));
  }
}

json_t *cli_json_of_media(const CliInput *input, RaMedia *media) {
  RaRect canvas = ra_media_canvas(media), padded = ra_media_padded_canvas(media);
  json_t *needs = json_array();
  for (guint i = 0; i < media->source->needs->len; i++)
    json_array_append_new(needs, cli_json_name(media->source->needs->pdata[i]));
  json_t *object =
      json_pack("{so ss ss si si}", "file", cli_json_name(input->name), "format", media->format->name, "codec",
                media->clip->codec, "width", (int)ra_rect_width(padded), "height", (int)ra_rect_height(padded));
  json_object_set_new(object, "canvas",
                      json_pack("{sI sI si si}", "x", (json_int_t)canvas.left, "y", (json_int_t)canvas.top, "width",
                                (int)ra_rect_width(canvas), "height", (int)ra_rect_height(canvas)));
  json_object_update_new(object,
                         json_pack("{s[ii] si sf sb so so ss*}", "rate", media->rate.numerator, media->rate.denominator,
                                   "frames", (int)ra_media_frames(media), "duration",
                                   ra_media_seconds(media, ra_media_frames(media)), "sound", media->sample_rate != 0,
                                   "chapters", list_chapters(media), "needs", needs, "look", media->clip->look));
  json_object_update_new(object, json_pack("{so* so*}", "images", list_images(media->clip->images), "names",
                                           cli_json_words(input->names)));
  add_choices(object, ra_media_choices(media));
  g_autofree char *warning = ra_media_warning(media);
  json_object_set_new(object, "warning", warning ? json_string(warning) : json_null());
  return object;
}
#endif
