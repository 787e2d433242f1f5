#include "core/listing.h"

#define MAX_KEPT_FOLDERS 256
#define MAX_OTHER_SPELLINGS 64 /* tried for one path; links could make their number grow with each part */

/* A change this soon after the last may leave a folder's time as it is. FAT counts in two seconds. */
#define FINE_TICK (20 * G_TIME_SPAN_MILLISECOND)
#define COARSE_TICK (2 * G_TIME_SPAN_SECOND)

typedef struct {
  RaNames *names;
  gint64 changed; /* the folder's time when it was listed; -1 if that was too recent to rely on */
} Listing;

static GMutex lock;
static GHashTable *listings; /* by device and inode */
static gint frozen;

void ra_listing_freeze(void) {
  g_atomic_int_set(&frozen, TRUE);
}

gboolean ra_listing_is_frozen(void) {
  return g_atomic_int_get(&frozen);
}

gint64 ra_time_of_change(const struct stat *status) {
  return status->st_ctim.tv_sec * G_TIME_SPAN_SECOND + status->st_ctim.tv_nsec / 1000;
}

gboolean ra_has_settled(const struct stat *status) {
  return ABS(g_get_real_time() - ra_time_of_change(status)) > (status->st_ctim.tv_nsec ? FINE_TICK : COARSE_TICK);
}

char *ra_identity_of(const struct stat *status) {
  return g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64)status->st_dev, (guint64)status->st_ino);
}

static void free_listing(gpointer listing) {
  ra_names_unref(((Listing *)listing)->names);
  g_free(listing);
}

static RaNames *list(const char *folder) {
  RaNames *names = ra_names_new();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    ra_names_add(names, name);
  ra_names_sort(names);
  return names;
}

RaNames *ra_listing_of(const char *folder) {
  struct stat status;
  if (stat(folder, &status) != 0 || !S_ISDIR(status.st_mode))
    return ra_names_new();
  gint64 changed = ra_time_of_change(&status);
  g_autofree char *key = ra_identity_of(&status);

  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  if (!listings)
    listings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_listing);
  Listing *listing = g_hash_table_lookup(listings, key);
  if (!listing || (listing->changed != changed && !ra_listing_is_frozen())) {
    if (g_hash_table_size(listings) == MAX_KEPT_FOLDERS)
      g_hash_table_remove_all(listings);
    gboolean settled = ra_has_settled(&status);
    listing = g_new(Listing, 1);
    *listing = (Listing){list(folder), settled ? changed : -1};
    g_hash_table_insert(listings, g_steal_pointer(&key), listing);
  }
  return ra_names_ref(listing->names);
}

typedef struct {
  GPtrArray *found;
  guint wanted, spellings_left;
} Search;

/* Data and data may both be there, each with a part of a game. */
static void search_below(Search *search, const char *path, char **parts) {
  if (!g_file_test(path, *parts ? G_FILE_TEST_IS_DIR : G_FILE_TEST_EXISTS))
    return;
  if (!*parts) {
    g_ptr_array_add(search->found, g_strdup(path));
    return;
  }
  g_autofree char *exact = g_build_filename(path, *parts, NULL);
  search_below(search, exact, parts + 1);
  g_autoptr(RaNames) names = search->found->len < search->wanted ? ra_listing_of(path) : NULL;
  guint count = 0;
  const RaName *others = names ? ra_names_equal_to(names, *parts, &count) : NULL;
  for (guint i = 0; i < count && search->found->len < search->wanted && search->spellings_left > 0; i++) {
    if (g_str_equal(others[i].name, *parts))
      continue;
    search->spellings_left--;
    g_autofree char *other = g_build_filename(path, others[i].name, NULL);
    search_below(search, other, parts + 1);
  }
}

static GPtrArray *find(const char *folder, const char *relative, guint wanted) {
  g_auto(GStrv) parts = g_strsplit(relative, "/", -1);
  Search search = {g_ptr_array_new_with_free_func(g_free), wanted, MAX_OTHER_SPELLINGS + g_strv_length(parts)};
  search_below(&search, folder, parts);
  return search.found;
}

char *ra_listing_find(const char *folder, const char *relative) {
  g_autoptr(GPtrArray) found = find(folder, relative, 1);
  return found->len ? g_ptr_array_steal_index(found, 0) : NULL;
}

GPtrArray *ra_listing_find_folders(const char *folder, const char *relative) {
  GPtrArray *found = find(folder, relative, G_MAXUINT);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < found->len;) {
    struct stat status;
    if (stat(found->pdata[i], &status) == 0 && S_ISDIR(status.st_mode) &&
        g_hash_table_add(seen, ra_identity_of(&status)))
      i++;
    else
      g_ptr_array_remove_index(found, i);
  }
  return found;
}
