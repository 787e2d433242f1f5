/* An animation's INI. */
#pragma once

#include "infinity/creature/animation.h"

/* A game has many other INIs. This takes only one with an `animation_type` and the section of a kind. */
RaMatch ra_ini_probe(const RaProbe *probe);

/* An INI that stands for a first edition's animation gets it from the lists, for which `source` has the files. */
gboolean ra_ini_read(GBytes *file, RaSource *source, RaAnimation *animation, GError **error);

/* An animation's INI is named by its number, in four hexadecimal digits. */
gboolean ra_ini_number(const char *file_name, guint *number);

/* Whether it is such a stand-in, which no game has as a file. */
gboolean ra_ini_is_stand_in(GBytes *file);

/* The animation of that number: from its INI beside the input, else from the lists. */
gboolean ra_animation_find(guint number, RaSource *source, RaAnimation *animation, GError **error);
