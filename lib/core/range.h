/* Ranges of a local file. No descriptor is kept between reads, as a search may meet thousands of archives. */
#pragma once

#include "core/bounds.h"
#include "core/reader.h"

/* Reads exactly that much of what is no file of its own, such as an archive's member. */
typedef struct RaRangeReader {
  gboolean (*read)(const struct RaRangeReader *reader, guint64 offset, guint8 *out, gsize length, GError **error);
} RaRangeReader;

typedef struct {
  guint64 size;
  gint64 changed;
} RaFileVersion;

/* A whole file, or a part of one. It borrows `path` and `reader`. */
typedef struct {
  const char *path;
  guint64 start, size;
  const RaRangeReader *reader; /* or NULL; with one, the path is only for people */
  RaFileVersion version;       /* of the file when the range was made; all zero if that is not known */
} RaRange;

gboolean ra_range_of_file(RaRange *range, const char *path, GError **error);

/* `size` bytes from an offset within it. */
static inline RaRange ra_range_part(const RaRange *range, guint64 offset, guint64 size) {
  RaRange part = *range;
  part.start += offset;
  part.size = size;
  return part;
}

#define RA_CHANGED "it has changed since it was first read: run the command again"

/* An open range. */
typedef struct {
  RaRange range;
  int fd;
} RaVolume;

/* Fails if the file has changed, as what is known of it would lead to wrong bytes. The volume has to be closed
 * even then. */
gboolean ra_volume_open(RaVolume *volume, const RaRange *range, GError **error);
void ra_volume_close(RaVolume *volume);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaVolume, ra_volume_close)

/* Both read exactly that much, from an offset within the range, or fail. The second is held to the input limit. */
gboolean ra_volume_read_into(const RaVolume *volume, guint64 offset, guint8 *out, gsize length, GError **error);
GBytes *ra_volume_read(const RaVolume *volume, guint64 offset, guint64 length, GError **error);

/* Opens, reads and closes. */
GBytes *ra_range_read(const RaRange *range, guint64 offset, guint64 length, GError **error);

/* Where an entry of a table says that its bytes are. */
typedef struct {
  guint32 offset, size;
  guint32 checksum;    /* in a zip file, their CRC-32 */
  const char *problem; /* why they are not to be read */
} RaExtent;

/* Gives a problem to those that reach past `end`, and to those that share a byte. */
void ra_extents_check(RaExtent *extents, guint count, guint64 end);
