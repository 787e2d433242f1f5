#include "core/range.h"

#include <errno.h>

#include "core/system.h"
#include "core/text.h"

static gboolean fail_to_read(const char *path, const char *reason, GError **error) {
  g_autofree char *shown = ra_text_printable(path);
  return ra_fail(error, MISSING, "cannot read %s: %s", shown, reason);
}

gboolean ra_range_of_file(RaRange *range, const char *path, GError **error) {
  RaStatus status;
  if (!ra_status(path, &status))
    return fail_to_read(path, g_strerror(errno), error);
  *range = (RaRange){.path = path, .size = status.size, .version = {.size = status.size, .changed = status.changed}};
  return status.type == RA_FILE_REGULAR || fail_to_read(path, "not a regular file", error);
}

gboolean ra_volume_open(RaVolume *volume, const RaRange *range, GError **error) {
  *volume = (RaVolume){*range, range->reader ? -1 : ra_open(range->path, RA_OPEN_READ_AT_ONCE)};
  if (range->reader)
    return TRUE;
  RaStatus status;
  if (volume->fd < 0 || !ra_status_of_descriptor(volume->fd, &status))
    return fail_to_read(range->path, g_strerror(errno), error);
  if (range->version.changed && (status.changed != range->version.changed || status.size != range->version.size))
    return fail_to_read(range->path, RA_CHANGED, error);
  return TRUE;
}

void ra_volume_close(RaVolume *volume) {
  if (volume->range.path && volume->fd >= 0)
    close(volume->fd);
  volume->range.path = NULL;
}

static gboolean check_within(const RaVolume *volume, guint64 offset, guint64 length, GError **error) {
  return (offset <= volume->range.size && length <= volume->range.size - offset) ||
         ra_fail(error, DAMAGED, "the archive is cut off at offset %" G_GUINT64_FORMAT, volume->range.size);
}

gboolean ra_volume_read_into(const RaVolume *volume, guint64 offset, guint8 *out, gsize length, GError **error) {
  if (!check_within(volume, offset, length, error))
    return FALSE;
  if (volume->range.reader)
    return volume->range.reader->read(volume->range.reader, volume->range.start + offset, out, length, error);
  for (gsize done = 0; done < length;) {
    gssize got = ra_read_at(volume->fd, (gint64)(volume->range.start + offset + done), out + done, length - done);
    if (got == 0 || (got < 0 && errno != EINTR))
      return fail_to_read(volume->range.path, got ? g_strerror(errno) : "it has shrunk", error);
    done += (gsize)MAX(got, 0);
  }
  return TRUE;
}

GBytes *ra_volume_read(const RaVolume *volume, guint64 offset, guint64 length, GError **error) {
  if (!check_within(volume, offset, length, error) || !ra_check_input_size(length, error))
    return NULL;
  g_autofree guint8 *data = g_try_malloc((gsize)length + 1);
  if (!data)
    return ra_fail_null(error, LIMIT, "out of memory");
  return ra_volume_read_into(volume, offset, data, (gsize)length, error)
             ? g_bytes_new_take(g_steal_pointer(&data), (gsize)length)
             : NULL;
}

GBytes *ra_range_read(const RaRange *range, guint64 offset, guint64 length, GError **error) {
  g_auto(RaVolume) volume = {0};
  return ra_volume_open(&volume, range, error) ? ra_volume_read(&volume, offset, length, error) : NULL;
}

static guint64 end_of(const RaExtent *extent) {
  return (guint64)extent->offset + extent->size;
}

static int compare_offsets(gconstpointer a, gconstpointer b) {
  guint32 first = (*(RaExtent *const *)a)->offset, second = (*(RaExtent *const *)b)->offset;
  return (first > second) - (first < second);
}

void ra_extents_check(RaExtent *extents, guint count, guint64 end) {
  g_autoptr(GPtrArray) sorted = g_ptr_array_sized_new(count);
  for (RaExtent *extent = extents; extent < extents + count; extent++) {
    if (end_of(extent) > end)
      extent->problem = "it lies past the end of its archive";
    else if (extent->size > 0)
      g_ptr_array_add(sorted, extent);
  }
  g_ptr_array_sort(sorted, compare_offsets);
  RaExtent *furthest = NULL;
  for (guint i = 0; i < sorted->len; i++) {
    RaExtent *extent = sorted->pdata[i];
    if (furthest && extent->offset < end_of(furthest))
      extent->problem = furthest->problem = "it overlaps another entry of its archive";
    if (!furthest || end_of(extent) > end_of(furthest))
      furthest = extent;
  }
}
