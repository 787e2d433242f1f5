#include "core/nearest.h"

#include <string.h>

#include "core/text.h"

#define MAX_COMPARED 64
#define SHORTEST_PART 3

RaNearest ra_nearest(const char *word) {
  return (RaNearest){ra_text_fold_case(word), (guint)MIN(strlen(word), MAX_COMPARED) / 3};
}

void ra_nearest_clear(RaNearest *self) {
  g_free(self->word);
}

/* How many bytes have to be added, removed, changed or exchanged with their neighbour. */
static guint distance_between(const char *a, const char *b) {
  gsize a_length = strlen(a), b_length = strlen(b);
  a += a_length - MIN(a_length, MAX_COMPARED); /* of long paths, the ends say most */
  b += b_length - MIN(b_length, MAX_COMPARED);
  guint rows[3][MAX_COMPARED + 1] = {0}, distance = 0;
  for (guint i = 0; i == 0 || a[i - 1]; i++) {
    guint *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
    for (guint k = 0; k == 0 || b[k - 1]; k++) {
      distance = i == 0 || k == 0 ? i + k : MIN(MIN(above[k], row[k - 1]) + 1, above[k - 1] + (a[i - 1] != b[k - 1]));
      if (i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1])
        distance = MIN(distance, two_above[k - 2] + 1);
      row[k] = distance;
    }
  }
  return distance;
}

void ra_nearest_consider(RaNearest *self, const char *candidate) {
  g_autofree char *folded = ra_text_fold_case(candidate);
  gboolean is_part = strlen(self->word) >= SHORTEST_PART && strstr(folded, self->word);
  guint distance = is_part ? 1 : distance_between(self->word, folded);
  if (distance < self->distance) {
    self->distance = distance;
    self->count = 0;
  }
  if (distance == self->distance && self->count < RA_MAX_NEAREST)
    self->found[self->count++] = candidate;
}

char *ra_nearest_offer(const RaNearest *self, const char *otherwise) {
  GString *text = g_string_new(self->count ? "; did you mean " : otherwise);
  for (guint i = 0; i < self->count; i++) {
    g_autofree char *shown = ra_text_printable(self->found[i]);
    g_string_append_printf(text, "%s%s", shown, i + 1 == self->count ? "?" : i + 2 == self->count ? " or " : ", ");
  }
  return g_string_free(text, FALSE);
}
