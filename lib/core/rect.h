/* Rectangles, wide enough for any position that a script can compute. */
#pragma once

#include <glib.h>

typedef struct {
  gint64 left, top, right, bottom; /* right and bottom are outside */
} RaRect;

static inline RaRect ra_rect(gint64 x, gint64 y, gint64 width, gint64 height) {
  return (RaRect){x, y, x + width, y + height};
}

static inline gint64 ra_rect_width(RaRect rect) {
  return rect.right - rect.left;
}

static inline gint64 ra_rect_height(RaRect rect) {
  return rect.bottom - rect.top;
}

static inline gboolean ra_rect_is_empty(RaRect rect) {
  return rect.right <= rect.left || rect.bottom <= rect.top;
}

static inline RaRect ra_rect_moved(RaRect rect, gint64 x, gint64 y) {
  return (RaRect){rect.left + x, rect.top + y, rect.right + x, rect.bottom + y};
}

static inline RaRect ra_rect_union(RaRect a, RaRect b) {
  if (ra_rect_is_empty(b))
    return a;
  if (ra_rect_is_empty(a))
    return b;
  return (RaRect){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right), MAX(a.bottom, b.bottom)};
}

static inline RaRect ra_rect_intersection(RaRect a, RaRect b) {
  RaRect both = {MAX(a.left, b.left), MAX(a.top, b.top), MIN(a.right, b.right), MIN(a.bottom, b.bottom)};
  return ra_rect_is_empty(both) ? (RaRect){0} : both;
}
