#include "site/stamp.h"

#include <zlib.h>

#include "archive/open.h"
#include "cli.h"
#include "config.h"
#include "core/listing.h"
#include "site/command.h"

#define HEAD_SIZE 2048 /* the chunks before a preview's first frame */

static uLong add_bytes(uLong sum, GBytes *bytes) {
  return bytes ? crc32_z(sum, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : sum;
}

/* A film may be too large to read, so a loose one goes by its size and time. */
static uLong add_file(uLong sum, const char *path, gboolean by_time) {
  RaStatus file;
  gboolean is_loose = ra_status(path, &file);
  g_autoptr(GBytes) bytes =
      !is_loose ? ra_archive_read_path(cli_cache(), path, NULL)
      : by_time ? g_bytes_new((gint64[]){(gint64)file.size, file.changed, (gint64)file.inode}, 3 * sizeof(gint64))
                : ra_file_read(path, NULL);
  return add_bytes(sum, bytes);
}

char *cli_stamp_of(const CliInput *input, const RaMedia *media) {
  uLong sum =
      g_bytes_get_size(media->source->bytes) ? add_bytes(0, media->source->bytes) : add_file(0, input->path, TRUE);
  for (guint i = 0; i < media->source->needs->len; i++)
    sum = add_file(sum, media->source->needs->pdata[i], FALSE);
  g_autofree char *options = cli_command_options(&media->options, media->format->options);
  sum = crc32_z(sum, (const guint8 *)options, strlen(options));
  return g_strdup_printf(PACKAGE " " VERSION " preview %08lx", sum);
}

gboolean cli_is_stale_preview(const char *path, const char *stamp) {
  RaRange file;
  g_autoptr(GBytes) head =
      ra_range_of_file(&file, path, NULL) ? ra_range_read(&file, 0, MIN(file.size, HEAD_SIZE), NULL) : NULL;
  RaReader reader = head ? ra_reader_of(head) : ra_reader(NULL, 0);
  return RA_SEES(&reader, "\x89PNG") && ra_find_bytes(reader.data, reader.size, "acTL", 4) &&
         !ra_find_bytes(reader.data, reader.size, stamp, strlen(stamp));
}
