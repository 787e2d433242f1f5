#include "core/names.h"

#include <string.h>

#include "core/text.h"

struct RaNames {
  GArray *sorted; /* of RaName, by `folded` and then by `name` */
  GStringChunk *text;
};

RaNames *ra_names_new(void) {
  RaNames *names = g_atomic_rc_box_new(RaNames);
  *names = (RaNames){g_array_sized_new(FALSE, FALSE, sizeof(RaName), 1), g_string_chunk_new(1024)};
  return names;
}

RaNames *ra_names_ref(RaNames *names) {
  return g_atomic_rc_box_acquire(names);
}

static void clear(gpointer names) {
  g_array_unref(((RaNames *)names)->sorted);
  g_string_chunk_free(((RaNames *)names)->text);
}

void ra_names_unref(RaNames *names) {
  g_atomic_rc_box_release_full(names, clear);
}

void ra_names_add(RaNames *names, const char *name) {
  g_autofree char *folded = ra_text_fold_case(name);
  RaName entry = {g_string_chunk_insert(names->text, name), g_string_chunk_insert(names->text, folded),
                  names->sorted->len};
  g_array_append_val(names->sorted, entry);
}

static int compare_entries(gconstpointer a, gconstpointer b) {
  const RaName *first = a, *second = b;
  int order = strcmp(first->folded, second->folded);
  return order ? order : strcmp(first->name, second->name);
}

void ra_names_sort(RaNames *names) {
  g_array_sort(names->sorted, compare_entries);
}

/* The place of the first name whose first `length` bytes compare at least as `order` with `folded`. */
static guint bound(const RaNames *names, const char *folded, gsize length, int order) {
  guint low = 0, high = names->sorted->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (strncmp(g_array_index(names->sorted, RaName, middle).folded, folded, length) < order)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static const RaName *range(const RaNames *names, const char *text, gboolean whole, guint *count) {
  g_autofree char *folded = ra_text_fold_case(text);
  gsize length = strlen(folded) + (whole ? 1 : 0);
  guint first = bound(names, folded, length, 0);
  *count = bound(names, folded, length, 1) - first;
  return &g_array_index(names->sorted, RaName, first);
}

const RaName *ra_names_find(const RaNames *names, const char *name) {
  guint count;
  const RaName *equal = range(names, name, TRUE, &count);
  for (guint i = 0; i < count; i++)
    if (g_str_equal(equal[i].name, name))
      return &equal[i];
  return count ? equal : NULL;
}

const RaName *ra_names_equal_to(const RaNames *names, const char *name, guint *count) {
  return range(names, name, TRUE, count);
}

const RaName *ra_names_with_prefix(const RaNames *names, const char *prefix, guint *count) {
  return range(names, prefix, FALSE, count);
}

int ra_compare_names(gconstpointer a, gconstpointer b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}
