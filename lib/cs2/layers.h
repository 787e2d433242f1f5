/* A character that is put together: scripts and images drawn over one another, each at its own place. */
#pragma once

#include "cs2/cs2.h"

/* `list` is the property. The longest decides the length; an endless script goes on, and all else holds its last frame.
 */
RaClip *ra_cs2_open_layered(RaSource *source, const RaCs2Options *options, const char *list, GError **error);
