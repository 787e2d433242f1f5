#include "archive/disks.h"

#include "archive/open.h"
#include "core/listing.h"
#include "core/system.h"
#include "core/text.h"

/* A collection has thousands in one folder, and each has to be unpacked to be looked into. */
#define MAX_ARCHIVES_ENTERED 64

static gboolean is_disk_name(const char *name) {
  return ra_text_matches("*.ad[fz]", name) || ra_text_matches("*.adf.gz", name);
}

static gboolean is_archive_name(const char *name) {
  static const char *const patterns[] = {"*.zip", "*.lha", "*.lzh", "*.7z", "*.tar", "*.tgz", "*.tar.gz"};
  for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++)
    if (ra_text_matches(patterns[i], name))
      return TRUE;
  return FALSE;
}

/* The paths from `folder` of the files in it. In an archive those in deeper folders count too, since a download often
 * has all its files in one more folder. */
static GPtrArray *list_files(RaCache *cache, const char *folder) {
  GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
  guint count;
  if (g_file_test(folder, G_FILE_TEST_IS_DIR)) {
    g_autoptr(RaNames) listing = ra_listing_of(cache, folder);
    const RaName *names = ra_names_with_prefix(listing, "", &count);
    for (guint i = 0; i < count; i++)
      g_ptr_array_add(files, g_strdup(names[i].name));
    return files;
  }
  g_autofree char *inner = NULL;
  g_autofree char *outer = ra_archive_split_path(cache, folder, &inner);
  g_autoptr(RaArchive) archive = outer ? ra_archive_open(cache, outer, NULL) : NULL;
  const RaMember *within = archive && *inner ? ra_archive_find(archive, inner) : NULL;
  if (!archive || (*inner && !within))
    return files;
  const RaName *names = ra_archive_list(archive, within ? within->name : "", &count);
  for (guint i = 0; i < count; i++)
    g_ptr_array_add(files, g_strdup(names[i].name + (within ? strlen(within->name) + 1 : 0)));
  return files;
}

static int common_length(const char *a, const char *b) {
  int length = 0;
  while (a[length] && g_ascii_tolower(a[length]) == g_ascii_tolower(b[length]))
    length++;
  return length;
}

static int compare_likeness(gconstpointer a, gconstpointer b, gpointer own_name) {
  return common_length(*(char *const *)b, own_name) - common_length(*(char *const *)a, own_name);
}

static void add_disks(GPtrArray *disks, RaCache *cache, const char *folder, const char *own_name, guint *entered) {
  g_autoptr(GPtrArray) files = list_files(cache, folder);
  g_ptr_array_sort_with_data(files, compare_likeness, (gpointer)own_name); /* it is stable */
  for (guint i = 0; i < files->len; i++) {
    g_autofree char *path = ra_path_join(folder, files->pdata[i]);
    if (is_disk_name(files->pdata[i])) {
      g_ptr_array_add(disks, g_steal_pointer(&path));
    } else if (is_archive_name(files->pdata[i]) && *entered < MAX_ARCHIVES_ENTERED) {
      ++*entered;
      add_disks(disks, cache, path, "", entered);
    }
  }
}

GPtrArray *ra_disks_in(RaCache *cache, const char *folder, const char *own_name) {
  GPtrArray *disks = g_ptr_array_new_with_free_func(g_free);
  guint entered = 0;
  add_disks(disks, cache, folder, own_name, &entered);
  return disks;
}

static GPtrArray *disks_in_folder_of(RaCache *cache, const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  return ra_disks_in(cache, folder, name);
}

GPtrArray *ra_disks_near(RaCache *cache, const char *disk) {
  GPtrArray *disks = disks_in_folder_of(cache, disk);
  g_autofree char *folder = g_path_get_dirname(disk);
  g_autofree char *inner = NULL;
  g_autofree char *archive = ra_archive_split_path(cache, folder, &inner);
  if (archive)
    g_ptr_array_extend_and_steal(disks, disks_in_folder_of(cache, archive));
  return disks;
}
