#include "inputs/foreign.h"

#include <zlib.h>

#include "archive/lha-header.h"
#include "archive/packed-formats.h"
#include "core/bounds.h"

#define SIGNATURE(offset, literal) offset, literal, sizeof(literal) - 1
#define UNPACK ", which is not read: unpack it first"

#define LARGEST_STUB RA_MIB /* of a self-extracting archive */
#define ZIP_END_SIZE 22
#define ZIP_END_REACH (ZIP_END_SIZE + G_MAXUINT16) /* a comment may follow */

static const struct {
  gsize offset;
  const char *signature;
  gsize length;
  const char *text;
} signatures[] = {
    {SIGNATURE(0, "\xFD"
                  "7zXZ"),
     "packed with xz" UNPACK},
    {SIGNATURE(4, "1AY&SY"), "packed with bzip2" UNPACK},
    {SIGNATURE(0, "Rar!"), "a RAR archive" UNPACK},
    {SIGNATURE(0, "LZX"), "an LZX archive" UNPACK},
    {SIGNATURE(0, "DMS!"), "a disk packed with DMS" UNPACK},
    {SIGNATURE(0, "PP20"), "packed with PowerPacker" UNPACK},
    {SIGNATURE(0, "RDSK"), "an Amiga hard disk with partitions, which is not read: copy its files out first"},
};

static gboolean name_iff(const RaReader *head, GError **error) {
  if (!RA_SEES(head, "FORM"))
    return FALSE;
  RaReader type = ra_reader_at(head, 8);
  if (RA_SEES(&type, "ANIM"))
    ra_set_error(error, UNSUPPORTED, "this is an IFF animation, which is not read: FFmpeg converts it");
  else if (RA_SEES(&type, "ILBM") || RA_SEES(&type, "PBM ") || RA_SEES(&type, "ACBM"))
    ra_set_error(error, UNSUPPORTED, "this is an IFF picture, which is not read: FFmpeg converts it");
  else
    ra_set_error(error, WRONG_TYPE, "this is an IFF file, which is not read");
  return TRUE;
}

static gboolean ends_as_zip(const RaProbe *file) {
  gsize size = (gsize)MIN(file->size, ZIP_END_REACH);
  RaReader tail = ra_probe_read(file, file->size - size, size);
  for (gsize left = ZIP_END_SIZE; !tail.failed && left <= size; left++) {
    RaReader record = ra_reader_at(&tail, size - left);
    RaReader comment_size = ra_reader_at(&tail, size - left + ZIP_END_SIZE - 2);
    if (RA_SEES(&record, "PK\5\6") && ra_read_le16(&comment_size) == left - ZIP_END_SIZE)
      return TRUE;
  }
  return FALSE;
}

/* The programs that unpack these hold the signatures too, so each is checked further. */
static gboolean starts_7z(RaReader reader) {
  enum { CHECKED_SIZE = 20 };
  if (!RA_SEES(&reader, RA_SEVEN_ZIP_SIGNATURE))
    return FALSE;
  ra_skip(&reader, 8);
  guint32 checksum = ra_read_le32(&reader);
  const guint8 *checked = ra_read_bytes(&reader, CHECKED_SIZE);
  return checked && crc32(0, checked, CHECKED_SIZE) == checksum;
}

static gboolean starts_rar(RaReader reader) {
  enum { SECTION_ALIGNMENT = 512 };
  return reader.offset % SECTION_ALIGNMENT == 0 && RA_SEES(&reader, "Rar!\x1A\x07");
}

typedef struct {
  RaRangeReader reader;
  const guint8 *bytes;
} Memory;

static gboolean read_memory(const RaRangeReader *reader, guint64 offset, guint8 *out, gsize length, GError **error) {
  memcpy(out, ((const Memory *)reader)->bytes + offset, length);
  return TRUE;
}

static gboolean starts_lha(RaReader reader) {
  RaReader rest = ra_reader(reader.data + reader.offset, ra_reader_left(&reader));
  if (!ra_lha_recognise(&rest))
    return FALSE;
  Memory memory = {.reader = {read_memory}, .bytes = rest.data};
  RaVolume volume = {.range = {.path = "", .size = rest.size, .reader = &memory.reader}};
  RaLhaHeader header;
  gboolean is_header = ra_lha_header_read(&header, &volume, 0, NULL);
  ra_lha_header_clear(&header);
  return is_header;
}

/* The kind of archive that a program carries, or NULL. */
static const char *find_archive_in_program(const RaProbe *file) {
  RaReader start = ra_probe_read(file, 0, (gsize)MIN(file->size, LARGEST_STUB));
  for (gsize offset = 0; offset < ra_reader_left(&start); offset++) {
    RaReader reader = ra_reader_at(&start, offset);
    if (starts_7z(reader))
      return "7z";
    if (starts_rar(reader))
      return "RAR";
    if (starts_lha(reader))
      return "LhA";
  }
  return ends_as_zip(file) ? "ZIP" : NULL;
}

/* Of Windows and DOS, and of the Amiga. */
static gboolean is_program(const RaReader *head) {
  return RA_SEES(head, "MZ") || RA_SEES(head, "\0\0\3\xF3");
}

gboolean cli_name_foreign_file(const RaProbe *file, const RaReader *head, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(signatures); i++) {
    RaReader reader = ra_reader_at(head, signatures[i].offset);
    if (ra_reader_sees(&reader, signatures[i].signature, signatures[i].length)) {
      ra_set_error(error, UNSUPPORTED, "this is %s", signatures[i].text);
      return TRUE;
    }
  }
  const char *archive = is_program(head) ? find_archive_in_program(file) : NULL;
  if (archive) {
    ra_set_error(error, UNSUPPORTED, "this is a self-extracting %s archive" UNPACK ", as with 7-Zip", archive);
    return TRUE;
  }
  return name_iff(head, error);
}
