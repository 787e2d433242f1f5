/* The pictures in a container of Amberstar or Ambermoon as a clip. */
#pragma once

#include "amber/container.h"
#include "core/clip.h"

/* `entry` counts from 1, or is RA_ALL. `action` is a number or a monster's word, or NULL. */
RaClip *ra_amber_open(RaSource *source, gint entry, const char *action, GError **error);
