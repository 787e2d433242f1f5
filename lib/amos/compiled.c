#include "amos/compiled.h"

#define HUNK_HEADER 0x3F3
#define HEADER_SIZE 20
#define HUNK_HEAD_SIZE 8
#define LENGTH_MASK 0x3FFFFFFF /* the rest chooses the kind of memory */
#define FIRST_CODE_SIZE 16
#define OWN_HUNKS 9 /* code and AMOS's own data, which may hold the mouse pointer's sprites */
#define MAX_HUNKS 4096

/* How many hunks there are; 0 if this is no executable. */
static guint32 read_header(RaReader *reader) {
  guint32 magic = ra_read_be32(reader), libraries = ra_read_be32(reader), count = ra_read_be32(reader);
  guint32 first = ra_read_be32(reader), last = ra_read_be32(reader);
  return magic == HUNK_HEADER && libraries == 0 && first == 0 && last == count - 1 && count <= MAX_HUNKS ? count : 0;
}

gboolean ra_amos_is_compiled(const RaProbe *probe) {
  RaReader header = ra_probe_read(probe, 0, HEADER_SIZE);
  guint32 count = read_header(&header);
  if (count == 0)
    return FALSE;
  RaReader code = ra_probe_read(probe, HEADER_SIZE + count * sizeof(guint32) + HUNK_HEAD_SIZE, FIRST_CODE_SIZE);
  RaReader second = ra_reader_at(&code, 6), third = ra_reader_at(&code, 12);
  return RA_SEES(&code, "\x24\x3C") && RA_SEES(&second, "\x26\x3C") && RA_SEES(&third, "\x49\xFA\xFF\xF2");
}

gboolean ra_amos_list_bank_hunks(RaReader file, GArray *hunks) {
  guint32 count = read_header(&file);
  ra_skip(&file, count * sizeof(guint32)); /* their sizes in memory */
  for (guint32 i = 0; i < count && !file.failed; i++) {
    ra_skip(&file, sizeof(guint32)); /* the type */
    guint64 length = (ra_read_be32(&file) & LENGTH_MASK) * sizeof(guint32);
    RaReader contents = ra_reader_limit(&file, length);
    if (i >= OWN_HUNKS && !file.failed)
      g_array_append_val(hunks, contents);
    ra_skip(&file, length + sizeof(guint32)); /* and its end mark */
  }
  return !file.failed;
}
