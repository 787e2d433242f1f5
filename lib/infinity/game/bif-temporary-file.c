#include "infinity/game/bif-temporary-file.h"

#include "core/spool.h"
#include "core/system.h"
#include "core/zstream.h"

#define STEP ((gsize)256 * 1024)

void ra_bif_temporary_file_clear(RaBifTemporaryFile *temporary) {
  if (temporary->is_open)
    close(temporary->fd);
  g_mutex_clear(&temporary->lock);
}

static gboolean reserve(RaBifTemporaryFile *temporary, guint64 size, RaVolume *volume, GError **error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&temporary->lock);
  if (!temporary->is_open && (temporary->fd = ra_unnamed_file(error)) < 0)
    return FALSE;
  temporary->is_open = TRUE;
  *volume = (RaVolume){{"a temporary file", temporary->reserved, 0}, temporary->fd};
  temporary->reserved += size;
  return TRUE;
}

gboolean ra_bif_temporary_file_unpack(RaBifTemporaryFile *temporary, const RaVolume *packed, guint64 offset,
                                      guint64 size, RaVolume *unpacked, GError **error) {
  if (!reserve(temporary, size, unpacked, error))
    return ra_fail_on_temporary_file(error);
  g_autofree guint8 *in = g_malloc(STEP);
  g_autofree guint8 *out = g_malloc(STEP);
  g_auto(z_stream) stream = {0};
  RaRange *done = &unpacked->range;
  int status = ra_zstream_start(&stream, MAX_WBITS);
  while (status == Z_OK) {
    if (stream.avail_in == 0 && offset < packed->range.size) {
      stream.next_in = in;
      stream.avail_in = (uInt)MIN(STEP, packed->range.size - offset);
      if (!ra_volume_read_into(packed, offset, in, stream.avail_in, error))
        return FALSE;
      offset += stream.avail_in;
    }
    status = ra_zstream_inflate(&stream, out, STEP, Z_NO_FLUSH);
    gsize made = STEP - stream.avail_out;
    if (made > size - done->size)
      return ra_fail(error, DAMAGED, "its stream unpacks to more than it says");
    if (!ra_write_all_at(unpacked->fd, (gint64)(done->start + done->size), out, made, error))
      return ra_fail_on_temporary_file(error);
    done->size += made;
  }
  return status == Z_STREAM_END || status == Z_BUF_ERROR ||
         ra_fail(error, DAMAGED, "its stream is damaged before offset %" G_GUINT64_FORMAT, offset - stream.avail_in);
}
