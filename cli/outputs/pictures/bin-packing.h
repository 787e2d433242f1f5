/* Finds places for rectangles on one sheet. */
#pragma once

#include "core/rect.h"

/* Moves each rectangle to its place, a pixel apart from the others, and returns the box around them. That is nearly
 * square, and no wider than `max_width` unless one of them is. */
RaRect cli_pack_rects(RaRect **rects, guint count, gint64 max_width);
