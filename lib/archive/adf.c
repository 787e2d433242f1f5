/* Amiga floppy images, with the old or the fast file system. Worn disks have block numbers past the end, chains that
 * loop and files that share blocks; each costs only the files concerned. */
#include "archive/kinds.h"
#include "core/text.h"

#define BLOCK_SIZE 512
#define DOUBLE_DENSITY_BLOCKS 1760
#define EXTRA_BLOCKS 88
#define SLOTS 72
#define OLD_DATA_HEADER_SIZE 24
#define MAX_NAME 30
#define MAX_LONG_NAME 111
#define LEAST_FLAGS_FOR_LONG_NAMES 6
#define MAX_DEPTH 32

enum { TYPE_HEADER = 2, TYPE_EXTENSION = 16 };
enum { KIND_ROOT = 1, KIND_FOLDER = 2, KIND_FILE = -3 };
enum { FIELD_SLOTS = 24, FIELD_SIZE = 324, FIELD_LONG_NAME = 328, FIELD_NAME = 432 };
enum { FIELD_NEXT = 496, FIELD_EXTENSION = 504 };

typedef struct {
  guint32 type, owner, slots_used, slots[SLOTS], size, next, extension;
  gint32 kind;
  guint name_length;
  const guint8 *name;
} Header;

typedef struct {
  gboolean fast, long_names;
  GArray *blocks; /* of guint16: every file's data blocks. A member's extent starts at an index into them */
} Disk;

typedef struct {
  RaArchive *archive;
  Disk *disk;
  RaReader image;
  guint count;
  guint32 *users; /* for each block, the file header that has it; SHARED if several do */
  gboolean *seen;
} Walk;

#define SHARED G_MAXUINT32

static guint payload_of(const Disk *disk) {
  return disk->fast ? BLOCK_SIZE : BLOCK_SIZE - OLD_DATA_HEADER_SIZE;
}

static guint blocks_for(const Disk *disk, guint64 size) {
  return (guint)((size + payload_of(disk) - 1) / payload_of(disk));
}

/* All zero for a block past the end. */
static Header read_header(const Walk *walk, guint32 block) {
  guint64 start = (guint64)block * BLOCK_SIZE;
  Header header = {0};
  if (block >= walk->count)
    return header;
  RaReader reader = ra_reader_at(&walk->image, start);
  header.type = ra_read_be32(&reader);
  header.owner = ra_read_be32(&reader);
  header.slots_used = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, start + FIELD_SLOTS);
  for (guint i = 0; i < SLOTS; i++)
    header.slots[i] = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, start + FIELD_SIZE);
  header.size = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, start + FIELD_LONG_NAME);
  guint length = ra_read_u8(&reader);
  header.name_length = MIN(length, MAX_LONG_NAME);
  if (!walk->disk->long_names || length == 0) { /* some disks have the flag, but ordinary names */
    reader = ra_reader_at(&reader, start + FIELD_NAME);
    length = ra_read_u8(&reader);
    header.name_length = MIN(length, MAX_NAME);
  }
  header.name = ra_read_bytes(&reader, header.name_length);
  reader = ra_reader_at(&reader, start + FIELD_NEXT);
  header.next = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, start + FIELD_EXTENSION);
  header.extension = ra_read_be32(&reader);
  header.kind = (gint32)ra_read_be32(&reader);
  return header;
}

static void claim(Walk *walk, guint32 block, guint32 user) {
  walk->users[block] = walk->users[block] ? SHARED : user;
}

/* Returns the problem, if any. */
static const char *list_blocks(Walk *walk, guint32 first, Header header) {
  for (guint left = blocks_for(walk->disk, header.size);;) {
    for (guint i = 0; i < MIN(header.slots_used, SLOTS) && left > 0; i++, left--) {
      guint32 block = header.slots[SLOTS - 1 - i];
      if (block == 0 || block >= walk->count)
        return "one of its blocks is not on the disk";
      claim(walk, block, first);
      g_array_append_val(walk->disk->blocks, (guint16){(guint16)block});
    }
    if (left == 0)
      return NULL;
    guint32 extension = header.extension;
    header = read_header(walk, extension);
    if (header.type != TYPE_EXTENSION || walk->seen[extension])
      return "the chain of its blocks breaks off or loops";
    walk->seen[extension] = TRUE;
    claim(walk, extension, first);
  }
}

static void add_folder(Walk *walk, const Header *folder, const char *path, guint depth);

