#include "spidyani/reader.h"

#include "core/range.h"

typedef struct {
  RaDecoder decoder;
  GBytes *bytes; /* or else: */
  char *path;
  RaVolume file;
  GError *problem; /* why it could not be read */
  RaSpidyInput *input;
  RaSpidyFilm *film;
} Reader;

static gssize read_at(gpointer data, guint64 offset, guint8 *out, gsize length) {
  Reader *self = data;
  guint64 size = self->bytes ? g_bytes_get_size(self->bytes) : self->file.range.size;
  length = (gsize)MIN(length, size - MIN(offset, size));
  if (length > 0 && self->bytes)
    memcpy(out, (const guint8 *)g_bytes_get_data(self->bytes, NULL) + offset, length);
  else if (length > 0 && (self->problem || !ra_volume_read_into(&self->file, offset, out, length, &self->problem)))
    return -1;
  return (gssize)length;
}

static void free_film(gpointer data) {
  Reader *self = data;
  g_clear_pointer(&self->film, ra_spidy_film_free);
  g_clear_pointer(&self->input, ra_spidy_input_free);
  g_clear_error(&self->problem);
  ra_volume_close(&self->file);
  g_bytes_unref(self->bytes);
  g_free(self->path);
  g_free(self);
}

static RaSpidyEvent next_event(Reader *self, RaSpidyOutput *output, GError **error) {
  RaSpidyEvent event = ra_spidy_film_next(self->film, output, error);
  if (event == RA_SPIDY_STARVED)
    ra_set_error(error, MISSING, "%s", self->problem ? self->problem->message : "it cannot be read");
  return event == RA_SPIDY_STARVED ? RA_SPIDY_FAILED : event;
}

static guint no_scene(RaClip *clip, guint frame, GArray *scene) {
  return clip->frames - frame;
}

static gboolean read_frame(RaDecoder *decoder, GArray *scene, GByteArray *sound, GError **error) {
  RaSpidyOutput output;
  RaSpidyEvent event;
  while ((event = next_event((Reader *)decoder, &output, error)) == RA_SPIDY_SAMPLES || event == RA_SPIDY_SOUND_END) {
    decoder->sound_has_ended |= event == RA_SPIDY_SOUND_END;
    if (sound && event == RA_SPIDY_SAMPLES)
      g_byte_array_append(sound, output.samples, (guint)output.count);
  }
  if (event == RA_SPIDY_FRAME)
    ra_scene_add(g_array_set_size(scene, 0), output.sprite);
  return event == RA_SPIDY_FRAME;
}

static void seek(RaDecoder *decoder, guint64 first, guint64 end) {
  RaSpidyFilm *film = ((Reader *)decoder)->film;
  RaRate rate = ra_spidy_film_facts(film)->rate;
  RaSpidyRange range = {
      .first_frame = first,
      .end_frame = end,
      .first_sample = ra_ticks_at(rate, first, RA_SPIDY_SAMPLE_RATE),
      .end_sample = ra_ticks_at(rate, end, RA_SPIDY_SAMPLE_RATE),
  };
  decoder->sound_has_ended = FALSE;
  ra_spidy_film_seek(film, range);
}

static const char *damage(const RaDecoder *decoder) {
  return ra_spidy_film_damage(((const Reader *)decoder)->film);
}

RaDecoder *ra_spidy_reader_open(GBytes *bytes, const char *path, const RaSpidyOptions *options, GError **error) {
  static const RaClipClass clip_class = {.scene = no_scene, .free_data = free_film};
  static const RaDecoderClass decoder_class = {.read = read_frame, .seek = seek, .damage = damage};
  Reader *self = g_new(Reader, 1);
  *self = (Reader){.decoder.class = &decoder_class, .bytes = bytes ? g_bytes_ref(bytes) : NULL, .path = g_strdup(path)};
  g_autoptr(RaClip) clip = ra_clip_new(&clip_class, self, NULL, 1);
  RaRange range;
  if (!self->bytes && !(ra_range_of_file(&range, self->path, error) && ra_volume_open(&self->file, &range, error)))
    return NULL;
  self->input = ra_spidy_input_new(read_at, self);
  self->film = ra_spidy_film_new(self->input, options);
  if (next_event(self, &(RaSpidyOutput){0}, error) != RA_SPIDY_OPENED)
    return NULL;
  const RaSpidyFacts *facts = ra_spidy_film_facts(self->film);
  clip->codec = ra_spidy_codec_name(&facts->header);
  clip->language = ra_spidy_language_code(&facts->header);
  clip->rate = facts->rate;
  clip->frames = (guint)facts->frames;
  clip->canvas = ra_rect(0, 0, facts->header.width, facts->header.height);
  clip->fixed_canvas = clip->opaque = clip->redraws_pictures = TRUE;
  self->decoder.sample_rate = facts->has_sound ? RA_SPIDY_SAMPLE_RATE : 0;
  self->decoder.clip = g_steal_pointer(&clip);
  return &self->decoder;
}
