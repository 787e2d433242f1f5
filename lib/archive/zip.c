#include "archive/zip.h"

#define END_SIGNATURE "PK\5\6"
#define END_SIZE 22
#define MAX_COMMENT 65535
#define ENTRY_SIGNATURE "PK\1\2"
#define LOCAL_SIGNATURE "PK\3\4"
#define LOCAL_HEADER_SIZE 30
#define MAX_DIRECTORY_SIZE (32 * RA_MIB)
#define METHOD_STORED 0
#define FLAG_ENCRYPTED 1

static GBytes *read_directory(const RaRange *file, GError **error) {
  guint64 length = MIN(file->size, END_SIZE + MAX_COMMENT);
  g_autoptr(GBytes) tail = ra_range_read(file, file->size - length, length, error);
  if (!tail)
    return NULL;
  const RaReader all = ra_reader_of(tail);
  for (guint64 back = END_SIZE; back <= length; back++) {
    RaReader end = ra_reader_at(&all, length - back);
    if (!RA_SEES(&end, END_SIGNATURE))
      continue;
    ra_skip(&end, strlen(END_SIGNATURE) + 4 * sizeof(guint16)); /* disks, and counts of entries */
    guint32 size = ra_read_le32(&end), offset = ra_read_le32(&end);
    return size <= MAX_DIRECTORY_SIZE ? ra_range_read(file, offset, size, error)
                                      : ra_fail_null(error, LIMIT, "its directory is too large");
  }
  return ra_fail_null(error, DAMAGED, "it has no directory");
}

gboolean ra_zip_read(RaZip *zip, const RaRange *file, GError **error) {
  *zip = (RaZip){*file, ra_names_new(), g_array_sized_new(FALSE, FALSE, sizeof(RaExtent), 1)};
  g_autoptr(GBytes) directory = read_directory(file, error);
  if (!directory)
    return FALSE;
  for (RaReader reader = ra_reader_of(directory); RA_SEES(&reader, ENTRY_SIGNATURE);) {
    ra_skip(&reader, strlen(ENTRY_SIGNATURE) + 2 * sizeof(guint16)); /* versions */
    guint flags = ra_read_le16(&reader), method = ra_read_le16(&reader);
    ra_skip(&reader, 2 * sizeof(guint32)); /* time and checksum */
    RaExtent extent = {.size = ra_read_le32(&reader)};
    ra_skip(&reader, sizeof(guint32)); /* the unpacked size */
    guint name_length = ra_read_le16(&reader), extra_length = ra_read_le16(&reader);
    guint comment_length = ra_read_le16(&reader);
    ra_skip(&reader, 2 * sizeof(guint32)); /* disk and attributes */
    extent.offset = ra_read_le32(&reader);
    const guint8 *stored = ra_read_bytes(&reader, name_length);
    ra_skip(&reader, extra_length + comment_length);
    if (reader.failed)
      return ra_fail(error, DAMAGED, "its directory is cut off");
    if (method != METHOD_STORED || flags & FLAG_ENCRYPTED)
      extent.problem = "it is packed in its zip file, where the game wants it stored";
    g_autofree char *name = g_strndup((const char *)stored, name_length);
    ra_names_add(zip->names, g_strdelimit(name, "\\", '/'));
    g_array_append_val(zip->extents, extent);
  }
  ra_names_sort(zip->names);
  ra_extents_check((RaExtent *)zip->extents->data, zip->extents->len, file->size);
  return TRUE;
}

void ra_zip_clear(RaZip *zip) {
  g_clear_pointer(&zip->names, ra_names_unref);
  g_clear_pointer(&zip->extents, g_array_unref);
}

RaExtent ra_zip_locate(const RaZip *zip, const RaName *name) {
  RaExtent extent = g_array_index(zip->extents, RaExtent, name->index);
  g_autoptr(GBytes) header = ra_range_read(&zip->file, extent.offset, LOCAL_HEADER_SIZE, NULL);
  RaReader reader = header ? ra_reader_of(header) : ra_reader(NULL, 0);
  gboolean is_header = RA_SEES(&reader, LOCAL_SIGNATURE);
  ra_skip(&reader, LOCAL_HEADER_SIZE - 2 * sizeof(guint16));
  guint64 start = (guint64)extent.offset + LOCAL_HEADER_SIZE + ra_read_le16(&reader); /* the name */
  start += ra_read_le16(&reader);                                                     /* extra fields */
  if (!extent.problem && (!is_header || start + extent.size > MIN(zip->file.size, G_MAXUINT32)))
    extent.problem = "its place in its zip file is damaged";
  extent.offset = (guint32)start;
  return extent;
}
