/* How a format gets the files beside its input: textures, images, palettes. */
#pragma once

#include "core/cache.h"
#include "core/error.h"

typedef struct RaFiles RaFiles;
struct RaFiles {
  /* Reads the file of that name, in any letter case, and says in `location` where it was found. A name that
   * starts with a slash is from the root of the archive that the input is in, or else from the input's folder. One
   * that starts with "../" is from the folder above, but never leaves an archive. */
  GBytes *(*read)(RaFiles *files, const char *name, char **location, GError **error);
  /* Adds copies of the names that start with `prefix`, in any letter case. NULL if the place cannot be listed. */
  void (*list)(RaFiles *files, const char *prefix, GPtrArray *names);
  void (*free)(RaFiles *files);
  gboolean lists_only_some;   /* a name that `list` does not give may still be there */
  gboolean tries_other_disks; /* a format's wish: what a floppy lacks is looked for on the floppies beside it */
};

static inline void ra_files_free(RaFiles *files) {
  files->free(files);
}

/* The files in a local folder. */
RaFiles *ra_files_in_folder(RaCache *cache, const char *folder);

/* The files beside a local file and, if that is a symbolic link, those beside its target. */
RaFiles *ra_files_beside(RaCache *cache, const char *path);

/* The error for a name that `folder` lacks. */
void ra_set_missing_error(GError **error, const char *name, const char *folder);

/* Reads a regular file within the input limit. It never waits on a pipe or a device. */
GBytes *ra_file_read(const char *path, GError **error);
