#include "infinity/creature/first-edition.h"

#include "infinity/creature/animation.h"
#include "infinity/creature/lists.h"
#include "infinity/creature/pose.h"

static guint *count_users(RaSource *place, const GPtrArray *cres) {
  guint *users = g_new0(guint, G_MAXUINT16 + 1);
  for (guint i = 0; i < cres->len; i++) {
    g_autoptr(RaSource) source = ra_source_open_beside(place, cres->pdata[i], NULL);
    RaCre cre;
    if (source && ra_cre_read(source->bytes, &cre, NULL))
      users[cre.animation]++;
  }
  return users;
}

static int compare_numbers(gconstpointer a, gconstpointer b) {
  return (int)*(const guint *)a - (int)*(const guint *)b;
}

GArray *ra_first_edition_animations(RaSource *place, const GPtrArray *cres) {
  g_autoptr(GArray) listed = ra_lists_numbers(place);
  g_autofree guint *users = cres ? count_users(place, cres) : NULL;
  g_autoptr(GHashTable) places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < listed->len; i++) {
    guint number = g_array_index(listed, guint, i);
    g_autoptr(RaSource) source = ra_source_fork(place);
    RaAnimation animation;
    if (!ra_lists_find(number, source, &animation, NULL) ||
        !ra_animation_has_sprites(&animation, &(RaEquipment){0}, source))
      continue;
    g_autofree char *looks = ra_animation_likeness(animation, source);
    gpointer index;
    if (!users || !g_hash_table_lookup_extended(places, looks, NULL, &index)) {
      g_hash_table_insert(places, g_steal_pointer(&looks), GUINT_TO_POINTER(numbers->len));
      g_array_append_val(numbers, number);
    } else if (users[number] > users[g_array_index(numbers, guint, GPOINTER_TO_UINT(index))]) {
      g_array_index(numbers, guint, GPOINTER_TO_UINT(index)) = number;
    }
  }
  g_array_sort(numbers, compare_numbers);
  return numbers;
}
