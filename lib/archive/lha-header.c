#include "archive/lha-header.h"

#define METHOD_OFFSET 2
#define METHOD_SIZE 5
#define MAX_FIXED_SIZE 257 /* of the part before the extensions */
#define MAX_HEADER_SIZE (128 * 1024)
#define FOLDER_SEPARATOR 0xFF
#define UNIX_TYPE_MASK 0xF000
#define UNIX_LINK 0xA000

enum {
  EXTENSION_CHECKSUM = 0x00,
  EXTENSION_NAME = 0x01,
  EXTENSION_FOLDER = 0x02,
  EXTENSION_WIDE_NAME = 0x44,
  EXTENSION_WIDE_FOLDER = 0x45,
  EXTENSION_UNIX_MODE = 0x50,
};

/* A header while it is read. */
typedef struct {
  const RaVolume *file;
  guint64 start;
  GByteArray *bytes; /* all that has been read of it */
  guint level;
  guint32 size;      /* from level 2 on, of all of it */
  guint32 next_size; /* of the next extension, or 0 */
  GString *folder, *name;
  gboolean has_checksum;
  guint16 checksum;
} Parsing;

gboolean ra_lha_recognise(const RaReader *head) {
  RaReader method = ra_reader_at(head, METHOD_OFFSET), method_end = ra_reader_at(head, METHOD_OFFSET + METHOD_SIZE - 1);
  if (RA_SEES(&method, "-pms")) /* a self-extracting program */
    return FALSE;
  return (RA_SEES(&method, "-lh") || RA_SEES(&method, "-lz") || RA_SEES(&method, "-pm")) && RA_SEES(&method_end, "-");
}

static guint8 sum_of(const guint8 *bytes, gsize size) {
  guint sum = 0;
  for (gsize i = 0; i < size; i++)
    sum += bytes[i];
  return (guint8)sum;
}

static guint16 crc_of(const GByteArray *bytes) {
  guint crc = 0;
  for (guint i = 0; i < bytes->len; i++) {
    crc ^= bytes->data[i];
    for (int bit = 0; bit < 8; bit++)
      crc = crc >> 1 ^ (crc & 1 ? 0xA001 : 0);
  }
  return (guint16)crc;
}

static gboolean fail_as_damaged(const Parsing *parsing, GError **error) {
  return ra_fail(error, DAMAGED, "the header at offset %" G_GUINT64_FORMAT " is damaged", parsing->start);
}

/* Reads on until that much of the header is at hand. */
static gboolean read_up_to(Parsing *parsing, guint64 size, GError **error) {
  guint had = parsing->bytes->len;
  if (size > MAX_HEADER_SIZE)
    return fail_as_damaged(parsing, error);
  g_byte_array_set_size(parsing->bytes, (guint)size);
  return ra_volume_read_into(parsing->file, parsing->start + had, parsing->bytes->data + had, (gsize)size - had, error);
}

/* The Amiga puts a file's comment after a zero in its name. */
static void set_text(GString *text, const guint8 *bytes, gsize size) {
  g_string_truncate(text, 0);
  for (gsize i = 0; i < size && bytes[i]; i++)
    g_string_append_c(text, bytes[i] == FOLDER_SEPARATOR ? '/' : (char)bytes[i]);
}

static void set_wide_text(GString *text, RaReader field) {
  g_autoptr(GArray) units = g_array_new(TRUE, FALSE, sizeof(gunichar2));
  while (ra_reader_left(&field) >= sizeof(gunichar2)) {
    gunichar2 unit = ra_read_le16(&field);
    if (unit == 0xFFFF)
      unit = '/';
    g_array_append_val(units, unit);
  }
  g_autofree char *decoded = g_utf16_to_utf8((const gunichar2 *)units->data, -1, NULL, NULL, NULL);
  if (decoded && *decoded)
    g_string_assign(text, decoded);
}

/* The part that the levels 0 and 1 have after the level. */
static gboolean read_named_part(Parsing *parsing, RaLhaHeader *header, RaReader *reader) {
  gsize size = METHOD_OFFSET + reader->data[0];
  guint name_size = ra_read_u8(reader);
  const guint8 *name = ra_read_bytes(reader, name_size);
  header->checksum = ra_read_le16(reader);
  if (!name || reader->failed || reader->offset > size || size > reader->size)
    return FALSE;
  set_text(parsing->name, name, name_size);
  if (parsing->level == 1) {
    RaReader last_field = ra_reader_at(reader, size - sizeof(guint16));
    parsing->next_size = ra_read_le16(&last_field);
  }
  reader->offset = size;
  return sum_of(reader->data + METHOD_OFFSET, size - METHOD_OFFSET) == reader->data[1] || !RA_CHECKSUMS_COUNT;
}

static gboolean read_fixed_part(Parsing *parsing, RaLhaHeader *header, RaReader reader) {
  if (!ra_lha_recognise(&reader))
    return FALSE;
  parsing->size = ra_read_le16(&reader);
  memcpy(header->method, ra_read_bytes(&reader, METHOD_SIZE), METHOD_SIZE);
  header->packed_size = ra_read_le32(&reader);
  header->size = ra_read_le32(&reader);
  ra_skip(&reader, 5); /* the time, and attributes that differ between systems */
  parsing->level = ra_read_u8(&reader);
  if (parsing->level <= 1 && !read_named_part(parsing, header, &reader))
    return FALSE;
  if (parsing->level >= 2) {
    header->checksum = ra_read_le16(&reader);
    ra_skip(&reader, 1); /* the system's letter */
    if (parsing->level == 3)
      parsing->size = ra_read_le32(&reader);
    parsing->next_size = parsing->level == 3 ? ra_read_le32(&reader) : ra_read_le16(&reader);
  }
  g_byte_array_append(parsing->bytes, reader.data, (guint)reader.offset);
  return !reader.failed && parsing->level <= 3;
}

