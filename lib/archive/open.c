#include "archive/open.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "archive/kinds.h"
#include "core/listing.h"
#include "core/nearest.h"
#include "core/text.h"

static const RaArchiveKind *const kinds[] = {&ra_game_kind, &ra_kif_kind, &ra_adf_kind};

const RaArchiveKind *ra_archive_kind_of(const RaReader *head) {
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (kinds[i]->recognise(head))
      return kinds[i];
  return NULL;
}

static const RaArchiveKind *kind_of_file(const char *path) {
  RaRange file;
  g_autoptr(GBytes) head =
      ra_range_of_file(&file, path, NULL) ? ra_range_read(&file, 0, RA_ARCHIVE_SIGNATURE_SIZE, NULL) : NULL;
  RaReader reader = head ? ra_reader_of(head) : ra_reader(NULL, 0);
  return ra_archive_kind_of(&reader);
}

static gpointer load(RaCache *cache, const char *path, GError **error) {
  const RaArchiveKind *kind = kind_of_file(path);
  return kind ? ra_archive_load(cache, kind, path, error) : ra_fail_null(error, WRONG_TYPE, "not an archive");
}

static const GPtrArray *sources_of(gconstpointer archive) {
  return ((const RaArchive *)archive)->paths;
}

/* The folder is resolved, but not the file: a game is where its key seems to be. */
static char *absolute_path(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  char *real = realpath(folder, NULL), *whole = g_build_filename(real ? real : folder, name, NULL);
  free(real);
  return whole;
}

RaArchive *ra_archive_open(RaCache *cache, const char *path, GError **error) {
  static const RaCacheKind kind = {"archive", load, sources_of, (gpointer(*)(gpointer))ra_archive_ref,
                                   (GDestroyNotify)ra_archive_unref};
  g_autofree char *whole = absolute_path(path);
  return ra_cache_get(cache, &kind, whole, whole, error);
}

char *ra_archive_split_path(RaCache *cache, const char *path, char **inner) {
  g_auto(GStrv) parts = g_strsplit(path, "/", -1);
  g_autofree char *outer = g_strdup(*path == '/' ? "/" : ".");
  char **part = parts;
  for (; *part && outer && g_file_test(outer, G_FILE_TEST_IS_DIR); part++) {
    g_autofree char *folder = outer;
    outer = **part ? ra_listing_find(cache, folder, *part) : g_strdup(folder);
  }
  if (!outer || !kind_of_file(outer))
    return NULL;
  *inner = ra_text_join_path(part);
  return g_strdup(outer + (*path == '/' ? 0 : strlen("./")));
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
  g_autoptr(RaArchive) archive = outer && *inner ? ra_archive_open(cache, outer, error) : NULL;
  const RaMember *member = archive ? ra_archive_choose(archive, inner, error) : NULL;
  return member ? ra_archive_read(archive, member, error) : NULL;
}
