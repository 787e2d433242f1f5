#include "core/spool.h"

#include <errno.h>

#include "core/bounds.h"
#include "core/system.h"

#define MAX_IN_MEMORY (16 * RA_MIB)

struct RaSpool {
  GByteArray *memory; /* what is not in the file yet */
  int fd;
  gsize size;
};

gboolean ra_write_all(int fd, const guint8 *data, gsize size, GError **error) {
  return ra_write_all_at(fd, RA_POSITION, data, size, error);
}

gboolean ra_write_all_at(int fd, gint64 offset, const guint8 *data, gsize size, GError **error) {
  for (gsize done = 0; done < size;) {
    gssize written = ra_write_at(fd, offset == RA_POSITION ? offset : offset + (gint64)done, data + done, size - done);
    if (written < 0 && errno != EINTR) {
      int cause = errno;
      g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(cause), g_strerror(cause));
      errno = cause;
      return FALSE;
    }
    done += (gsize)MAX(written, 0);
  }
  return TRUE;
}

gboolean ra_fail_on_temporary_file(GError **error) {
  g_prefix_error(error, "cannot write a temporary file (TMPDIR can name another folder): ");
  return FALSE;
}

RaSpool *ra_spool_new(void) {
  RaSpool *spool = g_new(RaSpool, 1);
  *spool = (RaSpool){.memory = g_byte_array_new(), .fd = -1};
  return spool;
}

void ra_spool_free(RaSpool *spool) {
  g_clear_pointer(&spool->memory, g_byte_array_unref);
  if (spool->fd >= 0)
    close(spool->fd);
  g_free(spool);
}

static gboolean move_to_file(RaSpool *spool, GError **error) {
  if (spool->fd < 0)
    spool->fd = ra_unnamed_file(error);
  if (spool->fd < 0 || !ra_write_all(spool->fd, spool->memory->data, spool->memory->len, error))
    return ra_fail_on_temporary_file(error);
  g_byte_array_set_size(spool->memory, 0);
  return TRUE;
}

gboolean ra_spool_append(RaSpool *spool, const guint8 *data, gsize size, GError **error) {
  if (!ra_check_input_size((guint64)spool->size + size, error))
    return FALSE;
  spool->size += size;
  g_byte_array_append(spool->memory, data, (guint)size);
  return spool->memory->len <= (spool->fd < 0 ? MAX_IN_MEMORY : RA_MIB) || move_to_file(spool, error);
}

gsize ra_spool_size(const RaSpool *spool) {
  return spool->size;
}

GBytes *ra_spool_finish(RaSpool *spool, GError **error) {
  if (spool->fd < 0)
    return g_byte_array_free_to_bytes(g_steal_pointer(&spool->memory));
  if (!move_to_file(spool, error))
    return NULL;
  g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(spool->fd, FALSE, error);
  return mapped ? g_mapped_file_get_bytes(mapped) : NULL;
}
