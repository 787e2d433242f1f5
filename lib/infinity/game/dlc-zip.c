#include "infinity/game/dlc-zip.h"

#include <zlib.h>

#define END_SIGNATURE "PK\5\6"
#define END_SIZE 22
#define MAX_COMMENT 65535
#define ENTRY_SIGNATURE "PK\1\2"
#define LOCAL_SIGNATURE "PK\3\4"
#define LOCAL_HEADER_SIZE 30
#define MAX_DIRECTORY_SIZE (32 * RA_MIB)
#define METHOD_STORED 0
#define FLAG_ENCRYPTED 1

/* Zip64 keeps a number elsewhere if its field is all ones. */
#define LOCATOR_SIGNATURE "PK\6\7"
#define LOCATOR_SIZE 20
#define END64_SIGNATURE "PK\6\6"
#define END64_SIZE 56
#define EXTRA_ZIP64 1

static guint64 read_le64(RaReader *reader) {
  guint64 low = ra_read_le32(reader);
  return (guint64)ra_read_le32(reader) << 32 | low;
}

static void read_end64(const RaRange *file, RaReader locator, guint64 *size, guint64 *offset) {
  ra_skip(&locator, strlen(LOCATOR_SIGNATURE) + sizeof(guint32)); /* the disk */
  g_autoptr(GBytes) bytes = ra_range_read(file, read_le64(&locator), END64_SIZE, NULL);
  RaReader end = bytes ? ra_reader_of(bytes) : ra_reader(NULL, 0);
  if (!RA_SEES(&end, END64_SIGNATURE))
    return;
  ra_skip(&end, END64_SIZE - 2 * sizeof(guint64));
  *size = read_le64(&end);
  *offset = read_le64(&end);
}

/* `numbers` are an entry's unpacked size, packed size and offset. */
static void read_extra_fields(RaReader fields, guint64 numbers[3]) {
  while (ra_reader_left(&fields)) {
    guint type = ra_read_le16(&fields), length = ra_read_le16(&fields);
    RaReader field = ra_reader_limit(&fields, length);
    ra_skip(&fields, length);
    for (int i = 0; type == EXTRA_ZIP64 && i < 3; i++)
      if (numbers[i] == G_MAXUINT32 && ra_reader_left(&field) >= sizeof(guint64))
        numbers[i] = read_le64(&field);
  }
}

static GBytes *read_directory(const RaRange *file, GError **error) {
  guint64 length = MIN(file->size, LOCATOR_SIZE + END_SIZE + MAX_COMMENT);
  g_autoptr(GBytes) tail = ra_range_read(file, file->size - length, length, error);
  if (!tail)
    return NULL;
  const RaReader all = ra_reader_of(tail);
  for (guint64 back = END_SIZE; back <= length; back++) {
    RaReader end = ra_reader_at(&all, length - back);
    if (!RA_SEES(&end, END_SIGNATURE))
      continue;
    ra_skip(&end, strlen(END_SIGNATURE) + 4 * sizeof(guint16)); /* disks, and counts of entries */
    guint64 size = ra_read_le32(&end), offset = ra_read_le32(&end);
    RaReader locator = ra_reader_at(&all, length - back - LOCATOR_SIZE);
    if (RA_SEES(&locator, LOCATOR_SIGNATURE))
      read_end64(file, locator, &size, &offset);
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
    ra_skip(&reader, sizeof(guint32)); /* the time */
    RaExtent extent = {.checksum = ra_read_le32(&reader)};
    guint64 numbers[3];
    numbers[1] = ra_read_le32(&reader);
    numbers[0] = ra_read_le32(&reader);
    guint name_length = ra_read_le16(&reader), extra_length = ra_read_le16(&reader);
    guint comment_length = ra_read_le16(&reader);
    ra_skip(&reader, 2 * sizeof(guint32)); /* disk and attributes */
    numbers[2] = ra_read_le32(&reader);
    const guint8 *stored = ra_read_bytes(&reader, name_length);
    read_extra_fields(ra_reader_limit(&reader, extra_length), numbers);
    ra_skip(&reader, extra_length + comment_length);
    if (reader.failed)
      return ra_fail(error, DAMAGED, "its directory is cut off");
    if (numbers[1] >= G_MAXUINT32 || numbers[2] >= G_MAXUINT32) {
      extent.problem = "it lies past the first 4 GiB of its zip file";
    } else {
      extent.size = (guint32)numbers[1];
      extent.offset = (guint32)numbers[2];
    }
    if (method != METHOD_STORED || flags & FLAG_ENCRYPTED)
      extent.problem = "it is packed in its zip file, where the game wants it stored: unpack that, or zip it with -0";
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

gboolean ra_zip_verify(const RaRange *range, guint32 checksum, GError **error) {
  uLong found = 0;
  for (guint64 done = 0; done < range->size; done += RA_MIB) {
    g_autoptr(GBytes) piece = ra_range_read(range, done, MIN(RA_MIB, range->size - done), error);
    if (!piece)
      return FALSE;
    found = crc32(found, g_bytes_get_data(piece, NULL), (uInt)g_bytes_get_size(piece));
  }
  return found == checksum || !RA_CHECKSUMS_COUNT ||
         ra_fail(error, DAMAGED, "its checksum in its zip file is wrong: download that again");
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
