/* The parts of a frame that are worth storing. */
#pragma once

#include "outputs/pictures/renderer.h"

/* The box around the pixels that differ. */
RaRect cli_changed_region(const CliImage *before, const CliImage *now);

/* The box around the pixels within `area` that have at least that alpha; the first pixel if there is none. */
RaRect cli_visible_region(const CliImage *image, RaRect area, guint alpha);

/* A region's pixels, in rows without padding. */
RaPixel *cli_copy_region(const CliImage *image, RaRect region);

static inline const RaPixel *cli_image_at(const CliImage *image, gint64 x, gint64 y) {
  return image->pixels + (gsize)y * image->stride + x;
}
