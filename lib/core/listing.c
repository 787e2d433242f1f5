#include "core/listing.h"

#define MAX_KEPT_FOLDERS 256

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
  g_autofree char *key =
      g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64)status.st_dev, (guint64)status.st_ino);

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

char *ra_listing_find(const char *folder, const char *relative) {
  g_autofree char *path = g_strdup(folder);
  g_auto(GStrv) parts = g_strsplit(relative, "/", -1);
  for (char **part = parts; *part; part++) {
    g_autofree char *parent = g_steal_pointer(&path);
    path = g_build_filename(parent, *part, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
      continue;
    g_autoptr(RaNames) names = ra_listing_of(parent);
    const RaName *found = ra_names_find(names, *part);
    g_free(path);
    path = found ? g_build_filename(parent, found->name, NULL) : NULL;
    if (!path || !g_file_test(path, G_FILE_TEST_EXISTS))
      return NULL;
  }
  return g_steal_pointer(&path);
}
