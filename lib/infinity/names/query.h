/* Searching by name. Letter case, accents and the order of words do not count, and _ and * are spaces. */
#pragma once

#include <glib.h>

/* From the worst to the best. For "bear", names of each are "Wolf", "Bugbear", "Brown Bear" and "Bear". */
typedef enum { RA_NAME_DIFFERS, RA_NAME_HAS_PARTS, RA_NAME_HAS_ALL_WORDS, RA_NAME_IS_WHOLE } RaNameMatch;

/* The words of a text, for ra_name_match(). */
GStrv ra_name_words(const char *text);

/* With no words, any name has them all. */
RaNameMatch ra_name_match(GStrv words, const char *name);
