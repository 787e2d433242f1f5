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

/* All that lies in one file may unpack to this much, and to this many times the file's size on top. */
#define RA_ARCHIVE_ALLOWANCE (512 * RA_MIB)
#define RA_ARCHIVE_RATIO 100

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
  /* May be NULL. Of the names in the archive's folder, adds those of the archives that hold the files beside a member,
   * in the order to search. */
  void (*list_companions)(const char *own_name, const GPtrArray *names, GPtrArray *companions);
  GDestroyNotify free_data;
  /* For a kind whose members may be archives: reads exactly that part of one. */
  gboolean (*read_into)(RaArchive *archive, const RaMember *member, guint64 offset, guint8 *out, gsize length,
                        GError **error);
  /* May be NULL. The size of a member, if its extent may not have it. */
  gboolean (*measure)(RaArchive *archive, const RaMember *member, guint64 *size, GError **error);
  /* Only for an installed game, whose file is an index of others on the disk: that file's name; and its path, if the
   * game searches `folder` for loose files, or else NULL. */
  const char *game_index_name;
  char *(*find_game_of_folder)(RaCache *cache, const char *folder);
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
  GError *loss;     /* why an unknown number of members is not listed; or NULL */
  GPtrArray *paths; /* of the files and folders that it is made from */
  GStringChunk *text;
  gboolean is_one_file;     /* a gzip of something else than an archive, which stands for its only member */
  gboolean lacks_all_parts; /* a key that has none of its archives, as the copies in mods have not */
  RaArchive *parent;        /* the archive that it lies in, or NULL */
  RaArchive *outermost;     /* itself, or the one on the disk that it lies in, whose references are its own */
  guint depth;              /* 1 for that one */
  GMutex lock;
  GHashTable *nested; /* what is known of the members that were tried as archives */
  gint64 allowance;   /* of the outermost: how much more may be unpacked, here and within */
  RaArchive *unlisted;
  gsize unlisted_once;
  RaCache *cache; /* these three only while loading */
  GHashTable *taken;
  guint layer;
};

static inline gboolean ra_archive_kind_is_game(const RaArchiveKind *kind) {
  return kind && kind->game_index_name;
}

RaArchive *ra_archive_load(RaCache *cache, const RaArchiveKind *kind, const char *path, GError **error);

/* The same for a member of `parent`. It belongs to the caller, to be freed with ra_archive_free_nested(). */
RaArchive *ra_archive_load_nested(RaCache *cache, const RaArchiveKind *kind, const RaRange *file, RaArchive *parent,
                                  GError **error);
void ra_archive_free_nested(RaArchive *archive);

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

/* For the kinds. */

/* The first `size` bytes of a member, by the kind's `read_into`. */
GBytes *ra_archive_read_parts(RaArchive *archive, const RaMember *member, guint64 size, GError **error);

/* Sets `loss`, unless it is set. */
#define ra_archive_note_loss(archive, ...) ra_set_error((archive)->loss ? NULL : &(archive)->loss, __VA_ARGS__)

/* Takes from the allowance, if it has that much. */
gboolean ra_archive_charge(RaArchive *archive, guint64 bytes);

/* Adds a member to `folder` (or NULL), and returns its whole name. A name that this layer has already gets "~2"; one
 * that an earlier layer has is left out, and gives NULL. */
const char *ra_archive_add(RaArchive *archive, const char *folder, const char *name, RaMember member);
void ra_archive_next_layer(RaArchive *archive);

/* Returns a copy that lasts as long as the archive. */
const char *ra_archive_note_path(RaArchive *archive, const char *path);
