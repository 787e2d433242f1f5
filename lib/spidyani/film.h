/* A SpidyAni film (Imperium Galactica) as frames and sound in time order, however its blocks are arranged. The sound
 * is preceded by the silence of its delay, and the last frame is held for as long as the sound lasts.
 *
 * Any call may find the input starved, and can simply be made again when there is more. */
#pragma once

#include "core/clip.h"
#include "spidyani/header.h"
#include "spidyani/input.h"

#define RA_SPIDY_SAMPLE_RATE 22050

typedef struct {
  const char *name; /* the file's base name, or NULL */
  gint audio_delay; /* in frames; -1: by the name */
  RaRate rate;      /* 0: the game's */
  gboolean seekable;
} RaSpidyOptions;

typedef struct {
  RaSpidyHeader header;
  RaRate rate;
  gboolean has_sound;
  guint64 frames; /* with the held ones; for a fed input, an estimate until its end has been seen */
} RaSpidyFacts;

typedef struct {
  guint64 first_frame, end_frame, first_sample, end_sample;
} RaSpidyRange;

typedef enum {
  RA_SPIDY_STARVED,
  RA_SPIDY_FAILED,
  RA_SPIDY_OPENED,    /* comes first and once: the facts are known */
  RA_SPIDY_FRAME,     /* frame `position` is `sprite` */
  RA_SPIDY_SAMPLES,   /* `count` signed 8-bit `samples`, from sample `position` on */
  RA_SPIDY_SOUND_END, /* at sample `position` */
  RA_SPIDY_END,
} RaSpidyEvent;

/* Valid until the next call. */
typedef struct {
  guint64 position;
  RaSprite sprite;
  const guint8 *samples;
  gsize count;
} RaSpidyOutput;

typedef struct RaSpidyFilm RaSpidyFilm;

/* Borrows `input`. */
RaSpidyFilm *ra_spidy_film_new(RaSpidyInput *input, const RaSpidyOptions *options);
void ra_spidy_film_free(RaSpidyFilm *film);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaSpidyFilm, ra_spidy_film_free)

RaSpidyEvent ra_spidy_film_next(RaSpidyFilm *film, RaSpidyOutput *output, GError **error);

const RaSpidyFacts *ra_spidy_film_facts(const RaSpidyFilm *film);

/* The first damage met so far, or NULL. */
const char *ra_spidy_film_damage(const RaSpidyFilm *film);

/* Makes an opened film play that range. Returns the offset from which a fed input is needed again. */
guint64 ra_spidy_film_seek(RaSpidyFilm *film, RaSpidyRange range);
