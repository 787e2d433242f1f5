/* The kinds of animation: for each, which file and cycle hold an action, and how its layers are named. */
#pragma once

#include <glib.h>

#include "core/actions.h"

#define RA_FACINGS 16 /* clockwise from south, through west, which is the screen's left */

/* Ends with "all" and NULL. */
extern const char *const ra_facing_names[RA_FACINGS + 2];

typedef enum { RA_ANY_GRIP, RA_ONE_HAND, RA_TWO_HANDS, RA_TWO_WEAPONS, RA_BOW, RA_CROSSBOW, RA_SLING } RaGrip;

/* The file is the prefix and the first of the suffixes that exists. In one, # is the part and @ the stored facing. */
typedef struct {
  RaAction action;
  guint block;
  const char *suffix, *other_suffix;
  RaGrip grip;            /* a cell with the creature's own wins */
  const char *odd_suffix; /* a file with the eight facings between the usual ones */
} RaCell;

typedef enum {
  RA_HOLDS_WEAPON, /* over the body, and always in the same way */
  RA_HOLDS_IN_ONE_OR_TWO_HANDS,
  RA_HOLDS_ALL, /* people: bows and slings too, a shield, a helmet and armour */
} RaHolding;

typedef struct {
  const char *name;
  const RaCell *cells; /* ended by one without a suffix */
  /* Names of overlays, or NULL. P is the prefix, H the height code, W the shadow's prefix, C the item's code, c its
   * first letter and S the cell's last suffix. */
  const char *weapon, *below, *second_weapon;
  RaHolding holding;
  guint block_size;         /* how many cycles an action takes: 8, 9 or 16 */
  guint parts;              /* unless the animation says otherwise; 0 if the body is whole */
  guint first_east;         /* the first facing that is in the file whose name ends in E, if not the usual one */
  guint mirrored_size;      /* the block size of a set without such files, if it differs */
  gboolean palette_by_file; /* the replacement palette's name ends in the suffix's first digit */
} RaKind;

/* NULL if there is none. */
const RaKind *ra_kind_named(const char *name);

/* NULL if the kind has no such action with that grip. */
const RaCell *ra_kind_cell(const RaKind *kind, RaAction action, RaGrip grip);
