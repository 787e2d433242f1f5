#include "amos/trail.h"

#define RADIUS 5
#define MARGIN 2 /* of empty pixels in a marker, which keep it off the canvas's edge */

static const guint32 channel_colours[] = {0xFFFFC83C, 0xFF3CC8FF, 0xFFFF6E96, 0xFF78E66E, 0xFFC896FF, 0xFFFF8C3C};
#define COLOURS G_N_ELEMENTS(channel_colours)
enum { CLEAR, RIM, CENTRE, FIRST_COLOUR };

typedef struct {
  gint x, y;
} Point;

struct RaAmalTrail {
  const RaPalette *palette;
  RaPicture *markers[COLOURS];
  RaPicture *paths;
  guint first_frame, next_frame; /* the frames that are drawn */
  guint revision;
  guint channels;
  Point ends[]; /* of each channel's path */
};

static RaPicture *make_marker(RaClip *clip, const RaPalette *palette, guint8 colour) {
  const gint middle = RADIUS + MARGIN, side = 2 * middle + 1;
  RaPicture *marker = ra_clip_add_picture(clip, side, side, palette);
  marker->pixels = g_malloc0((gsize)side * side);
  marker->state = RA_PICTURE_READY;
  for (gint i = 0; i < side * side; i++) {
    gint x = i % side - middle, y = i / side - middle, square = x * x + y * y;
    if (square <= 2)
      marker->pixels[i] = CENTRE;
    else if (square <= RADIUS * (RADIUS - 1))
      marker->pixels[i] = colour;
    else if (square <= RADIUS * (RADIUS + 1))
      marker->pixels[i] = RIM;
  }
  return marker;
}

RaAmalTrail *ra_amal_trail_new(RaClip *clip, guint channels) {
  RaAmalTrail *trail = g_malloc0(sizeof(RaAmalTrail) + channels * sizeof(Point));
  RaPalette *palette = ra_clip_add_palette(clip);
  palette->colours[RIM] = ra_rgba(255, 255, 255, 255);
  palette->colours[CENTRE] = ra_rgba(20, 20, 30, 255);
  for (guint i = 0; i < COLOURS; i++) {
    palette->colours[FIRST_COLOUR + i] = ra_from_argb(channel_colours[i]);
    trail->markers[i] = make_marker(clip, palette, (guint8)(FIRST_COLOUR + i));
  }
  trail->palette = palette;
  trail->channels = channels;
  return trail;
}

RaSprite ra_amal_trail_marker(const RaAmalTrail *trail, const RaObject *object) {
  return ra_sprite(trail->markers[object->channel % COLOURS], object->x - RADIUS - MARGIN, object->y - RADIUS - MARGIN);
}

gboolean ra_amal_trail_allocate(RaAmalTrail *trail, RaClip *clip, GError **error) {
  trail->paths = ra_clip_add_picture(clip, (guint)ra_rect_width(clip->canvas), (guint)ra_rect_height(clip->canvas),
                                     trail->palette);
  trail->paths->state = RA_PICTURE_READY;
  clip->redraws_pictures = TRUE;
  return ra_picture_allocate(trail->paths, error);
}

/* Steps along the longer axis, and only where that is on the picture: an object can be far outside. */
static void draw_line(RaAmalTrail *trail, Point from, Point to, guint8 colour) {
  RaPicture *picture = trail->paths;
  gboolean steep = ABS(to.y - from.y) > ABS(to.x - from.x);
  Point a = steep ? (Point){from.y, from.x} : from, b = steep ? (Point){to.y, to.x} : to;
  Point size = {(gint)(steep ? picture->height : picture->width), (gint)(steep ? picture->width : picture->height)};
  double slope = a.x == b.x ? 0 : (double)(b.y - a.y) / (b.x - a.x);
  for (gint along = MAX(MIN(a.x, b.x), 0); along <= MAX(a.x, b.x) && along < size.x; along++) {
    double exact = a.y + slope * (along - a.x) + 0.5;
    if (exact < 0 || exact >= size.y)
      continue;
    gint across = (gint)exact;
    guint8 *pixel = picture->pixels + (steep ? along * size.y + across : across * size.x + along);
    trail->revision += *pixel != colour;
    *pixel = colour;
  }
}

RaSprite ra_amal_trail_paths(RaAmalTrail *trail, RaClip *clip, guint first_frame, guint frame) {
  if (!trail->paths)
    return ra_sprite(NULL, 0, 0);
  if (first_frame != trail->first_frame || frame + 1 < trail->next_frame) {
    memset(trail->paths->pixels, CLEAR, (gsize)ra_picture_bytes(trail->paths));
    trail->first_frame = trail->next_frame = first_frame;
    trail->revision++;
  }
  g_autoptr(GArray) objects = g_array_new(FALSE, FALSE, sizeof(RaObject));
  for (; trail->next_frame <= frame; trail->next_frame++) {
    g_array_set_size(objects, 0);
    clip->class->objects(clip, trail->next_frame, objects);
    for (guint i = 0; i < trail->channels; i++) {
      const RaObject *object = &g_array_index(objects, RaObject, i);
      Point point = {(gint)(object->x - clip->canvas.left), (gint)(object->y - clip->canvas.top)};
      draw_line(trail, trail->next_frame == first_frame ? point : trail->ends[i], point,
                (guint8)(FIRST_COLOUR + object->channel % COLOURS));
      trail->ends[i] = point;
    }
  }
  RaSprite sprite = ra_sprite(trail->paths, clip->canvas.left, clip->canvas.top);
  sprite.revision = trail->revision;
  return sprite;
}
