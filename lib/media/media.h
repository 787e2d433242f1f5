/* An input, opened with its options: its facts, frames and sound, whether it is a whole-file clip or a streamed film.
 * One thread uses it at a time. */
#pragma once

#include "media/format.h"

typedef struct {
  RaCache *cache;
  const char *path; /* for the files beside it; NULL if it has no local place */
  const char *name; /* its base name, or NULL */
  GBytes *bytes;    /* all of it; if NULL, it is read from `file` */
  const char *file;
  RaFiles *remote; /* or NULL: the files beside it if it has no path. Opening takes it */
} RaInput;

typedef struct {
  const RaFormat *format;
  RaOptions options;
  RaClip *clip; /* the codec, canvas, chapters and the like; a film's has no scenes */
  RaSource *source;
  gboolean is_streamed; /* each frame is one indexed picture, which is decoded from those before it */
  guint sample_rate;    /* of the sound, which is mono, signed and of 8 bits; 0 if there is none */

  /* As the options say. They may be changed before reading; the rate only if there is no sound. */
  RaRate rate;
  guint scale, loops;
  RaPixel background;

  guint first_frame; /* the number that its first frame had before ra_media_cut() */

  struct RaMediaPrivate *private;
} RaMedia;

RaMedia *ra_media_open(const RaFormat *format, const RaInput *input, const RaOptions *options, GError **error);

/* The same input with one option changed. */
RaMedia *ra_media_reopen(const RaMedia *media, const RaOption *option, const char *value, GError **error);

/* One chapter, as if it had been chosen. Threads may ask for these at once. */
RaMedia *ra_media_open_chapter(const RaMedia *media, guint index, GError **error);

/* Keeps only the frames from `first` to `last`, or to its end if that comes first, and their sound. Loops repeat those.
 */
gboolean ra_media_cut(RaMedia *media, guint first, guint last, GError **error);

void ra_media_free(RaMedia *media);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaMedia, ra_media_free)

/* The canvas after scaling, from the format's anchor; at least one pixel. */
RaRect ra_media_canvas(const RaMedia *media);

/* The same with the padding that an element's frames have. */
RaRect ra_media_padded_canvas(const RaMedia *media);

/* With the loops. */
static inline guint64 ra_media_frames(const RaMedia *media) {
  return (guint64)media->clip->frames * media->loops;
}

static inline double ra_media_seconds(const RaMedia *media, guint64 frames) {
  return (double)frames * media->rate.denominator / media->rate.numerator;
}

static inline const RaChapter *ra_media_chapter(const RaMedia *media, guint index) {
  return &g_array_index(media->clip->chapters, RaChapter, index);
}

/* The damage met so far, or NULL. */
char *ra_media_warning(const RaMedia *media);

/* An array of RaChoiceList, which may be empty. They are looked for at the first call. */
const GArray *ra_media_choices(RaMedia *media);

/* The list for its format's `show_option`; NULL for a format without one. */
const RaChoiceList *ra_media_shows(RaMedia *media);

/* Has the frames from `first` up to `end` read next. At first it is all of them. */
void ra_media_seek(RaMedia *media, guint64 first, guint64 end);

/* Fills `scene` with the next frame, and returns for how many frames it stays; 0 at the end, or with an error. The
 * samples up to there are added to `sound`, which may be NULL. Unless ra_media_keeps_pictures(), the scene's pictures
 * last only until the next call. */
guint64 ra_media_read(RaMedia *media, GArray *scene, GByteArray *sound, GError **error);
gboolean ra_media_keeps_pictures(const RaMedia *media);

/* Whether all of the sound has been read, which may be long before the last frame. */
gboolean ra_media_sound_has_ended(const RaMedia *media);
