#include "amos/compiled.h"

#include "amos/squash.h"
#include "paint/planes.h"

#define HUNK_HEADER 0x3F3
#define HEADER_SIZE 20
#define HUNK_HEAD_SIZE 8
#define LENGTH_MASK 0x3FFFFFFF /* the rest chooses the kind of memory */
#define FIRST_CODE_SIZE 16
#define MAX_HUNKS 4096
#define MAX_ADDED (32 * RA_MIB) /* several times an Amiga's memory */
#define PALETTE_SIZE 64
#define IMAGE_HEADER_SIZE 10

/* By how many hunks are code and AMOS's own data, which may hold the mouse pointer's sprites. */
typedef enum { NO_COMPILER, OLD_COMPILER = 8, PROFESSIONAL = 9 } Compiler;

enum { OLD_ICONS = 0xFFFE, OLD_SPRITES }; /* in place of a bank's number */

/* How many hunks there are; 0 if this is no executable. */
static guint32 read_header(RaReader *reader) {
  guint32 magic = ra_read_be32(reader), libraries = ra_read_be32(reader), count = ra_read_be32(reader);
  guint32 first = ra_read_be32(reader), last = ra_read_be32(reader);
  return magic == HUNK_HEADER && libraries == 0 && first == 0 && last == count - 1 && count <= MAX_HUNKS ? count : 0;
}

static Compiler compiler_of(const RaProbe *probe) {
  RaReader header = ra_probe_read(probe, 0, HEADER_SIZE);
  guint32 count = read_header(&header);
  if (count == 0)
    return NO_COMPILER;
  RaReader code = ra_probe_read(probe, HEADER_SIZE + count * sizeof(guint32) + HUNK_HEAD_SIZE, FIRST_CODE_SIZE);
  RaReader at4 = ra_reader_at(&code, 4), at6 = ra_reader_at(&code, 6), at12 = ra_reader_at(&code, 12);
  if (RA_SEES(&code, "\x60\x02") && RA_SEES(&at4, "\x49\xFA\xFF\xFA"))
    return OLD_COMPILER;
  return RA_SEES(&code, "\x24\x3C") && RA_SEES(&at6, "\x26\x3C") && RA_SEES(&at12, "\x49\xFA\xFF\xF2") ? PROFESSIONAL
                                                                                                       : NO_COMPILER;
}

gboolean ra_amos_is_compiled(const RaProbe *probe) {
  return compiler_of(probe) != NO_COMPILER;
}

/* The old compiler stores images as they lie in memory: their sizes, the palette, and then each, padded. */
static gboolean rearrange_images(RaReader hunk, GByteArray *out) {
  static const guint8 empty[IMAGE_HEADER_SIZE];
  ra_skip(&hunk, 10); /* flags and the name */
  guint count = ra_read_be16(&hunk);
  RaReader sizes = hunk;
  ra_skip(&hunk, (gsize)count * 2 * sizeof(guint32));
  const guint8 *palette = ra_read_bytes(&hunk, PALETTE_SIZE);
  ra_skip(&hunk, 6);
  g_byte_array_append(out, (const guint8[]){(guint8)(count >> 8), (guint8)count}, 2);
  for (; count > 0 && !hunk.failed; count--) {
    guint32 size = ra_read_be32(&sizes);
    ra_skip(&sizes, sizeof(guint32)); /* its mask */
    RaReader header = hunk;
    guint width = ra_read_be16(&header) * 16U, height = ra_read_be16(&header), planes = ra_read_be16(&header);
    guint64 used = size ? IMAGE_HEADER_SIZE + ra_planes_size(width, height, planes) : sizeof empty;
    const guint8 *image = size ? ra_read_bytes(&hunk, size) : empty;
    if (!image || (size && used > size))
      return FALSE;
    g_byte_array_append(out, image, (guint)used);
  }
  if (!hunk.failed)
    g_byte_array_append(out, palette, PALETTE_SIZE);
  return !hunk.failed;
}

typedef struct {
  Compiler compiler;
  gsize file_size;
  GByteArray *added;
  GArray *hunks;
} Reading;

/* Returns the problem, if any. */
static const char *add_hunk(Reading *reading, RaReader contents) {
  g_autoptr(GByteArray) unpacked = ra_amos_is_squashed(&contents) ? g_byte_array_new() : NULL;
  const char *problem =
      unpacked ? ra_amos_unsquash(contents, unpacked, MAX_ADDED - MIN(reading->added->len, MAX_ADDED)) : NULL;
  if (problem)
    return problem;
  contents = unpacked ? ra_reader(unpacked->data, unpacked->len) : contents;
  RaAmosHunk hunk = {.has_number = !RA_SEES(&contents, "AmSp") && !RA_SEES(&contents, "AmIc")};
  if (hunk.has_number) {
    guint32 first = ra_read_be32(&contents), second = ra_read_be16(&contents);
    hunk.number = reading->compiler == OLD_COMPILER ? second : first;
  }
  gboolean is_images = reading->compiler == OLD_COMPILER && hunk.number >= OLD_ICONS;
  ra_skip(&contents, hunk.has_number && !is_images ? sizeof(guint16) : 0);
  if (contents.failed)
    return NULL;
  hunk.start = unpacked || is_images ? reading->file_size + reading->added->len : contents.offset;
  if (is_images) {
    hunk.has_number = FALSE;
    g_byte_array_append(reading->added, (const guint8 *)(hunk.number == OLD_SPRITES ? "AmSp" : "AmIc"), 4);
    problem = rearrange_images(contents, reading->added) ? NULL : "is cut off";
  } else if (unpacked) {
    g_byte_array_append(reading->added, contents.data + contents.offset, (guint)ra_reader_left(&contents));
  }
  hunk.end = unpacked || is_images ? reading->file_size + reading->added->len : contents.size;
  g_array_append_val(reading->hunks, hunk);
  return problem;
}

GBytes *ra_amos_read_compiled(GBytes *bytes, GArray *hunks, RaDamage *damage) {
  RaReader file = ra_reader_of(bytes);
  RaProbe probe = ra_probe_of(&file);
  g_autoptr(GByteArray) added = g_byte_array_new();
  Reading reading = {compiler_of(&probe), file.size, added, hunks};
  guint32 count = read_header(&file);
  ra_skip(&file, count * sizeof(guint32)); /* their sizes in memory */
  for (guint32 i = 0; i < count && !file.failed; i++) {
    ra_skip(&file, sizeof(guint32)); /* the type */
    guint64 length = (ra_read_be32(&file) & LENGTH_MASK) * sizeof(guint32);
    const char *problem =
        i >= reading.compiler && !file.failed ? add_hunk(&reading, ra_reader_limit(&file, length)) : NULL;
    if (problem)
      ra_damage_note(damage, "the bank at offset %zu %s", file.offset, problem);
    ra_skip(&file, length + sizeof(guint32)); /* and its end mark */
  }
  if (file.failed)
    ra_damage_note(damage, "the compiled program is cut off at offset %zu", file.size);
  if (added->len == 0)
    return g_bytes_ref(bytes);
  return g_byte_array_free_to_bytes(g_byte_array_prepend(g_steal_pointer(&added), file.data, (guint)file.size));
}
