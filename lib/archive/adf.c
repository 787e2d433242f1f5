/* Images of Amiga floppies and of hard disks without partitions, with the old or the fast file system. Worn disks have
 * block numbers past the end, chains that loop and files that share blocks; each costs only the files concerned. */
#include "archive/kinds.h"
#include "core/text.h"

#define BLOCK_SIZE 512
#define DOUBLE_DENSITY_BLOCKS 1760
#define MAX_BLOCKS (G_GUINT64_CONSTANT(1) << 23) /* 4 GiB, which the file system cannot pass */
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
  char name[MAX_LONG_NAME];
} Header;

typedef struct {
  gboolean fast, long_names;
  GArray *blocks; /* of guint32: every file's data blocks. A member's extent starts at an index into them */
} Disk;

typedef struct {
  RaArchive *archive;
  Disk *disk;
  const RaVolume *image;
  guint count;
  guint32 *users; /* for each block, the file header that has it; SHARED if several do */
  guint8 *seen;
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
  guint8 bytes[BLOCK_SIZE];
  Header header = {0};
  if (block >= walk->count || !ra_volume_read_into(walk->image, (guint64)block * BLOCK_SIZE, bytes, sizeof bytes, NULL))
    return header;
  RaReader reader = ra_reader(bytes, sizeof bytes);
  header.type = ra_read_be32(&reader);
  header.owner = ra_read_be32(&reader);
  header.slots_used = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, FIELD_SLOTS);
  for (guint i = 0; i < SLOTS; i++)
    header.slots[i] = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, FIELD_SIZE);
  header.size = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, FIELD_LONG_NAME);
  guint length = ra_read_u8(&reader);
  header.name_length = MIN(length, MAX_LONG_NAME);
  if (!walk->disk->long_names || length == 0) { /* some disks have the flag, but ordinary names */
    reader = ra_reader_at(&reader, FIELD_NAME);
    length = ra_read_u8(&reader);
    header.name_length = MIN(length, MAX_NAME);
  }
  memcpy(header.name, bytes + reader.offset, header.name_length);
  reader = ra_reader_at(&reader, FIELD_NEXT);
  header.next = ra_read_be32(&reader);
  reader = ra_reader_at(&reader, FIELD_EXTENSION);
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
      if (walk->disk->blocks->len >= MAX_BLOCKS)
        return "the disk's files claim more blocks than it has";
      claim(walk, block, first);
      g_array_append_val(walk->disk->blocks, block);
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
  g_autofree char *name = ra_text_decode(header->name, header->name_length, "ISO-8859-1");
  if (header->kind == KIND_FILE) {
    RaMember member = {.extent = {walk->disk->blocks->len, header->size}, .part = GUINT_TO_POINTER(block)};
    member.extent.problem = list_blocks(walk, block, *header);
    ra_archive_add(walk->archive, path, name, member);
  } else if (header->kind == KIND_FOLDER && depth < MAX_DEPTH) {
    add_folder(walk, header, ra_archive_add(walk->archive, path, name, (RaMember){.is_folder = TRUE}), depth + 1);
  } else if (header->kind == KIND_FOLDER) {
    ra_archive_note_loss(walk->archive, LIMIT, "folders more than %d deep are left out", MAX_DEPTH);
  }
}

static void add_folder(Walk *walk, const Header *folder, const char *path, guint depth) {
  for (guint slot = 0; slot < SLOTS; slot++) {
    for (guint32 block = folder->slots[slot]; block;) {
      Header header = read_header(walk, block);
      if (header.type != TYPE_HEADER) {
        ra_archive_note_loss(walk->archive, DAMAGED, "a folder's chain breaks off at block %u, so files are left out",
                             block);
        break;
      }
      if (walk->seen[block]) {
        ra_damage_note(&walk->archive->damage, "a folder's chain loops at block %u", block);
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
  const guint32 *blocks = &g_array_index(walk->disk->blocks, guint32, member->extent.offset);
  for (guint i = 0; i < blocks_for(walk->disk, member->extent.size) && !member->extent.problem; i++) {
    if (walk->users[blocks[i]] != SHARED)
      continue;
    Header data = read_header(walk, blocks[i]);
    guint32 sequence = data.slots_used;
    if (walk->disk->fast || data.owner != GPOINTER_TO_UINT(member->part) || sequence != i + 1)
      member->extent.problem = "it overlaps another file of the disk";
  }
}

/* It is in the middle; but a floppy's image may be longer or shorter than its volume. 0 if there is none. */
static guint32 find_root(const Walk *walk) {
  const guint32 places[] = {walk->count / 2, (walk->count + 1) / 2, DOUBLE_DENSITY_BLOCKS / 2, DOUBLE_DENSITY_BLOCKS};
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
    Header header = read_header(walk, places[i]);
    if (header.type == TYPE_HEADER && header.kind == KIND_ROOT)
      return places[i];
  }
  return 0;
}

static gboolean load(RaArchive *archive, GError **error) {
  guint64 count = archive->file.size / BLOCK_SIZE;
  if (count > MAX_BLOCKS)
    return ra_fail(error, LIMIT, "the disk is larger than the limit of 4 GiB");
  g_auto(RaVolume) image = {0};
  guint8 boot[4];
  if (!ra_volume_open(&image, &archive->file, error) || !ra_volume_read_into(&image, 0, boot, sizeof boot, error))
    return FALSE;
  Disk *disk = archive->data = g_new(Disk, 1);
  *disk =
      (Disk){boot[3] & 1, boot[3] >= LEAST_FLAGS_FOR_LONG_NAMES, g_array_sized_new(FALSE, FALSE, sizeof(guint32), 1)};
  g_autofree guint32 *users = g_new0(guint32, count);
  g_autofree guint8 *seen = g_new0(guint8, count);
  Walk walk = {archive, disk, &image, (guint)count, users, seen};
  guint32 block = find_root(&walk);
  if (!block)
    return ra_fail(error, NO_PICTURES, "the disk has no file system, as is usual for games that start by themselves");
  Header root = read_header(&walk, block);
  seen[block] = TRUE;
  claim(&walk, block, block);
  add_folder(&walk, &root, NULL, 0);
  for (guint i = 0; i < archive->members->len; i++)
    refuse_shared_blocks(&walk, &g_array_index(archive->members, RaMember, i));
  return TRUE;
}

static gboolean read_part(RaArchive *archive, const RaMember *member, guint64 offset, guint8 *out, gsize length,
                          GError **error) {
  const Disk *disk = archive->data;
  const guint32 *blocks = &g_array_index(disk->blocks, guint32, member->extent.offset);
  gsize payload = payload_of(disk);
  g_auto(RaVolume) volume = {0};
  gboolean good = ra_volume_open(&volume, &archive->file, error);
  for (gsize done = 0, piece; good && done < length; done += piece) {
    gsize within = (offset + done) % payload;
    piece = MIN(payload - within, length - done);
    good =
        ra_volume_read_into(&volume, (blocks[(offset + done) / payload] + (guint64)1) * BLOCK_SIZE - payload + within,
                            out + done, piece, error);
  }
  return good;
}

static GBytes *read_file(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error) {
  return ra_archive_read_parts(archive, member, MIN(wanted, member->extent.size), error);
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

const RaArchiveKind ra_adf_kind = {
    .recognise = recognise,
    .load = load,
    .read = read_file,
    .free_data = free_disk,
    .read_into = read_part,
};
