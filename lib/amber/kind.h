/* A kind of container with pictures, of either game. */
#pragma once

#include "amber/entry.h"
#include "amber/siblings.h"

typedef struct RaAmberKind RaAmberKind;

/* A container that is being opened. */
typedef struct {
  const RaAmberKind *kind;
  GPtrArray *entries; /* as from ra_amber_unpack_all() */
  RaAmberSiblings siblings;
  GHashTable *records; /* or NULL: what a sibling says of each entry, by its number; the kind's own */
} RaAmberFile;

struct RaAmberKind {
  const char *codec;
  const char *noun; /* for an entry */
  /* Gives a non-empty entry its frames, actions and name. */
  gboolean (*read)(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error);
  gboolean (*colour)(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error);
  guint action_words;     /* how many actions, from the first, have a monster's words */
  guint window;           /* the side of a fixed canvas, or 0 */
  gboolean plays_actions; /* unasked, rather than the stored frames */
};
