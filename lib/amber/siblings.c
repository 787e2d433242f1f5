#include "amber/siblings.h"

void ra_amber_siblings_clear(RaAmberSiblings *self) {
  g_clear_pointer(&self->by_name, g_hash_table_unref);
}

GPtrArray *ra_amber_unpack_all(GBytes *file, const char *name, guint chosen, RaSource *source, GError **error) {
  g_autoptr(RaAmberContainer) container = ra_amber_container_open(file, source, error);
  g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  for (guint number = 0; container && number <= ra_amber_container_count(container); number++) {
    g_autoptr(GError) problem = NULL;
    GBytes *entry = number ? ra_amber_container_entry(container, number, &problem) : NULL;
    g_ptr_array_add(entries, entry ? entry : g_bytes_new(NULL, 0));
    if (problem && (ra_error_is(problem, LIMIT) || number == chosen)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return NULL;
    }
    if (problem)
      ra_source_warn(source, "%s%s%s", name ? name : "", name ? ": " : "", problem->message);
  }
  return container ? g_steal_pointer(&entries) : NULL;
}

const GPtrArray *ra_amber_sibling(RaAmberSiblings *self, const char *name, const char *other_name, GError **error) {
  if (!self->by_name)
    self->by_name = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
  GPtrArray *entries = g_hash_table_lookup(self->by_name, name);
  if (entries)
    return entries;
  if (self->source->files)
    self->source->files->tries_other_disks = TRUE;
  g_autoptr(GError) problem = NULL;
  const char *found = name;
  g_autoptr(GBytes) file = ra_source_read_beside(self->source, name, &problem);
  if (!file && other_name)
    file = ra_source_read_beside(self->source, found = other_name, NULL);
  if (!file) {
    g_propagate_prefixed_error(error, g_steal_pointer(&problem), "%s%s", other_name ? other_name : "",
                               other_name ? " or " : "");
    return NULL;
  }
  g_clear_error(&problem);
  entries = ra_amber_unpack_all(file, found, 0, self->source, &problem);
  if (!entries)
    return ra_fail_null(error, MISSING, "%s: %s", found, problem->message);
  g_hash_table_insert(self->by_name, (gpointer)name, entries);
  return entries;
}

RaReader ra_amber_entry_reader(const GPtrArray *entries, guint number) {
  return number < entries->len ? ra_reader_of(entries->pdata[number]) : ra_reader(NULL, 0);
}
