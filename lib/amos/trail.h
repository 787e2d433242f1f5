/* What stands in for sprites when there are none: a marker on each object, and the path that it has taken. */
#pragma once

#include "core/clip.h"

typedef struct RaAmalTrail RaAmalTrail;

/* Its pictures belong to `clip`. Free it with g_free(). */
RaAmalTrail *ra_amal_trail_new(RaClip *clip, guint channels);

RaSprite ra_amal_trail_marker(const RaAmalTrail *trail, const RaObject *object);

/* Gives the paths room on the clip's canvas, once that is known. Until then there are only markers. */
gboolean ra_amal_trail_allocate(RaAmalTrail *trail, RaClip *clip, GError **error);

/* Brings the paths up to `frame` by asking the clip for its objects. They start at `first_frame`. */
RaSprite ra_amal_trail_paths(RaAmalTrail *trail, RaClip *clip, guint first_frame, guint frame);
