#include "spidyani/film.h"

#include "spidyani/tracks.h"

#define GAME_RATE ((RaRate){1789, 100})
#define WHOLE_FILM ((RaSpidyRange){0, G_MAXUINT64, 0, G_MAXUINT64})

/* When the queues are full, the pictures may run this far ahead of sound that has not arrived. Then the sound is
 * ended: muxers wait for it otherwise, and audio encoders do not pass gaps on. */
#define MAX_SOUND_LAG (RA_SPIDY_SAMPLE_RATE / 4)

struct RaSpidyFilm {
  RaSpidyInput *input;
  RaSpidyOptions options;
  char *name;
  RaSpidyFacts facts;
  RaDamage damage;
  RaSpidyTracks tracks;
  RaSpidyScreen *screen; /* once opened */
  guint64 delay;         /* in samples */

  RaSpidyRange range;     /* what is still to come */
  guint64 sounds_in_time; /* any sound blocks after these are left out */
  gboolean sound_ended;
  guint8 samples[RA_SPIDY_SOUND_SIZE];
};

RaSpidyFilm *ra_spidy_film_new(RaSpidyInput *input, const RaSpidyOptions *options) {
  RaSpidyFilm *self = g_new0(RaSpidyFilm, 1);
  self->input = input;
  self->options = *options;
  self->name = g_strdup(options->name);
  self->facts.rate = options->rate.numerator ? options->rate : GAME_RATE;
  self->range = WHOLE_FILM;
  ra_spidy_tracks_init(&self->tracks, input, &self->facts.header, &self->damage);
  return self;
}

void ra_spidy_film_free(RaSpidyFilm *self) {
  ra_spidy_tracks_clear(&self->tracks);
  g_clear_pointer(&self->screen, ra_spidy_screen_free);
  ra_damage_clear(&self->damage);
  g_free(self->name);
  g_free(self);
}

const RaSpidyFacts *ra_spidy_film_facts(const RaSpidyFilm *self) {
  return &self->facts;
}

const char *ra_spidy_film_damage(const RaSpidyFilm *self) {
  return self->damage.first;
}

static guint64 samples_in(const RaSpidyFilm *self, guint64 frames, guint64 bias) {
  return ra_scale(frames * RA_SPIDY_SAMPLE_RATE, self->facts.rate.denominator, self->facts.rate.numerator, bias);
}

static guint64 frames_to_cover(const RaSpidyFilm *self, guint64 samples) {
  RaRate rate = self->facts.rate;
  return ra_scale(ra_scale(samples, rate.numerator, rate.denominator, rate.denominator - 1), 1, RA_SPIDY_SAMPLE_RATE,
                  RA_SPIDY_SAMPLE_RATE - 1);
}

/* How long the stream is by what lies before the walker. */
static guint64 frames_before(const RaSpidyFilm *self, const RaSpidyWalker *walker) {
  guint64 samples = self->facts.has_sound ? self->delay + walker->cursor.sounds * RA_SPIDY_SOUND_SIZE : 0;
  return MAX(walker->cursor.frames, frames_to_cover(self, samples));
}

static gboolean note_length(RaSpidyFilm *self, const RaSpidyWalker *walker, GError **error) {
  if (walker->ended && walker->cursor.frames == 0)
    return ra_fail(error, DAMAGED, "%s", self->damage.first ? self->damage.first : "the film has no frames");
  guint64 frames = frames_before(self, walker);
  self->facts.frames = walker->ended ? frames : MAX(self->facts.frames, frames);
  return ra_check_frames(frames, error);
}

static gboolean is_full(const RaSpidyFilm *self) {
  return self->tracks.queued_bytes > RA_SPIDY_MAX_QUEUED;
}

/* Walks over the whole of an input that allows it. In a fed one, it looks for sound as far as the queues hold. */
static gboolean survey(RaSpidyFilm *self, const RaSpidyWalker *walker) {
  gboolean fed = ra_spidy_input_is_fed(self->input);
  self->tracks.end_sound = fed ? G_MAXUINT64 : 0;
  while (!walker->ended && walker->cursor.frames <= RA_MAX_FRAMES && !(fed && (walker->cursor.sounds || is_full(self))))
    if (!ra_spidy_tracks_read(&self->tracks, RA_SPIDY_SOUND))
      return FALSE;
  return TRUE;
}

