/* Writes a looping picture file. What differs between APNG, WebP and GIF is in a CliAnimationFormat. */
#pragma once

#include "outputs/pictures/encoder.h"
#include "outputs/target.h"

typedef struct {
  CliStreamInfo reel;
  gboolean dither;     /* half-transparent pixels, where the format has none */
  const char *comment; /* or NULL */
  gboolean is_indexed; /* `colours` has all that occur */
  CliPalette colours;
  gboolean differential; /* a frame holds only what has changed */
  guint64 frames, size;  /* that have been stored so far; in bytes, with the head */
} CliAnimation;

typedef struct {
  const char *lacking; /* the library that this build was made without, if it needs it */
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
} CliAnimationFormat;

extern const CliAnimationFormat cli_apng_format, cli_gif_format, cli_webp_format;

/* When a frame starts, in ticks of which a second has that many. Rounding starts, not lengths, keeps the total right.
 */
guint64 cli_ticks_at(RaRate rate, guint64 frame, guint ticks_per_second);

/* How far from `first` towards `end` a delay of at most that many ticks reaches; at least one frame. */
guint64 cli_reach_of_delay(RaRate rate, guint64 first, guint64 end, guint ticks_per_second, guint max_ticks);

gboolean cli_write_animation(const CliAnimationFormat *format, CliFrameReader *reel, gboolean dither,
                             const char *comment, CliTarget *target, gint *frames_done, GError **error);
