/* Finds what a mistyped word may have meant, in any letter case. */
#pragma once

#include <glib.h>

#define RA_MAX_NEAREST 3

typedef struct {
  char *word;
  guint distance, count;
  const char *found[RA_MAX_NEAREST]; /* borrowed; all equally near */
} RaNearest;

RaNearest ra_nearest(const char *word);
void ra_nearest_clear(RaNearest *nearest);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaNearest, ra_nearest_clear)

void ra_nearest_consider(RaNearest *nearest, const char *candidate);

/* To end a message with: "; did you mean A or B?", or `otherwise` if nothing was near. */
char *ra_nearest_offer(const RaNearest *nearest, const char *otherwise);
