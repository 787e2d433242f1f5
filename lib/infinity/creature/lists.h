/* The animations of the first editions, which have no INIs: those games hold them in their programs. */
#pragma once

#include "infinity/creature/animation.h"

#define RA_TORMENT_REFUSAL                                                                                             \
  "Planescape: Torment's creatures have a scheme of their own, which is not read; its BAMs play"

/* Which game it is shows in the files beside `source`. */
gboolean ra_lists_find(guint number, RaSource *source, RaAnimation *animation, GError **error);

/* Every number that is listed for that game, as ascending guint. */
GArray *ra_lists_numbers(RaSource *source);
