/* In shelves, the tallest first. Frames of one creature are much alike, so little is wasted. */
#include "outputs/pictures/bin-packing.h"

#include <stdlib.h>

#define GAP 1 /* keeps a neighbour from bleeding in when a texture is filtered */

static int compare_heights(gconstpointer a, gconstpointer b, gpointer unused) {
  return (int)(ra_rect_height(**(RaRect *const *)b) - ra_rect_height(**(RaRect *const *)a));
}

RaRect cli_pack_rects(RaRect **rects, guint count, gint64 max_width) {
  g_qsort_with_data(rects, (gint)count, sizeof *rects, compare_heights, NULL);
  gint64 area = 0, width = 1;
  for (guint i = 0; i < count; i++)
    area += (ra_rect_width(*rects[i]) + GAP) * (ra_rect_height(*rects[i]) + GAP);
  while (width < max_width && width * width < area + area / 4)
    width++;
  RaRect box = {0};
  gint64 x = 0, y = 0;
  for (guint i = 0; i < count; i++) {
    if (x > 0 && x + ra_rect_width(*rects[i]) > width) {
      x = 0;
      y = box.bottom + GAP;
    }
    *rects[i] = ra_rect(x, y, ra_rect_width(*rects[i]), ra_rect_height(*rects[i]));
    box = ra_rect_union(box, *rects[i]);
    x = rects[i]->right + GAP;
  }
  return box;
}