/* An extension is its type, its contents, and the size of the next. */
static gboolean read_extension(Parsing *parsing, RaLhaHeader *header, GError **error) {
  guint start = parsing->bytes->len, size_of_size = parsing->level == 3 ? 4 : 2;
  if (parsing->next_size <= size_of_size)
    return fail_as_damaged(parsing, error);
  if (!read_up_to(parsing, (guint64)start + parsing->next_size, error))
    return FALSE;
  guint8 *extension = parsing->bytes->data + start;
  RaReader contents = ra_reader(extension + 1, parsing->next_size - size_of_size - 1);
  RaReader next = ra_reader(contents.data + contents.size, size_of_size);
  parsing->next_size = size_of_size == 4 ? ra_read_le32(&next) : ra_read_le16(&next);
  switch (extension[0]) {
  case EXTENSION_CHECKSUM:
    parsing->checksum = ra_read_le16(&contents);
    parsing->has_checksum = !contents.failed;
    if (parsing->has_checksum)
      memset(extension + 1, 0, sizeof parsing->checksum); /* as it was when it was computed */
    break;
  case EXTENSION_NAME:
  case EXTENSION_FOLDER:
    set_text(extension[0] == EXTENSION_NAME ? parsing->name : parsing->folder, contents.data, contents.size);
    break;
  case EXTENSION_WIDE_NAME:
  case EXTENSION_WIDE_FOLDER:
    set_wide_text(extension[0] == EXTENSION_WIDE_NAME ? parsing->name : parsing->folder, contents);
    break;
  case EXTENSION_UNIX_MODE:
    header->is_link = (ra_read_le16(&contents) & UNIX_TYPE_MASK) == UNIX_LINK;
    break;
  default:
    break;
  }
  return TRUE;
}

static gboolean read_extensions(Parsing *parsing, RaLhaHeader *header, GError **error) {
  guint fixed_size = parsing->bytes->len;
  while (parsing->next_size > 0)
    if (!read_extension(parsing, header, error))
      return FALSE;
  if (parsing->level <= 1) {
    guint extensions_size = parsing->bytes->len - fixed_size; /* they count as packed data there */
    if (extensions_size > header->packed_size)
      return fail_as_damaged(parsing, error);
    header->packed_size -= extensions_size;
    return TRUE;
  }
  /* There may be padding after the extensions, and OS-9 gives a size that is two bytes short. */
  if (parsing->size > parsing->bytes->len && !read_up_to(parsing, parsing->size, error))
    return FALSE;
  if (RA_CHECKSUMS_COUNT && parsing->has_checksum && crc_of(parsing->bytes) != parsing->checksum)
    return fail_as_damaged(parsing, error);
  return TRUE;
}

gboolean ra_lha_header_read(RaLhaHeader *header, const RaVolume *file, guint64 offset, GError **error) {
  *header = (RaLhaHeader){.path = g_string_new(NULL)};
  guint8 start[MAX_FIXED_SIZE];
  gsize size = offset <= file->range.size ? (gsize)MIN(sizeof start, file->range.size - offset) : 1;
  if (!ra_volume_read_into(file, offset, start, size, error))
    return FALSE;
  if (size == 0 || start[0] == 0)
    return FALSE;
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  g_autoptr(GString) name = g_string_new(NULL);
  Parsing parsing = {.file = file, .start = offset, .bytes = bytes, .folder = header->path, .name = name};
  if (!read_fixed_part(&parsing, header, ra_reader(start, size)))
    return fail_as_damaged(&parsing, error);
  if (!read_extensions(&parsing, header, error))
    return FALSE;
  header->data_offset = offset + bytes->len;
  if (header->path->len > 0 && !g_str_has_suffix(header->path->str, "/"))
    g_string_append_c(header->path, '/');
  g_string_append(header->path, name->str);
  /* The Amiga stores an empty folder as an empty file without a name. */
  gboolean lacks_name = g_str_has_suffix(header->path->str, "/") || g_str_has_suffix(header->path->str, "\\");
  header->is_folder = !header->is_link && (g_str_equal(header->method, "-lhd-") || (lacks_name && header->size == 0));
  return TRUE;
}

void ra_lha_header_clear(RaLhaHeader *header) {
  if (header->path)
    g_string_free(header->path, TRUE);
  header->path = NULL;
}

static guint8 *put_number(guint8 *out, guint64 value, gsize size) {
  for (gsize i = 0; i < size; i++)
    *out++ = (guint8)(value >> 8 * i);
  return out;
}

void ra_lha_header_write(const RaLhaHeader *header, guint8 out[RA_LHA_PLAIN_HEADER_SIZE]) {
  memcpy(out + METHOD_OFFSET, header->method, METHOD_SIZE);
  guint8 *next = put_number(out + METHOD_OFFSET + METHOD_SIZE, header->packed_size, 4);
  next = put_number(next, header->size, 4);
  next = put_number(next, 0, 6); /* the time, the attributes and the level */
  next = put_number(next, 1, 1); /* the name's size */
  next = put_number(next, 'a', 1);
  put_number(next, header->checksum, 2);
  out[0] = RA_LHA_PLAIN_HEADER_SIZE - METHOD_OFFSET;
  out[1] = sum_of(out + METHOD_OFFSET, RA_LHA_PLAIN_HEADER_SIZE - METHOD_OFFSET);
}
