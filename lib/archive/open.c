#include "archive/open.h"

#include <stdlib.h>

#include "archive/kinds.h"
#include "core/listing.h"
#include "core/nearest.h"
#include "core/system.h"
#include "core/text.h"

const RaArchiveKind *ra_archive_kind_of_file(const char *path) {
  RaRange file;
  g_autoptr(GBytes) head = ra_range_of_file(&file, path, NULL)
                               ? ra_range_read(&file, 0, MIN(file.size, RA_ARCHIVE_SIGNATURE_SIZE), NULL)
                               : NULL;
  RaReader reader = head ? ra_reader_of(head) : ra_reader(NULL, 0);
  return ra_archive_kind_of(&reader);
}

static gpointer load(RaCache *cache, const char *path, GError **error) {
  const RaArchiveKind *kind = ra_archive_kind_of_file(path);
  return kind ? ra_archive_load(cache, kind, path, error) : ra_fail_null(error, WRONG_TYPE, "not an archive");
}

static const GPtrArray *sources_of(gconstpointer archive) {
  return ((const RaArchive *)archive)->paths;
}

/* The folder is resolved, but not the file: a game is where its key seems to be. */
static char *absolute_path(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *real = ra_path_resolved(folder);
  return ra_path_join(real ? real : folder, name);
}

static RaArchive *open_file(RaCache *cache, const char *path, GError **error) {
  static const RaCacheKind kind = {"archive", load, sources_of, (gpointer(*)(gpointer))ra_archive_ref,
                                   (GDestroyNotify)ra_archive_unref};
  g_autofree char *whole = absolute_path(path);
  return ra_archive_unwrap(cache, ra_cache_get(cache, &kind, whole, whole, error), error);
}

/* The archive on the disk that a path leads into, with the rest in `inner`. */
static char *split_at_disk(RaCache *cache, const char *path, char **inner) {
  const char *below_root = g_path_skip_root(path);
  g_auto(GStrv) parts = g_strsplit(below_root ? below_root : path, "/", -1);
  g_autofree char *outer = below_root ? g_strndup(path, (gsize)(below_root - path)) : g_strdup(".");
  char **part = parts;
  for (; *part && outer && g_file_test(outer, G_FILE_TEST_IS_DIR); part++) {
    g_autofree char *folder = outer;
    outer = **part ? ra_listing_find(cache, folder, *part) : g_strdup(folder);
  }
  if (!outer || !ra_archive_kind_of_file(outer))
    return NULL;
  *inner = ra_text_join_path(part);
  return g_strdup(outer + (below_root ? 0 : strlen("./")));
}

/* The member that `inner` starts with, if that is an archive. `length` gets how much of `inner` it takes. */
static const RaMember *find_archive_in(RaArchive *archive, const char *inner, gsize *length) {
  for (*length = 0; archive->kind->read_into && inner[*length];) {
    *length += strcspn(inner + *length + 1, "/") + 1;
    g_autofree char *start = g_strndup(inner, *length);
    const RaMember *member = ra_archive_find(archive, start);
    if (!member || !member->is_folder)
      return member && (inner[*length] || ra_archive_holds_archive(archive, member, NULL)) ? member : NULL;
  }
  return NULL;
}

/* Moves the archives that `inner` leads through to `outer`, and opens the last. */
static RaArchive *descend(RaCache *cache, char **outer, char **inner, GError **error) {
  RaArchive *archive = open_file(cache, *outer, error);
  gsize length;
  for (const RaMember *member; archive && (member = find_archive_in(archive, *inner, &length));) {
    g_autoptr(RaArchive) parent = archive;
    g_autofree char *before = *outer;
    g_autofree char *rest = *inner;
    *outer = ra_path_join(before, member->name);
    *inner = g_strdup(rest + length + (rest[length] != '\0'));
    archive = ra_archive_enter(cache, parent, member, error);
  }
  return archive;
}

RaArchive *ra_archive_open(RaCache *cache, const char *path, GError **error) {
  g_autofree char *inner = NULL;
  g_autofree char *outer = g_file_test(path, G_FILE_TEST_EXISTS) ? NULL : split_at_disk(cache, path, &inner);
  g_autoptr(RaArchive) archive = outer ? descend(cache, &outer, &inner, error) : open_file(cache, path, error);
  return archive && inner && *inner ? ra_fail_null(error, WRONG_TYPE, "not an archive") : g_steal_pointer(&archive);
}

char *ra_archive_split_path(RaCache *cache, const char *path, char **inner) {
  char *outer = split_at_disk(cache, path, inner);
  g_autoptr(RaArchive) archive = outer && (**inner || ra_archive_kind_of_file(outer) == &ra_compressed_kind)
                                     ? descend(cache, &outer, inner, NULL)
                                     : NULL;
  if (archive && archive->is_one_file && !**inner) {
    g_free(*inner);
    *inner = g_strdup(g_array_index(archive->members, RaMember, 0).name);
  }
  return outer;
}

const RaMember *ra_archive_choose(RaArchive *archive, const char *name, GError **error) {
  const RaMember *member = ra_archive_find(archive, name);
  if (member)
    return member;
  g_auto(RaNearest) nearest = ra_nearest(name);
  const GArray *members = ra_archive_index_for(archive, name)->members;
  for (guint i = 0; i < members->len; i++)
    ra_nearest_consider(&nearest, g_array_index(members, RaMember, i).name);
  g_autofree char *offer = ra_nearest_offer(&nearest, "; 'retroanim info' on the archive lists what it has");
  g_autofree char *shown = ra_text_printable(name);
  return ra_fail_null(error, MISSING, "the archive has no %s%s", shown, offer);
}

GBytes *ra_archive_read_path(RaCache *cache, const char *path, GError **error) {
  g_autofree char *inner = NULL;
  g_autofree char *outer = ra_archive_split_path(cache, path, &inner);
  g_autoptr(RaArchive) archive =
      outer && (*inner || !g_file_test(outer, G_FILE_TEST_EXISTS)) ? ra_archive_open(cache, outer, error) : NULL;
  if (archive && !*inner)
    return ra_fail_null(error, MISSING, "it is an archive: go on with the name of one of its members");
  const RaMember *member = archive ? ra_archive_choose(archive, inner, error) : NULL;
  return member ? ra_archive_read(archive, member, error) : NULL;
}

char *ra_archive_game_damage(RaCache *cache, const char *path) {
  g_autofree char *inner = NULL;
  g_autofree char *outer = split_at_disk(cache, path, &inner);
  if (!outer || !ra_archive_kind_is_game(ra_archive_kind_of_file(outer)))
    return NULL;
  g_autoptr(RaArchive) game = open_file(cache, outer, NULL);
  return game ? ra_damage_describe(&game->damage) : NULL;
}
