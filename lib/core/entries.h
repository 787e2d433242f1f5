/* The numbered files inside one that is itself played, for unpacking them. A format puts this at the start of its own
 * struct. */
#pragma once

#include <glib.h>

typedef struct RaEntries RaEntries;
struct RaEntries {
  guint count;
  /* `number` counts from 1. An empty entry has no bytes. */
  GBytes *(*read)(RaEntries *entries, guint number, GError **error);
  void (*free)(RaEntries *entries);
};

static inline void ra_entries_free(RaEntries *entries) {
  entries->free(entries);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaEntries, ra_entries_free)
