#include "outputs/video/players.h"

#include "core/visibility.h"

#define WANTED_LINES 480
#define MAX_ENLARGED_WIDTH 1920
#define LIGHT_BACKGROUND 0xFFE0E0E0

/* The even factor that brings a sprite nearest to 480 lines, so that 4:2:0 smears no pixel. */
static guint enlargement(gint64 width, gint64 height) {
  if (height >= WANTED_LINES || width > MAX_ENLARGED_WIDTH)
    return 1;
  gint64 half = MIN((WANTED_LINES + height) / (2 * height), MAX_ENLARGED_WIDTH / (2 * width));
  return 2 * (guint)MAX(half, 1);
}

/* A script keeps its speed and is repeated; a few stills share the time. Any other animation keeps its exact length. */
static void last_a_second(RaMedia *media) {
  guint64 frames = ra_media_frames(media);
  gboolean has_own_length =
      ra_options_given(&media->options, &ra_loops_option) || ra_options_given(&media->options, &ra_max_frames_option);
  if (media->sample_rate || ra_options_given(&media->options, &ra_framerate_option) ||
      (frames > 1 && (has_own_length || ra_media_seconds(media, frames) >= 1)))
    return;
  if (frames > 1 && media->clip->class->objects)
    media->loops = (guint)((media->rate.numerator - 1) / (frames * media->rate.denominator) + 1);
  else if (frames == 1 || (frames <= RA_MOST_STILLS && !media->clip->is_movement))
    media->rate = (RaRate){(gint)frames, 1};
}

void cli_enlarge(RaMedia *media) {
  RaRect canvas = media->clip->canvas;
  if (!ra_options_given(&media->options, &ra_scale_option) && !media->is_streamed)
    media->scale = enlargement(MAX(ra_rect_width(canvas), 1), MAX(ra_rect_height(canvas), 1));
}

void cli_suit_players(RaMedia *media) {
  cli_enlarge(media);
  if (!ra_options_given(&media->options, &ra_background_option) && ra_clip_is_lost_on_black(media->clip))
    media->background = ra_from_argb(LIGHT_BACKGROUND);
  last_a_second(media);
}
