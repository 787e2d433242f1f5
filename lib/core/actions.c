#include "core/actions.h"

#include <stddef.h>

const char *const ra_action_names[] = {"stand",   "stand2", "walk",    "ready", "attack", "attack2",
                                       "attack3", "shoot",  "conjure", "cast",  "hit",    "die",
                                       "dead",    "sleep",  "rise",    "hide",  "all",    NULL};
