#include "core/files.h"

#include <errno.h>
#include <stdlib.h>

#include "core/bounds.h"
#include "core/listing.h"
#include "core/system.h"
#include "core/text.h"

typedef struct {
  RaFiles files;
  RaCache *cache;
  char *folders[3]; /* NULL-terminated, in the order to search */
} Folders;

static GBytes *read_descriptor(int fd, GError **error) {
  RaStatus status;
  if (fd < 0 || !ra_status_of_descriptor(fd, &status))
    return ra_fail_null(error, MISSING, "%s", g_strerror(errno));
  if (status.type != RA_FILE_REGULAR)
    return ra_fail_null(error, MISSING, "not a regular file");
  if (!ra_check_input_size(status.size, error))
    return NULL;

  gsize size = (gsize)status.size, filled = 0;
  g_autofree guint8 *data = g_try_malloc(size + 1);
  if (!data)
    return ra_fail_null(error, LIMIT, "out of memory");
  while (filled < size) {
    gssize got = ra_read_at(fd, RA_POSITION, data + filled, size - filled);
    if (got == 0)
      break;
    if (got < 0 && errno != EINTR)
      return ra_fail_null(error, MISSING, "%s", g_strerror(errno));
    filled += (gsize)MAX(got, 0);
  }
  return g_bytes_new_take(g_steal_pointer(&data), filled);
}

GBytes *ra_file_read(const char *path, GError **error) {
  int fd = ra_open(path, RA_OPEN_READ_AT_ONCE);
  GBytes *bytes = read_descriptor(fd, error);
  if (fd >= 0)
    close(fd);
  if (!bytes) {
    g_autofree char *shown = ra_text_printable(path);
    g_prefix_error(error, "cannot read %s: ", shown);
  }
  return bytes;
}

static void list_folders(RaFiles *files, const char *prefix, GPtrArray *names) {
  for (char **folder = ((Folders *)files)->folders; *folder; folder++) {
    g_autoptr(RaNames) listing = ra_listing_of(((Folders *)files)->cache, *folder);
    guint count;
    const RaName *found = ra_names_with_prefix(listing, prefix, &count);
    for (guint i = 0; i < count; i++)
      g_ptr_array_add(names, g_strdup(found[i].name));
  }
}

void ra_set_missing_error(GError **error, const char *name, const char *folder) {
  g_autofree char *shown_name = ra_text_printable(name);
  g_autofree char *shown_folder = ra_text_printable(folder);
  ra_set_error(error, MISSING,
               "%s is missing from %s (the directory property can name another folder, or a game's key)", shown_name,
               shown_folder);
}

static GBytes *read_from_folders(RaFiles *files, const char *name, char **location, GError **error) {
  Folders *self = (Folders *)files;
  g_autofree char *path = NULL;
  for (char **folder = self->folders; *folder && !path; folder++)
    path = ra_listing_find(self->cache, *folder, name);
  if (!path) {
    ra_set_missing_error(error, name, self->folders[0]);
    return NULL;
  }
  GBytes *bytes = ra_file_read(path, error);
  if (bytes)
    *location = g_steal_pointer(&path);
  return bytes;
}

static void free_folders(RaFiles *files) {
  Folders *self = (Folders *)files;
  for (char **folder = self->folders; *folder; folder++)
    g_free(*folder);
  ra_cache_unref(self->cache);
  g_free(self);
}

RaFiles *ra_files_in_folder(RaCache *cache, const char *folder) {
  Folders *self = g_new0(Folders, 1);
  self->files = (RaFiles){read_from_folders, list_folders, free_folders};
  self->cache = ra_cache_ref(cache);
  self->folders[0] = g_strdup(folder);
  return &self->files;
}

RaFiles *ra_files_beside(RaCache *cache, const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  Folders *self = (Folders *)ra_files_in_folder(cache, folder);
  RaStatus status;
  g_autofree char *target =
      ra_status_of_link(path, &status) && status.type == RA_FILE_LINK ? ra_path_resolved(path) : NULL;
  if (target)
    self->folders[1] = g_path_get_dirname(target);
  return &self->files;
}
