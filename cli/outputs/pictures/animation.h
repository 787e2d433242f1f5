/* Writes a looping picture file. What differs between APNG, WebP and GIF is in a CliMuxer. */
#pragma once

#include "outputs/pictures/encoder.h"
#include "outputs/pictures/writers.h"

typedef struct {
  CliStreamInfo info;
  gboolean dither;     /* half-transparent pixels, where the format has none */
  const char *comment; /* or NULL */
  gboolean is_indexed; /* `palette` has all that occur */
  CliPalette palette;
  gboolean differential; /* a frame holds only what has changed */
  guint64 frames, size;  /* that have been stored so far; in bytes, with the head */
} CliAnimation;

typedef struct {
  /* May be NULL. Settles the fields from `is_indexed` on. */
  void (*plan)(CliAnimation *animation);
  gboolean (*encode)(gconstpointer animation, const CliImage *before, const CliImage *now, CliEncoded *encoded);
  gboolean (*is_too_short)(gconstpointer animation, guint64 first, guint64 end);
  /* It is called again at the end, and must then give as many bytes. */
  void (*put_head)(const CliAnimation *animation, GByteArray *out);
  /* Stores the frames from `first` on as one, and returns where that ends: at `end`, unless a delay cannot be so long.
   */
  guint64 (*put_frame)(const CliAnimation *animation, const CliEncoded *encoded, guint64 first, guint64 end,
                       GByteArray *out);
  const char *tail;
  gsize tail_size;
  guint64 max_size; /* or 0 */
  /* May be NULL. Stores a whole file, for an animation in which nothing changes. */
  void (*put_still)(const CliEncoded *encoded, GByteArray *out);
} CliMuxer;

/* How far from `first` towards `end` a delay of at most that many ticks reaches; at least one frame. */
guint64 cli_reach_of_delay(RaRate rate, guint64 first, guint64 end, guint ticks_per_second, guint max_ticks);

/* A writer's function; its settings are the muxer. */
gboolean cli_write_animation(const CliOutput *output, GError **error);
