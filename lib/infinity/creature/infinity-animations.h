/* The mod Infinity Animations changes the program of Baldur's Gate II, so that whole ranges of animation numbers get
 * their prefix by a rule. */
#pragma once

#include "infinity/creature/animation.h"

/* Whether the number is in one of those ranges. */
gboolean ra_infinity_animations_has_number(guint number);

/* Sets the kind and the prefix, if the number is in a range and its BAMs are among the source's files. The ranges
 * overlap the game's own numbers, so only the files tell that the mod is meant. */
gboolean ra_infinity_animations_find(guint number, RaSource *source, RaAnimation *animation);

/* Adds each number that is found so to `numbers`, an array of guint. */
void ra_infinity_animations_list(RaSource *source, GArray *numbers);
