#include "core/listing.h"

#include "core/system.h"

#define MAX_OTHER_SPELLINGS 64 /* tried for one path; links could make their number grow with each part */

GDir *ra_folder_open(const char *folder, GError **error) {
  g_autoptr(GError) problem = NULL; /* GLib changes errno while it words this */
  GDir *dir = g_dir_open(folder, 0, &problem);
  if (!dir) {
    const char *colon = g_strrstr(problem->message, ": ");
    g_set_error_literal(error, problem->domain, problem->code, colon ? colon + strlen(": ") : problem->message);
  }
  return dir;
}

static gpointer list(RaCache *cache, const char *folder, GError **error) {
  RaNames *names = ra_names_new();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    ra_names_add(names, name);
  ra_names_sort(names);
  return names;
}

RaNames *ra_listing_of(RaCache *cache, const char *folder) {
  static const RaCacheKind kind = {"folder", list, NULL, (gpointer(*)(gpointer))ra_names_ref,
                                   (GDestroyNotify)ra_names_unref};
  RaStatus status;
  if (!ra_status(folder, &status) || status.type != RA_FILE_FOLDER)
    return ra_names_new();
  g_autofree char *identity = ra_identity_of(&status);
  return ra_cache_get(cache, &kind, identity, folder, NULL);
}

typedef struct {
  RaCache *cache;
  GPtrArray *found;
  guint wanted, spellings_left;
} Search;

/* Where a name opens a file that is spelled otherwise, only the listing's spelling is taken. */
static gboolean is_misspelled(RaCache *cache, const char *folder, const char *name) {
  g_autoptr(RaNames) names = ra_listing_of(cache, folder);
  guint count;
  const RaName *equal = ra_names_equal_to(names, name, &count);
  for (guint i = 0; i < count; i++)
    if (g_str_equal(equal[i].name, name))
      return FALSE;
  return count > 0;
}

/* Data and data may both be there, each with a part of a game. */
static void search_below(Search *search, const char *path, char **parts) {
  if (!g_file_test(path, *parts ? G_FILE_TEST_IS_DIR : G_FILE_TEST_EXISTS))
    return;
  if (!*parts) {
    g_ptr_array_add(search->found, g_strdup(path));
    return;
  }
  g_autofree char *exact = ra_path_join(path, *parts);
  if (!RA_NAMES_IGNORE_CASE || !is_misspelled(search->cache, path, *parts))
    search_below(search, exact, parts + 1);
  g_autoptr(RaNames) names = search->found->len < search->wanted ? ra_listing_of(search->cache, path) : NULL;
  guint count = 0;
  const RaName *others = names ? ra_names_equal_to(names, *parts, &count) : NULL;
  for (guint i = 0; i < count && search->found->len < search->wanted && search->spellings_left > 0; i++) {
    if (g_str_equal(others[i].name, *parts))
      continue;
    search->spellings_left--;
    g_autofree char *other = ra_path_join(path, others[i].name);
    search_below(search, other, parts + 1);
  }
}

static GPtrArray *find(RaCache *cache, const char *folder, const char *relative, guint wanted) {
  g_auto(GStrv) parts = g_strsplit(relative, "/", -1);
  Search search = {cache, g_ptr_array_new_with_free_func(g_free), wanted, MAX_OTHER_SPELLINGS + g_strv_length(parts)};
  search_below(&search, folder, parts);
  return search.found;
}

char *ra_listing_find(RaCache *cache, const char *folder, const char *relative) {
  g_autoptr(GPtrArray) found = find(cache, folder, relative, 1);
  return found->len ? g_ptr_array_steal_index(found, 0) : NULL;
}

GPtrArray *ra_listing_find_folders(RaCache *cache, const char *folder, const char *relative) {
  GPtrArray *found = find(cache, folder, relative, G_MAXUINT);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < found->len;) {
    RaStatus status;
    if (ra_status(found->pdata[i], &status) && status.type == RA_FILE_FOLDER &&
        g_hash_table_add(seen, ra_identity_of(&status)))
      i++;
    else
      g_ptr_array_remove_index(found, i);
  }
  return found;
}
