/* The pictures in Amberstar's containers as a clip, an entry a chapter. */
#pragma once

#include "amber/container.h"
#include "core/clip.h"

/* `entry` counts from 1, or is RA_ALL. */
RaClip *ra_amber_open(RaSource *source, gint entry, GError **error);
