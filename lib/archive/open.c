#include "archive/open.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "archive/kinds.h"
#include "core/listing.h"
#include "core/nearest.h"
#include "core/text.h"

#define MAX_KEPT_ARCHIVES 64

static const RaArchiveKind *const kinds[] = {&ra_game_kind, &ra_kif_kind, &ra_adf_kind};

typedef struct {
  RaArchive *archive;
  guint64 stamp;
  gboolean settled; /* a later change would show in the stamp */
} Kept;

static GMutex lock;
static GHashTable *kept_archives; /* by path */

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

static Kept take_stamp(RaArchive *archive) {
  Kept kept = {archive, 0, TRUE};
  for (guint i = 0; i < archive->paths->len; i++) {
    struct stat status = {0};
    if (stat(archive->paths->pdata[i], &status) == 0)
      kept.settled &= ra_has_settled(&status);
    kept.stamp = kept.stamp * 31 + (guint64)ra_time_of_change(&status);
  }
  return kept;
}

static void free_kept(gpointer kept) {
  ra_archive_unref(((Kept *)kept)->archive);
  g_free(kept);
}

/* The folder is resolved, but not the file: a game is where its key seems to be. */
static char *absolute_path(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  char *real = realpath(folder, NULL), *whole = g_build_filename(real ? real : folder, name, NULL);
  free(real);
  return whole;
}

RaArchive *ra_archive_open(const char *path, GError **error) {
  g_autofree char *whole = absolute_path(path);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  if (!kept_archives)
    kept_archives = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_kept);
  const Kept *kept = g_hash_table_lookup(kept_archives, whole);
  if (kept && (ra_listing_is_frozen() || (kept->settled && take_stamp(kept->archive).stamp == kept->stamp)))
    return ra_archive_ref(kept->archive);

  const RaArchiveKind *kind = kind_of_file(whole);
  RaArchive *archive = kind ? ra_archive_load(kind, whole, error) : ra_fail_null(error, WRONG_TYPE, "not an archive");
  if (!archive)
    return NULL;
  if (g_hash_table_size(kept_archives) >= MAX_KEPT_ARCHIVES && !ra_listing_is_frozen())
    g_hash_table_remove_all(kept_archives);
  Kept fresh = take_stamp(ra_archive_ref(archive));
  g_hash_table_insert(kept_archives, g_steal_pointer(&whole), g_memdup2(&fresh, sizeof fresh));
  return archive;
}

char *ra_archive_split_path(const char *path, char **inner) {
  g_auto(GStrv) parts = g_strsplit(path, "/", -1);
  g_autofree char *outer = g_strdup(*path == '/' ? "/" : ".");
  char **part = parts;
  for (; *part && outer && g_file_test(outer, G_FILE_TEST_IS_DIR); part++) {
    g_autofree char *folder = outer;
    outer = **part ? ra_listing_find(folder, *part) : g_strdup(folder);
  }
  if (!outer || !kind_of_file(outer))
    return NULL;
  GString *rest = g_string_new(NULL);
  for (; *part; part++)
    if (**part && !g_str_equal(*part, "."))
      g_string_append_printf(rest, "%s%s", rest->len ? "/" : "", *part);
  *inner = g_string_free(rest, FALSE);
  return g_strdup(outer + (*path == '/' ? 0 : strlen("./")));
}

const RaMember *ra_archive_choose(const RaArchive *archive, const char *name, GError **error) {
  const RaMember *member = ra_archive_find(archive, name);
  if (member)
    return member;
  g_auto(RaNearest) nearest = ra_nearest(name);
  for (guint i = 0; i < archive->members->len; i++)
    ra_nearest_consider(&nearest, g_array_index(archive->members, RaMember, i).name);
  g_autofree char *offer = ra_nearest_offer(&nearest, "; 'retroanim info' on the archive lists what it has");
  g_autofree char *shown = ra_text_printable(name);
  return ra_fail_null(error, MISSING, "the archive has no %s%s", shown, offer);
}

GBytes *ra_archive_read_path(const char *path, GError **error) {
  g_autofree char *inner = NULL;
  g_autofree char *outer = ra_archive_split_path(path, &inner);
  g_autoptr(RaArchive) archive = outer && *inner ? ra_archive_open(outer, error) : NULL;
  const RaMember *member = archive ? ra_archive_choose(archive, inner, error) : NULL;
  return member ? ra_archive_read(archive, member, error) : NULL;
}
