/* The containers beside the input, which hold its palettes and the records that describe its pictures. */
#pragma once

#include "amber/container.h"

typedef struct {
  RaSource *source;
  GHashTable *by_name;
} RaAmberSiblings;

void ra_amber_siblings_clear(RaAmberSiblings *siblings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaAmberSiblings, ra_amber_siblings_clear)

/* Its entries as GBytes, by their numbers: one that is damaged is empty, with a warning, and so is entry 0. Borrowed.
 * `other_name` is that of other releases, or NULL. */
const GPtrArray *ra_amber_sibling(RaAmberSiblings *siblings, const char *name, const char *other_name, GError **error);

/* The same for any container. `chosen` is an entry whose damage is an error, or 0. */
GPtrArray *ra_amber_unpack_all(GBytes *file, const char *name, guint chosen, RaSource *source, GError **error);

/* Empty for a number past the last. */
RaReader ra_amber_entry_reader(const GPtrArray *entries, guint number);
