#include "inputs/identify.h"

#include <errno.h>

#include "archive/open.h"
#include "cli.h"
#include "core/bounds.h"
#include "core/spool.h"
#include "inputs/advice.h"
#include "inputs/foreign.h"

#define HEAD_SIZE 4096
#define CHUNK_SIZE (256 * (gsize)1024)

/* Films have no limit of their own, but an endless pipe must not fill the disk. */
#define MAX_SPOOLED_FILM_MIB 4096

typedef struct {
  int fd;
  RaArchive *archive; /* with `member`, in place of the descriptor */
  const RaMember *member;
  GPtrArray *ranges; /* all that were read; the first is the head */
} File;

static GBytes *read_range(int fd, guint64 offset, gsize length) {
  g_autofree guint8 *data = g_malloc(length);
  gssize got = ra_read_at(fd, (gint64)offset, data, length);
  return got < 0 ? NULL : g_bytes_new_take(g_steal_pointer(&data), (gsize)got);
}

static const guint8 *peek(gpointer data, guint64 offset, gsize length) {
  File *file = data;
  RaReader reader = ra_reader_of(file->ranges->pdata[0]);
  if (offset + length <= reader.size || reader.size != HEAD_SIZE || (file->fd < 0 && !file->member)) {
    reader = ra_reader_at(&reader, offset);
  } else if (file->member) {
    if (file->ranges->len == 1)
      g_ptr_array_add(file->ranges, ra_archive_read(file->archive, file->member, NULL));
    reader = file->ranges->pdata[1] ? ra_reader_of(file->ranges->pdata[1]) : ra_reader(NULL, 0);
    reader = ra_reader_at(&reader, offset);
  } else {
    GBytes *range = read_range(file->fd, offset, length);
    g_ptr_array_add(file->ranges, range);
    reader = range ? ra_reader_of(range) : ra_reader(NULL, 0);
  }
  return ra_read_bytes(&reader, length);
}

/* Takes `head`. */
static const RaFormat *identify(File file, GBytes *head, guint64 size, const char *name, gboolean named,
                                GError **error) {
  g_autoptr(GPtrArray) ranges = file.ranges = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  g_ptr_array_add(ranges, head);
  const RaProbe probe = {.peek = peek, .data = &file, .size = size};
  const RaFormat *best = ra_format_by_content(&probe, named ? RA_MATCH_NO : RA_MATCH_SIGNATURE);
  if (!best && named)
    best = ra_format_by_extension(name);
  if (best)
    return best;
  RaReader start = ra_reader_of(head);
  if (cli_name_foreign_file(&probe, &start, error) ||
      cli_advise_on_file(&start, name, file.fd < 0 || g_str_equal(name, "-") ? NULL : name, error))
    return NULL;
  return ra_fail_null(error, WRONG_TYPE, "%s",
                      ra_archive_kind_of(&start) ? "this archive is read only as a file of its own"
                      : start.size               ? "not in any of the formats that retroanim reads"
                                                 : "the file is empty");
}

const RaFormat *cli_identify(int fd, const char *name, gboolean named, GError **error) {
  RaStatus status;
  GBytes *head = ra_status_of_descriptor(fd, &status) ? read_range(fd, 0, HEAD_SIZE) : NULL;
  if (!head)
    cli_fail_errno(error, "read it");
  return head ? identify((File){fd}, head, status.size, name, named, error) : NULL;
}

const RaFormat *cli_identify_bytes(GBytes *bytes, const char *name, GError **error) {
  return identify((File){-1}, g_bytes_ref(bytes), g_bytes_get_size(bytes), name, TRUE, error);
}

const RaFormat *cli_identify_member(RaArchive *archive, const RaMember *member, GError **error) {
  GBytes *head = ra_archive_read_head(archive, member, HEAD_SIZE, error);
  if (head && g_bytes_get_size(head) > HEAD_SIZE) {
    g_autoptr(GBytes) more = head;
    head = g_bytes_new_from_bytes(more, 0, HEAD_SIZE);
  }
  return head ? identify((File){-1, archive, member}, head, member->extent.size, member->name, FALSE, error) : NULL;
}

gboolean cli_is_archive(int fd) {
  g_autoptr(GBytes) head = read_range(fd, 0, RA_ARCHIVE_SIGNATURE_SIZE);
  RaReader reader = head ? ra_reader_of(head) : ra_reader(NULL, 0);
  return ra_archive_kind_of(&reader) != NULL;
}

static gboolean check_spooled_size(int spool, guint64 size, GError **error) {
  if (size <= RA_MAX_INPUT)
    return TRUE;
  const RaFormat *format = cli_identify(spool, "-", FALSE, NULL);
  if (!format || format->open)
    return ra_check_input_size(size, error);
  return size / RA_MIB < MAX_SPOOLED_FILM_MIB ||
         ra_fail(error, LIMIT, "a film from a pipe is limited to %d MiB: give it as a file", MAX_SPOOLED_FILM_MIB);
}

static gboolean copy_all(int from, int to, GError **error) {
  g_autofree guint8 *chunk = g_malloc(CHUNK_SIZE);
  for (guint64 size = 0; !cli_interrupted(error);) {
    if (!ra_wait_for_input(from, 100))
      continue;
    gssize got = ra_read_at(from, RA_POSITION, chunk, CHUNK_SIZE);
    if (got == 0)
      return TRUE;
    if (got < 0 && errno != EINTR && errno != EAGAIN)
      return cli_fail_errno(error, "read it");
    size += (guint64)MAX(got, 0);
    if (!check_spooled_size(to, size, error))
      return FALSE;
    if (!ra_write_all(to, chunk, (gsize)MAX(got, 0), error))
      return ra_fail_on_temporary_file(error);
  }
  return FALSE;
}

int cli_spool(int fd, GError **error) {
  int spool = ra_unnamed_file(error);
  if (spool < 0)
    ra_fail_on_temporary_file(error);
  if (spool < 0 || copy_all(fd, spool, error))
    return spool;
  close(spool);
  return -1;
}
