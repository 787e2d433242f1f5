/* What animations have in common: their looks, and their files. */
#pragma once

#include "core/source.h"
#include "infinity/creature/animation.h"

/* A text that is the same for animations that look alike. */
char *ra_animation_likeness(RaAnimation animation, RaSource *source);

/* What the names of its BAMs start with, those of its weapons and its shadow too. One may come twice. */
GPtrArray *ra_animation_prefixes(const RaAnimation *animation);
