/* An archive is a folder: an index of named members, which are read one by one. Once it is loaded, threads may share
 * it.
 *
 * A member's name is a relative path that is safe to write to. No part of it is empty, "." or "..", whatever the
 * archive says, and no two names are equal in any letter case. */
#pragma once

#include "core/cache.h"
#include "core/names.h"
#include "core/range.h"
#include "core/source.h"

#define RA_MAX_MEMBERS 1000000

typedef struct {
  const char *name;
  gboolean is_folder;
  const char *absent_from; /* the missing file that holds it */
  const char *loose_path;  /* the file on the disk that it is */
  RaExtent extent;         /* with `part`, the kind's own way to its bytes */
  gpointer part;
} RaMember;

typedef struct RaArchive RaArchive;

typedef struct RaArchiveKind {
  gboolean (*recognise)(const RaReader *head);
  gboolean typed; /* a member's extension is what the index says that it is */
  gboolean (*load)(RaArchive *archive, GError **error);
  /* At least the first `wanted` bytes of a member, or all if it is shorter. */
  GBytes *(*read)(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error);
  /* May be NULL. Adds the paths of the archives that hold the files beside a member, in the order to search. */
  void (*list_companions)(RaCache *cache, const char *path, GPtrArray *paths);
  GDestroyNotify free_data;
  /* May be NULL. A second index of the same file, for members that are found by name but not listed. */
  const struct RaArchiveKind *unlisted;
  /* Of such a kind: whether it is the one for a name, and a member for a name that it lacks, or NULL. */
  gboolean (*takes_name)(const char *name);
  const RaMember *(*find_stand_in)(RaArchive *archive, const char *name);
} RaArchiveKind;

struct RaArchive {
  const RaArchiveKind *kind;
  RaRange file;
  gpointer data;   /* the kind's own */
  GArray *members; /* of RaMember */
  RaNames *names;  /* theirs, with the same indices */
  RaDamage damage;
  GPtrArray *paths; /* of the files and folders that it is made from */
  GStringChunk *text;
  RaArchive *unlisted;
  gsize unlisted_once;
  RaCache *cache; /* these three only while loading */
  GHashTable *taken;
  guint layer;
};

RaArchive *ra_archive_load(RaCache *cache, const RaArchiveKind *kind, const char *path, GError **error);
RaArchive *ra_archive_ref(RaArchive *archive);
void ra_archive_unref(RaArchive *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaArchive, ra_archive_unref)

static inline const RaMember *ra_archive_member(const RaArchive *archive, const RaName *name) {
  return &g_array_index(archive->members, RaMember, name->index);
}

/* The index of its unlisted members, which is read at the first call and lasts as long as it does; or NULL. */
RaArchive *ra_archive_unlisted(RaArchive *archive);

/* That index if `name` is of a type that it has; else the archive itself. */
RaArchive *ra_archive_index_for(RaArchive *archive, const char *name);

/* In any letter case, listed or not; or NULL. */
const RaMember *ra_archive_find(RaArchive *archive, const char *name);

/* All that is below `folder`, which may be "", in the order of names. */
const RaName *ra_archive_list(const RaArchive *archive, const char *folder, guint *count);

GBytes *ra_archive_read(RaArchive *archive, const RaMember *member, GError **error);
GBytes *ra_archive_read_head(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error);

/* For a kind's `load`. */

/* Adds a member to `folder` (or NULL), and returns its whole name. A name that this layer has already gets "~2"; one
 * that an earlier layer has is left out, and gives NULL. */
const char *ra_archive_add(RaArchive *archive, const char *folder, const char *name, RaMember member);
void ra_archive_next_layer(RaArchive *archive);

/* Returns a copy that lasts as long as the archive. */
const char *ra_archive_note_path(RaArchive *archive, const char *path);
