/* Sorts a film's blocks into a queue of pictures and a queue of sound. An input that can be read anywhere is walked
 * with a cursor for each, and only as far as each is wanted. A fed input has one cursor, so what comes before its
 * time has to wait in the queues. */
#pragma once

#include "spidyani/screen.h"

#define RA_SPIDY_MAX_QUEUED (16 * RA_MIB)

typedef struct {
  RaSpidyCursor cursor;
  gboolean ended;
} RaSpidyWalker;

typedef struct {
  RaSpidyInput *input; /* these three are borrowed */
  const RaSpidyHeader *header;
  RaDamage *damage;

  RaSpidyWalker walkers[2];
  GArray *sound_index; /* cursors at evenly spaced sound blocks */

  guint64 first_frame;            /* the pictures before it are passed over */
  guint64 first_sound, end_sound; /* the sound blocks that are wanted, by number */

  GQueue pictures, sounds;
  guint queued_frames;
  gsize queued_bytes;
} RaSpidyTracks;

void ra_spidy_tracks_init(RaSpidyTracks *tracks, RaSpidyInput *input, const RaSpidyHeader *header, RaDamage *damage);
void ra_spidy_tracks_clear(RaSpidyTracks *tracks);

RaSpidyWalker *ra_spidy_tracks_walker(RaSpidyTracks *tracks, RaSpidyTrack track);

/* Reads one more block for `track`. FALSE if the input is starved. */
gboolean ra_spidy_tracks_read(RaSpidyTracks *tracks, RaSpidyTrack track);

/* Empties the queues. Pictures go on from `pictures`, and sound from the block numbered `first_sound`. */
void ra_spidy_tracks_restart(RaSpidyTracks *tracks, RaSpidyCursor pictures, guint64 first_sound, guint64 end_sound);

/* Applies the queued blocks up to the end of a frame, or all of them if none ends one. */
void ra_spidy_tracks_pop_frame(RaSpidyTracks *tracks, RaSpidyScreen *screen);

void ra_spidy_tracks_pop_sound(RaSpidyTracks *tracks, guint8 samples[RA_SPIDY_SOUND_SIZE]);
