#include "archive/nested.h"

#include "archive/kinds.h"
#include "core/system.h"

typedef struct {
  RaRangeReader reader;
  RaArchive *parent;
  const RaMember *member;
  RaArchive *archive;
  GError *problem;
} Nested;

const RaArchiveKind *ra_archive_kind_of(const RaReader *head) {
  for (gsize i = 0; ra_archive_kinds[i]; i++)
    if (ra_archive_kinds[i]->recognise(head))
      return ra_archive_kinds[i];
  return NULL;
}

/* NULL without an error if it is no archive. */
static const RaArchiveKind *kind_of_member(RaArchive *archive, const RaMember *member, GError **error) {
  if (!archive->kind->read_into)
    return NULL;
  g_autoptr(GBytes) head = ra_archive_read_head(archive, member, RA_ARCHIVE_SIGNATURE_SIZE, error);
  if (!head)
    return NULL;
  RaReader reader = ra_reader_of(head);
  return ra_archive_kind_of(&reader);
}

gboolean ra_archive_holds_archive(RaArchive *archive, const RaMember *member, GError **error) {
  return kind_of_member(archive, member, error) != NULL;
}

static gboolean read_through(const RaRangeReader *reader, guint64 offset, guint8 *out, gsize length, GError **error) {
  const Nested *nested = (const Nested *)reader;
  return nested->parent->kind->read_into(nested->parent, nested->member, offset, out, length, error);
}

static RaArchive *load(RaCache *cache, Nested *nested, GError **error) {
  RaArchive *parent = nested->parent;
  const RaArchiveKind *kind = kind_of_member(parent, nested->member, error);
  if (!kind && !*error)
    return ra_fail_null(error, WRONG_TYPE, "not an archive");
  if (ra_archive_kind_is_game(kind))
    return ra_fail_null(error, UNSUPPORTED,
                        "this is a game's key, which is not read inside an archive: unpack the game first");
  if (kind && parent->depth + !parent->is_one_file > RA_MAX_ARCHIVE_DEPTH)
    return ra_fail_null(error, LIMIT,
                        "this archive is nested more than %d deep, which is the limit: unpack those around it first",
                        RA_MAX_ARCHIVE_DEPTH);
  g_autofree char *path = ra_path_join(parent->file.path, parent->is_one_file ? NULL : nested->member->name);
  RaRange file = {path, 0, nested->member->extent.size, &nested->reader};
  if (!kind || (parent->kind->measure && !parent->kind->measure(parent, nested->member, &file.size, error)))
    return NULL;
  return ra_archive_load_nested(cache, kind, &file, parent, error);
}

static void free_nested(gpointer data) {
  Nested *nested = data;
  g_clear_pointer(&nested->archive, ra_archive_free_nested);
  g_clear_error(&nested->problem);
  g_free(nested);
}

static RaArchive *open_member(RaCache *cache, RaArchive *archive, const RaMember *member, GError **error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&archive->lock);
  archive->nested = archive->nested ? archive->nested : g_hash_table_new_full(NULL, NULL, NULL, free_nested);
  Nested *nested = g_hash_table_lookup(archive->nested, member);
  if (!nested) {
    nested = g_memdup2(&(Nested){{read_through}, archive, member}, sizeof(Nested));
    nested->archive = load(cache, nested, &nested->problem);
    g_hash_table_insert(archive->nested, (gpointer)member, nested);
  }
  if (nested->problem)
    g_propagate_error(error, g_error_copy(nested->problem));
  return nested->archive ? ra_archive_ref(nested->archive) : NULL;
}

RaArchive *ra_archive_enter(RaCache *cache, RaArchive *archive, const RaMember *member, GError **error) {
  return ra_archive_unwrap(cache, open_member(cache, archive, member, error), error);
}

/* A gzip within a gzip is taken off with it, so this does not repeat. */
RaArchive *ra_archive_unwrap(RaCache *cache, RaArchive *archive, GError **error) {
  const RaMember *only = archive && archive->is_one_file ? &g_array_index(archive->members, RaMember, 0) : NULL;
  if (!only || !ra_archive_holds_archive(archive, only, NULL))
    return archive;
  g_autoptr(RaArchive) wrapper = archive;
  return open_member(cache, wrapper, only, error);
}