static void give_up_on_sound(RaSpidyFilm *self) {
  self->sounds_in_time = ra_spidy_tracks_walker(&self->tracks, RA_SPIDY_SOUND)->cursor.sounds;
  self->tracks.end_sound = 0;
  self->sound_ended = TRUE;
}

static RaSpidyEvent open_film(RaSpidyFilm *self, GError **error) {
  RaSpidyFacts *facts = &self->facts;
  if (facts->header.width == 0) {
    RaReader bytes;
    if (!ra_spidy_input_peek(self->input, RA_SPIDY_SOUND, 0, RA_SPIDY_HEADER_SIZE, &bytes))
      return RA_SPIDY_STARVED;
    if (!ra_spidy_header_read(&bytes, &facts->header, error))
      return RA_SPIDY_FAILED;
  }
  const RaSpidyWalker *walker = ra_spidy_tracks_walker(&self->tracks, RA_SPIDY_SOUND);
  if (!survey(self, walker))
    return RA_SPIDY_STARVED;

  guint delay = self->options.audio_delay >= 0 ? (guint)self->options.audio_delay
                                               : ra_spidy_known_delay(self->name, facts->header.language);
  self->delay = samples_in(self, delay, facts->rate.numerator / 2);
  facts->has_sound = walker->cursor.sounds > 0;
  facts->frames = facts->header.frames;
  self->sounds_in_time = G_MAXUINT64;
  if (!facts->has_sound)
    give_up_on_sound(self);

  gboolean fed = ra_spidy_input_is_fed(self->input);
  RaSpidyCursor start = {.offset = RA_SPIDY_HEADER_SIZE, .wide_palette = !fed && walker->cursor.wide_palette};
  if (!note_length(self, walker, error))
    return RA_SPIDY_FAILED;
  self->screen = ra_spidy_screen_new(&facts->header, &start, self->options.seekable, error);
  if (!self->screen)
    return RA_SPIDY_FAILED;
  if (!fed)
    ra_spidy_film_seek(self, WHOLE_FILM);
  return RA_SPIDY_OPENED;
}

guint64 ra_spidy_film_seek(RaSpidyFilm *self, RaSpidyRange range) {
  self->range = range;
  self->sounds_in_time = self->facts.has_sound ? G_MAXUINT64 : 0;
  self->sound_ended = FALSE;
  guint64 first = MAX(range.first_sample, self->delay) - self->delay,
          end = MAX(range.end_sample, self->delay) - self->delay;
  ra_spidy_tracks_restart(&self->tracks, ra_spidy_screen_rewind(self->screen, range.first_frame),
                          first / RA_SPIDY_SOUND_SIZE,
                          self->facts.has_sound ? ra_scale(end, 1, RA_SPIDY_SOUND_SIZE, RA_SPIDY_SOUND_SIZE - 1) : 0);
  return ra_spidy_tracks_walker(&self->tracks, RA_SPIDY_PICTURES)->cursor.offset;
}

static RaSpidyEvent give_samples(RaSpidyFilm *self, RaSpidyOutput *output) {
  guint64 position = self->range.first_sample, skipped = 0, count;
  if (position < self->delay) {
    memset(self->samples, 0, sizeof self->samples);
    count = MIN(self->delay - position, sizeof self->samples);
  } else {
    ra_spidy_tracks_pop_sound(&self->tracks, self->samples);
    skipped = (position - self->delay) % RA_SPIDY_SOUND_SIZE;
    count = RA_SPIDY_SOUND_SIZE - skipped;
  }
  count = MIN(count, self->range.end_sample - position);
  *output = (RaSpidyOutput){.position = position, .samples = self->samples + skipped, .count = (gsize)count};
  self->range.first_sample += count;
  return RA_SPIDY_SAMPLES;
}

