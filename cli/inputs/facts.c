#include "inputs/facts.h"

#include "cli.h"
#include "inputs/film.h"
#include "inputs/properties.h"
#include "paint/painter.h"

#define LATEST_TELLING_FRAME 180 /* ten seconds in: a film is decoded from its start */

static GstElement *element_for(const CliInput *input, GHashTable *properties, GError **error) {
  if (input->error) {
    g_propagate_error(error, g_error_copy(input->error));
    return NULL;
  }
  GstElement *element = cli_make_element(input->format, properties);
  if (input->spool >= 0 && GST_IS_RA_DECODER(element) && !g_hash_table_contains(properties, "directory"))
    g_object_set(element, "directory", ".", NULL);
  return element;
}

void cli_facts_set_scale(CliFacts *facts, guint scale) {
  const RaClip *clip = facts->opened.clip;
  facts->opened.scale = scale;
  facts->drawn_x = clip->canvas.left * facts->opened.scale;
  facts->drawn_y = clip->canvas.top * facts->opened.scale;
  facts->drawn_width = MAX(ra_rect_width(clip->canvas) * facts->opened.scale, 1);
  facts->drawn_height = MAX(ra_rect_height(clip->canvas) * facts->opened.scale, 1);
  facts->width = ra_padded_side(facts->drawn_width);
  facts->height = ra_padded_side(facts->drawn_height);
}

static void describe_clip(CliFacts *facts) {
  cli_facts_set_scale(facts, facts->opened.scale);
  facts->codec = facts->opened.clip->codec;
  facts->rate = facts->opened.clip->rate;
  facts->frames = gst_ra_opened_frames(&facts->opened);
  facts->warning = ra_damage_describe(&facts->opened.source->damage);
}

static gboolean read_clip(CliFacts *facts, const CliInput *input, GError **error) {
  g_autoptr(GBytes) bytes = cli_input_read(input, error);
  g_autofree char *uri = input->spool < 0 ? gst_filename_to_uri(input->path, NULL) : NULL;
  if (!bytes || !gst_ra_decoder_open(GST_RA_DECODER(facts->element), cli_cache(), bytes, uri, &facts->opened, error))
    return FALSE;
  describe_clip(facts);
  return TRUE;
}

static gboolean read_film(CliFacts *facts, const CliInput *input, GError **error) {
  g_autoptr(CliFilm) film = cli_film_open(input, facts->element, error);
  if (!film)
    return FALSE;
  const RaSpidyFacts *found = ra_spidy_film_facts(film->film);
  facts->codec = ra_spidy_codec_name(&found->header);
  g_object_get(facts->element, "scale", &facts->opened.scale, NULL);
  if (!ra_check_scaled(found->header.width, found->header.height, facts->opened.scale, error))
    return FALSE;
  facts->width = facts->drawn_width = found->header.width * facts->opened.scale;
  facts->height = facts->drawn_height = found->header.height * facts->opened.scale;
  facts->rate = found->rate;
  facts->frames = found->frames;
  facts->has_sound = found->has_sound;
  facts->warning = g_strdup(ra_spidy_film_damage(film->film));
  return TRUE;
}

gboolean cli_facts_of(CliFacts *facts, const CliInput *input, GHashTable *properties, GError **error) {
  facts->element = element_for(input, properties, error);
  return facts->element && (GST_IS_RA_DECODER(facts->element) ? read_clip : read_film)(facts, input, error);
}

gboolean cli_facts_of_part(CliFacts *facts, const CliFacts *whole, guint chapter, const CliInput *input,
                           GHashTable *properties, GError **error) {
  facts->element = element_for(input, properties, error);
  if (!facts->element)
    return FALSE;
  RaClip *excerpt = ra_clip_excerpt(whole->opened.clip, chapter);
  if (!excerpt) {
    g_object_set(facts->element, whole->opened.clip->part_name, (gint)cli_facts_chapter(whole, chapter)->number, NULL);
    return read_clip(facts, input, error);
  }
  facts->opened = whole->opened;
  facts->opened.clip = excerpt;
  ra_source_ref(facts->opened.source);
  describe_clip(facts);
  return TRUE;
}

void cli_facts_clear(CliFacts *facts) {
  gst_clear_object(&facts->element);
  g_free(facts->warning);
  gst_ra_opened_clear(&facts->opened);
}

double cli_facts_seconds(const CliFacts *facts, guint64 frames) {
  return (double)frames * facts->rate.denominator / facts->rate.numerator;
}

const char *cli_facts_look(const CliFacts *facts) {
  return facts->opened.clip ? facts->opened.clip->look : NULL;
}

guint64 cli_facts_telling_film_frame(const CliFacts *facts) {
  return MIN(facts->frames / 3, LATEST_TELLING_FRAME);
}

guint cli_facts_chapter_count(const CliFacts *facts) {
  return facts->opened.clip ? facts->opened.clip->chapters->len : 0;
}

const RaChapter *cli_facts_chapter(const CliFacts *facts, guint index) {
  return &g_array_index(facts->opened.clip->chapters, RaChapter, index);
}

const char **cli_facts_needs(const CliFacts *facts) {
  const GPtrArray *needs = facts->opened.source ? facts->opened.source->needs : NULL;
  const char **paths = g_new0(const char *, needs ? needs->len + 1 : 1);
  for (guint i = 0; needs && i < needs->len; i++)
    paths[i] = needs->pdata[i];
  return paths;
}
