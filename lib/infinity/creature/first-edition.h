/* Which of the listed animations a first edition has. */
#pragma once

#include "core/source.h"

/* The numbers of those that have sprites beside `place`, as ascending guint. Many numbers look alike. With `cres`, the
 * names of the game's CRE files, only one of those is kept: the one that the most creatures use. */
GArray *ra_first_edition_animations(RaSource *place, const GPtrArray *cres);
