/* The BAMs that an item or a spell leads to: its icons, and through VVC and PRO files its effects and projectiles. */
#pragma once

#include "infinity/resources.h"

typedef struct {
  RaResref bam;      /* or none, if the way to it ends at a missing file */
  RaResref pro, vvc; /* the files that were looked for on that way, if any */
  gboolean is_icon;
  gboolean is_shared; /* an item's ability shows it, as thousands show one arrow; it is not the item's own picture */
} RaUse;

/* It remembers the VVC and PRO files, which many spells share. */
typedef struct {
  GHashTable *effects, *projectiles, *projectile_names;
} RaUseFinder;

void ra_use_finder_clear(RaUseFinder *finder);

/* Adds an RaUse for each to `uses`, and sets the numbers of the texts that may name it, the better one first. `source`
 * is the ITM or SPL, and gets a warning for each damaged file that it leads to. */
gboolean ra_find_uses(RaUseFinder *finder, RaSource *source, GArray *uses, guint32 names[2], GError **error);
