#include "media/preview.h"

#include "core/visibility.h"

#define PREVIEW_SECONDS 4
#define FEWEST_PREVIEW_FRAMES 12
#define FILM_PREVIEW_FRAMES 36
#define LATEST_FILM_FRAME 180 /* ten seconds in: a film is decoded from its start */

/* A film starts in the dark, so a picture of it is taken later. */
guint64 ra_media_representative_frame(RaMedia *media) {
  return media->is_streamed ? MIN(media->clip->frames / 3, LATEST_FILM_FRAME)
                            : ra_clip_representative_frame(media->clip);
}

/* The first chapter that shows something and moves; else the first that shows something; or NULL. */
static const RaChapter *choose_chapter(RaMedia *media) {
  const RaChapter *best = NULL;
  for (guint i = 0; i < media->clip->chapters->len && (!best || best->frames == 1); i++) {
    const RaChapter *chapter = ra_media_chapter(media, i);
    guint end = chapter->first_frame + chapter->frames;
    if ((!best || chapter->frames > 1) && ra_clip_first_visible_frame(media->clip, chapter->first_frame, end) < end)
      best = chapter;
  }
  return best;
}

/* It starts with something to see, as a page that is still loading shows only that frame. */
void ra_media_choose_preview(RaMedia *media, guint64 *first, guint64 *count) {
  const RaChapter *chapter = choose_chapter(media);
  guint start = chapter ? chapter->first_frame : 0, end = chapter ? start + chapter->frames : media->clip->frames;
  guint64 seconds = (guint64)PREVIEW_SECONDS * media->rate.numerator / media->rate.denominator;
  *first =
      media->is_streamed ? ra_media_representative_frame(media) : ra_clip_first_visible_frame(media->clip, start, end);
  *first = *first < end ? *first : start;
  *count = MIN((chapter ? end : ra_media_frames(media)) - *first,
               media->is_streamed ? FILM_PREVIEW_FRAMES : MAX(seconds, FEWEST_PREVIEW_FRAMES));
}

RaMedia *ra_media_prefer_best_show(RaMedia *media) {
  const RaFormat *format = media->format;
  const char *shown = media->clip->show;
  if (!shown || g_str_equal(shown, format->best_show) || ra_options_given(&media->options, format->show_option))
    return media;
  if (!ra_choice_list_has(ra_media_shows(media), format->best_show))
    return media;
  RaMedia *best = ra_media_reopen(media, format->show_option, format->best_show, NULL);
  if (!best)
    return media;
  ra_media_free(media);
  return best;
}