static void add_entry(Walk *walk, guint32 block, const Header *header, const char *path, guint depth) {
  g_autofree char *name = ra_text_decode((const char *)header->name, header->name_length, "ISO-8859-1");
  if (header->kind == KIND_FILE) {
    RaMember member = {.extent = {walk->disk->blocks->len, header->size}, .part = GUINT_TO_POINTER(block)};
    member.extent.problem = list_blocks(walk, block, *header);
    ra_archive_add(walk->archive, path, name, member);
  } else if (header->kind == KIND_FOLDER && depth < MAX_DEPTH) {
    add_folder(walk, header, ra_archive_add(walk->archive, path, name, (RaMember){.is_folder = TRUE}), depth + 1);
  } else if (header->kind == KIND_FOLDER) {
    ra_damage_note(&walk->archive->damage, "folders more than %d deep are left out", MAX_DEPTH);
  }
}

static void add_folder(Walk *walk, const Header *folder, const char *path, guint depth) {
  for (guint slot = 0; slot < SLOTS; slot++) {
    for (guint32 block = folder->slots[slot]; block;) {
      Header header = read_header(walk, block);
      if (header.type != TYPE_HEADER || walk->seen[block]) {
        ra_damage_note(&walk->archive->damage, "a folder's chain %s at block %u",
                       header.type == TYPE_HEADER ? "loops" : "breaks off", block);
        break;
      }
      walk->seen[block] = TRUE;
      claim(walk, block, block);
      add_entry(walk, block, &header, path, depth);
      block = header.next;
    }
  }
}

/* In the old system a block says whose it is, which settles the matter between two files. */
static void refuse_shared_blocks(Walk *walk, RaMember *member) {
  const guint16 *blocks = &g_array_index(walk->disk->blocks, guint16, member->extent.offset);
  for (guint i = 0; i < blocks_for(walk->disk, member->extent.size) && !member->extent.problem; i++) {
    if (walk->users[blocks[i]] != SHARED)
      continue;
    Header data = read_header(walk, blocks[i]);
    guint32 sequence = data.slots_used;
    if (walk->disk->fast || data.owner != GPOINTER_TO_UINT(member->part) || sequence != i + 1)
      member->extent.problem = "it overlaps another file of the disk";
  }
}

static gboolean load(RaArchive *archive, GError **error) {
  guint64 count = archive->file.size / BLOCK_SIZE;
  if (count > 2 * DOUBLE_DENSITY_BLOCKS + EXTRA_BLOCKS)
    return ra_fail(error, NO_PICTURES, "this is a hard disk's image, and only floppies' are read");
  g_autoptr(GBytes) image = ra_range_read(&archive->file, 0, archive->file.size, error);
  if (!image)
    return FALSE;
  RaReader boot = ra_reader_of(image);
  Disk *disk = archive->data = g_new(Disk, 1);
  guint flags = ra_read_be32(&boot) & 255;
  *disk = (Disk){flags & 1, flags >= LEAST_FLAGS_FOR_LONG_NAMES, g_array_sized_new(FALSE, FALSE, sizeof(guint16), 1)};
  g_autofree guint32 *users = g_new0(guint32, count);
  g_autofree gboolean *seen = g_new0(gboolean, count);
  Walk walk = {archive, disk, ra_reader_of(image), (guint)count, users, seen};

  guint32 block = count > DOUBLE_DENSITY_BLOCKS + EXTRA_BLOCKS ? DOUBLE_DENSITY_BLOCKS : DOUBLE_DENSITY_BLOCKS / 2;
  Header root = read_header(&walk, block);
  if (root.type != TYPE_HEADER || root.kind != KIND_ROOT)
    return ra_fail(error, NO_PICTURES, "the disk has no file system, as is usual for games that start by themselves");
  seen[block] = TRUE;
  claim(&walk, block, block);
  add_folder(&walk, &root, NULL, 0);
  for (guint i = 0; i < archive->members->len; i++)
    refuse_shared_blocks(&walk, &g_array_index(archive->members, RaMember, i));
  return TRUE;
}

static GBytes *read_file(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error) {
  const Disk *disk = archive->data;
  const guint16 *blocks = &g_array_index(disk->blocks, guint16, member->extent.offset);
  gsize size = (gsize)MIN(wanted, member->extent.size), payload = payload_of(disk);
  g_autofree guint8 *data = g_malloc(size + 1);
  g_auto(RaVolume) volume = {0};
  gboolean good = ra_volume_open(&volume, &archive->file, error);
  for (gsize done = 0; good && done < size; done += payload)
    good = ra_volume_read_into(&volume, (blocks[done / payload] + 1U) * BLOCK_SIZE - payload, data + done,
                               MIN(payload, size - done), error);
  return good ? g_bytes_new_take(g_steal_pointer(&data), size) : NULL;
}

static void free_disk(gpointer disk) {
  g_array_unref(((Disk *)disk)->blocks);
  g_free(disk);
}

static gboolean recognise(const RaReader *head) {
  enum { FLAG_BITS = 7 };
  RaReader reader = *head;
  return RA_SEES(head, "DOS") && (ra_read_be32(&reader) & 255) <= FLAG_BITS && !reader.failed;
}

const RaArchiveKind ra_adf_kind = {recognise, FALSE, load, read_file, NULL, free_disk};
