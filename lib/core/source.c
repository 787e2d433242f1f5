#include "core/source.h"

#include "core/names.h"
#include "core/text.h"

void ra_damage_note(RaDamage *damage, const char *format, ...) {
  if (damage->count++ > 0)
    return;
  va_list arguments;
  va_start(arguments, format);
  damage->first = g_strdup_vprintf(format, arguments);
  va_end(arguments);
}

char *ra_damage_describe(const RaDamage *damage) {
  if (damage->count > 1)
    return g_strdup_printf("%s (the first of %u problems)", damage->first, damage->count);
  return g_strdup(damage->first);
}

void ra_damage_clear(RaDamage *damage) {
  g_free(damage->first);
  *damage = (RaDamage){0};
}

RaSource *ra_source_new(GBytes *bytes, const char *name, RaFiles *files) {
  RaSource *source = g_atomic_rc_box_new0(RaSource);
  source->needed = g_hash_table_new(g_str_hash, g_str_equal);
  source->bytes = g_bytes_ref(bytes);
  source->name = g_strdup(name);
  source->files = files;
  source->unpack_budget = RA_MAX_UNPACKED;
  source->work_budget = RA_MAX_WORK;
  source->needs = g_ptr_array_new_with_free_func(g_free);
  return source;
}

RaSource *ra_source_fork(RaSource *source) {
  return ra_source_fork_for(source, source->bytes, source->name);
}

RaSource *ra_source_fork_for(RaSource *source, GBytes *bytes, const char *name) {
  RaSource *fork = ra_source_new(bytes, name, source->files);
  fork->read_member = source->read_member;
  fork->cache = source->cache ? ra_cache_ref(source->cache) : NULL;
  fork->parent = ra_source_ref(source);
  return fork;
}

RaSource *ra_source_ref(RaSource *source) {
  return g_atomic_rc_box_acquire(source);
}

static void clear_source(gpointer data) {
  RaSource *source = data;
  g_bytes_unref(source->bytes);
  g_free(source->name);
  g_clear_pointer(&source->cache, ra_cache_unref);
  if (source->parent)
    ra_source_unref(source->parent);
  else if (source->files)
    ra_files_free(source->files);
  ra_damage_clear(&source->damage);
  g_ptr_array_unref(source->needs);
  g_hash_table_unref(source->needed);
}

void ra_source_unref(RaSource *source) {
  g_atomic_rc_box_release_full(source, clear_source);
}

gboolean ra_source_has_room(const RaSource *source, guint64 bytes, GError **error) {
  return bytes <= source->unpack_budget ||
         ra_fail(error, LIMIT, "the file unpacks to more than the limit of %zu MiB", RA_MAX_UNPACKED / RA_MIB);
}

gboolean ra_source_reserve(RaSource *source, guint64 bytes, GError **error) {
  if (!ra_source_has_room(source, bytes, error))
    return FALSE;
  source->unpack_budget -= (gsize)bytes;
  return TRUE;
}

gboolean ra_source_work(RaSource *source, gint64 steps, GError **error) {
  source->work_budget -= steps;
  if (source->work_budget < 0)
    return ra_fail(error, LIMIT, "the file takes more work than the limit of %d million steps", RA_MAX_WORK / 1000000);
  return TRUE;
}

/* Takes `location`. */
static void add_need(RaSource *source, char *location) {
  if (g_hash_table_contains(source->needed, location)) {
    g_free(location);
  } else {
    g_hash_table_add(source->needed, location);
    g_ptr_array_add(source->needs, location);
  }
}

void ra_source_join(RaSource *source, const RaSource *fork) {
  for (guint i = 0; i < fork->needs->len; i++)
    add_need(source, g_strdup(fork->needs->pdata[i]));
  g_autofree char *damage = ra_damage_describe(&fork->damage);
  g_autofree char *shown = ra_text_printable(fork->name ? fork->name : "the input");
  if (damage)
    ra_source_warn(source, "%s: %s", shown, damage);
}

/* Takes both `bytes` and `location`. */
static GBytes *account_for(RaSource *source, GBytes *bytes, char *location, GError **error) {
  add_need(source, location);
  if (!ra_source_reserve(source, g_bytes_get_size(bytes), error))
    g_clear_pointer(&bytes, g_bytes_unref);
  return bytes;
}

GBytes *ra_source_read_beside(RaSource *source, const char *name, GError **error) {
  if (!source->files) {
    g_autofree char *shown = ra_text_printable(name);
    return ra_fail_null(error, MISSING, "%s is needed, but the input's folder is unknown: set the directory property",
                        shown);
  }
  char *location = NULL;
  GBytes *bytes = source->files->read(source->files, name, &location, error);
  return bytes ? account_for(source, bytes, location, error) : NULL;
}

GPtrArray *ra_source_list_beside(RaSource *source, const char *prefix) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  if (source->files && source->files->list)
    source->files->list(source->files, prefix, names);
  g_ptr_array_sort(names, ra_compare_names);
  return names;
}

RaSource *ra_source_open_beside(RaSource *source, const char *name, GError **error) {
  g_autoptr(RaSource) fork = ra_source_fork(source);
  g_autoptr(GBytes) bytes = ra_source_read_beside(fork, name, error);
  return bytes ? ra_source_fork_for(source, bytes, name) : NULL;
}

gboolean ra_source_lists_all(const RaSource *source) {
  return !source->files || (source->files->list && !source->files->lists_only_some);
}

gboolean ra_source_has_beside(RaSource *source, const char *name) {
  if (!ra_source_lists_all(source)) {
    g_autofree char *location = NULL;
    g_autoptr(GBytes) bytes = source->files->read(source->files, name, &location, NULL);
    return bytes != NULL;
  }
  g_autoptr(GPtrArray) names = ra_source_list_beside(source, name);
  g_autofree char *wanted = names->len ? ra_text_fold_case(name) : NULL;
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *found = ra_text_fold_case(names->pdata[i]);
    if (g_str_equal(found, wanted))
      return TRUE;
  }
  return FALSE;
}

GBytes *ra_source_read_named(RaSource *source, const char *path, GError **error) {
  GError *problem = NULL;
  GBytes *bytes = source->read_member ? source->read_member(source->cache, path, &problem) : NULL;
  if (problem) {
    g_autofree char *shown = ra_text_printable(path);
    g_propagate_prefixed_error(error, problem, "%s: ", shown);
    return NULL;
  }
  if (!bytes && source->files && !g_path_is_absolute(path) && !g_file_test(path, G_FILE_TEST_EXISTS))
    return ra_source_read_beside(source, path, error);
  bytes = bytes ? bytes : ra_file_read(path, error);
  return bytes ? account_for(source, bytes, g_strdup(path), error) : NULL;
}