static RaSpidyEvent give_frame(RaSpidyFilm *self, RaSpidyOutput *output) {
  *output = (RaSpidyOutput){.position = self->range.first_frame++, .sprite = ra_spidy_screen_sprite(self->screen)};
  return RA_SPIDY_FRAME;
}

/* What comes next by the blocks at hand. If they do not tell, it is RA_SPIDY_STARVED and `wanted` says of what. */
static RaSpidyEvent choose(RaSpidyFilm *self, RaSpidyOutput *output, RaSpidyTrack *wanted) {
  RaSpidyTracks *tracks = &self->tracks;
  const RaSpidyRange *range = &self->range;
  const RaSpidyWalker *sound = ra_spidy_tracks_walker(tracks, RA_SPIDY_SOUND);
  gboolean frame_queued = tracks->queued_frames > 0;

  *wanted = RA_SPIDY_SOUND;
  if (self->facts.has_sound && !self->sound_ended) {
    gboolean sound_queued = range->first_sample < self->delay || tracks->sounds.length > 0;
    /* Of two that start together the sound goes first. A player may hold up the first frame until it has both. */
    guint64 due = samples_in(self, MIN(range->first_frame, RA_MAX_FRAMES + 1), 0) + 1;
    gboolean waits = !(is_full(self) && frame_queued);
    if (!sound_queued && !waits && range->first_sample + MAX_SOUND_LAG < due)
      give_up_on_sound(self);
    output->position = range->first_sample;
    self->sound_ended |= range->first_sample >= range->end_sample || (sound->ended && !sound_queued);
    if (self->sound_ended)
      return RA_SPIDY_SOUND_END;
    if (range->first_sample < due && (sound_queued || waits))
      return sound_queued ? give_samples(self, output) : RA_SPIDY_STARVED;
  }
  if (range->first_frame >= range->end_frame)
    return RA_SPIDY_END;
  if (frame_queued) {
    ra_spidy_tracks_pop_frame(tracks, self->screen);
    return give_frame(self, output);
  }
  if (!ra_spidy_tracks_walker(tracks, RA_SPIDY_PICTURES)->ended) {
    *wanted = RA_SPIDY_PICTURES;
    return RA_SPIDY_STARVED;
  }
  return range->first_frame < self->facts.frames ? give_frame(self, output) : RA_SPIDY_END;
}

/* Decodes what a seek passes over, and keeps the queues within their budget. */
static gboolean drain(RaSpidyFilm *self, GError **error) {
  RaSpidyTracks *tracks = &self->tracks;
  while (tracks->queued_frames ? ra_spidy_screen_frames(self->screen) < self->range.first_frame
                               : is_full(self) && tracks->pictures.length > 0)
    ra_spidy_tracks_pop_frame(tracks, self->screen);
  if (is_full(self) && tracks->pictures.length == 0)
    return ra_fail(error, LIMIT,
                   "the sound runs over %zu MiB ahead of the pictures: such a film plays only from a file",
                   RA_SPIDY_MAX_QUEUED / RA_MIB);
  return TRUE;
}

RaSpidyEvent ra_spidy_film_next(RaSpidyFilm *self, RaSpidyOutput *output, GError **error) {
  if (!self->screen)
    return open_film(self, error);
  for (;;) {
    RaSpidyTrack wanted;
    if (!drain(self, error))
      return RA_SPIDY_FAILED;
    RaSpidyEvent event = choose(self, output, &wanted);
    if (event != RA_SPIDY_STARVED || !ra_spidy_tracks_read(&self->tracks, wanted))
      return event;
    if (!ra_spidy_input_is_fed(self->input))
      continue;

    const RaSpidyWalker *walker = ra_spidy_tracks_walker(&self->tracks, wanted);
    if (!note_length(self, walker, error))
      return RA_SPIDY_FAILED;
    if (walker->cursor.sounds > self->sounds_in_time)
      ra_damage_note(&self->damage,
                     "the sound is left out from offset %" G_GUINT64_FORMAT
                     " on: it comes too late for a stream; play the film from a file",
                     walker->cursor.offset);
  }
}
