/* IDS: a text with a number and its symbol on each line. */
#pragma once

#include "core/source.h"

/* The symbols of the file of that stem, by GUINT_TO_POINTER() of their numbers of 16 bits. Empty if there is none. */
GHashTable *ra_ids_read(RaSource *source, const char *stem);
