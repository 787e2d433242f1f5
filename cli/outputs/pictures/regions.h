/* The parts of a frame that are worth storing. */
#pragma once

#include "outputs/pictures/renderer.h"

/* The box around the pixels that differ. */
RaRect cli_changed_region(const CliView *before, const CliView *now);

/* The box around the pixels within `area` that have at least that alpha. */
RaRect cli_visible_region(const CliView *view, RaRect area, guint alpha);

/* A region's pixels, in rows without padding. */
RaPixel *cli_copy_region(const CliView *view, RaRect region);

static inline const RaPixel *cli_view_at(const CliView *view, gint64 x, gint64 y) {
  return view->pixels + (gsize)y * view->stride + x;
}
