#include "archive.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "archive/nested.h"
#include "core/spool.h"

#define MAX_MEMBERS_READ 40

static char *folder;

static void remove_folder(void) {
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    unlink(path);
  }
  rmdir(folder);
}

char *fuzz_save(const char *name, const guint8 *data, gsize size, gsize offset, gsize total) {
  if (!folder) {
    folder = g_dir_make_tmp("retroanim-fuzz-XXXXXX", NULL);
    g_assert_cmpint(atexit(remove_folder), ==, 0);
  }
  char *path = g_build_filename(folder, name, NULL);
  int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  g_assert_true(ftruncate(fd, (off_t)offset + 1) == 0 && ra_write_all_at(fd, (gint64)offset, data, size, NULL) &&
                ftruncate(fd, (off_t)total) == 0);
  close(fd);
  return path;
}

static void check_name(RaArchive *archive, const RaMember *member) {
  g_auto(GStrv) parts = g_strsplit(member->name, "/", -1);
  for (char **part = parts; *part; part++)
    g_assert_true(**part && !g_str_equal(*part, ".") && !g_str_equal(*part, "..") && !strchr(*part, '\\'));
  g_assert_true(*parts && ra_archive_find(archive, member->name) == member);
}

static void read_members(RaCache *cache, RaArchive *archive, const GError *error) {
  g_assert_true((archive == NULL) == (error != NULL));
  fuzz_check_text(error ? error->message : archive->damage.first ? archive->damage.first : "");
  RaArchive *unlisted = archive ? ra_archive_unlisted(archive) : NULL;
  for (guint i = 0; unlisted && i < MIN(unlisted->members->len, MAX_MEMBERS_READ); i++)
    check_name(unlisted, &g_array_index(unlisted->members, RaMember, i));
  for (guint i = 0; archive && i < MIN(archive->members->len, MAX_MEMBERS_READ); i++) {
    const RaMember *member = &g_array_index(archive->members, RaMember, i);
    check_name(archive, member);
    g_autoptr(GError) problem = NULL;
    g_autoptr(GBytes) head = ra_archive_read_head(archive, member, 5, NULL);
    g_autoptr(GBytes) whole = ra_archive_read(archive, member, &problem);
    if (whole)
      g_assert_true(head &&
                    (g_bytes_get_size(head) == 0 ||
                     memcmp(g_bytes_get_data(head, NULL), g_bytes_get_data(whole, NULL), g_bytes_get_size(head)) == 0));
    else
      fuzz_check_text(problem->message);
    if (whole && !archive->is_one_file && ra_archive_holds_archive(archive, member, NULL)) {
      g_autoptr(RaArchive) nested = ra_archive_enter(cache, archive, member, &problem);
      read_members(cache, nested, problem);
    }
  }
}

void fuzz_archive(const RaArchiveKind *kind, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RaCache) cache = ra_cache_new(RA_CACHE_FROZEN);
  g_autoptr(RaArchive) archive = ra_archive_unwrap(cache, ra_archive_load(cache, kind, path, &error), &error);
  read_members(cache, archive, error);
}
