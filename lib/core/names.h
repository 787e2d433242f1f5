/* A set of file names that is searched in any letter case. Once sorted it does not change, and threads may share it. */
#pragma once

#include <glib.h>

typedef struct {
  const char *name, *folded;
  guint index; /* in the order of adding */
} RaName;

typedef struct RaNames RaNames;

RaNames *ra_names_new(void);
RaNames *ra_names_ref(RaNames *names);
void ra_names_unref(RaNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaNames, ra_names_unref)

void ra_names_add(RaNames *names, const char *name);

/* Ends the adding. */
void ra_names_sort(RaNames *names);

/* That very name if it is there, else the first in another case; or NULL. */
const RaName *ra_names_find(const RaNames *names, const char *name);

/* Every spelling of that name; they follow one another. */
const RaName *ra_names_equal_to(const RaNames *names, const char *name, guint *count);

/* The names that start with `prefix` in any case, which follow one another. */
const RaName *ra_names_with_prefix(const RaNames *names, const char *prefix, guint *count);

/* For sorting an array of strings. */
int ra_compare_names(gconstpointer a, gconstpointer b);
