/* The cache of listings and archives, as a GstContext. A pipeline keeps one until it goes to the NULL state, so a
 * game's index is read once for its source, its decoder and the files after them, and nothing outlasts the pipeline. */
#pragma once

#include <gst/gst.h>

#include "core/cache.h"

/* A reference to the pipeline's cache. If it has none, a new one, which with `share` becomes the pipeline's. */
RaCache *gst_ra_get_cache(GstElement *element, gboolean share);
