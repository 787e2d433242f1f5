#include <string.h>

#include "archives.h"

#define SLOTS 72

typedef struct {
  GByteArray *image;
  gboolean fast;
  guint next;
} Disk;

static void set_field(Disk *disk, guint block, guint offset, guint32 value) {
  set_be32(disk->image, (gsize)block * ADF_BLOCK + offset, value);
}

static guint add_header(Disk *disk, const char *name, gint32 kind) {
  guint block = disk->next++;
  guint8 *field = disk->image->data + (gsize)block * ADF_BLOCK + 432;
  set_field(disk, block, 0, 2);
  set_field(disk, block, 508, (guint32)kind);
  *field = (guint8)g_strlcpy((char *)field + 1, name, 31);
  return block;
}

static void add_data(Disk *disk, guint header, GByteArray *bytes) {
  guint payload = disk->fast ? ADF_BLOCK : ADF_BLOCK - 24, list = header;
  set_field(disk, header, 324, bytes->len);
  for (guint i = 0; i * payload < bytes->len; i++) {
    if (i > 0 && i % SLOTS == 0) {
      set_field(disk, list, 504, disk->next);
      list = disk->next++;
      set_field(disk, list, 0, 16);
    }
    guint block = disk->next++;
    set_field(disk, list, 8, i % SLOTS + 1);
    set_field(disk, list, 24 + 4 * (SLOTS - 1 - i % SLOTS), block);
    if (!disk->fast) {
      set_field(disk, block, 0, 8);
      set_field(disk, block, 4, header);
      set_field(disk, block, 8, i + 1);
    }
    memcpy(disk->image->data + (gsize)(block + 1) * ADF_BLOCK - payload, bytes->data + (gsize)i * payload,
           MIN(payload, bytes->len - i * payload));
  }
  g_byte_array_unref(bytes);
}

/* A folder's entries all hang in its first slot. */
GByteArray *write_hard_disk(const Entry *entries, gboolean fast, guint blocks) {
  Disk disk = {BYTES("DOS"), fast, blocks / 2};
  put_u8(disk.image, fast);
  put_fill(disk.image, 0, (gsize)blocks * ADF_BLOCK - 4);
  guint last = add_header(&disk, "Disk", 1), link = 24;
  for (const Entry *entry = entries; entry->name; entry++) {
    guint header = add_header(&disk, entry->name, entry->bytes ? -3 : 2);
    set_field(&disk, last, link, header);
    if (entry->bytes)
      add_data(&disk, header, entry->bytes);
    last = header;
    link = entry->bytes ? 496 : 24;
  }
  return disk.image;
}

GByteArray *write_adf(const Entry *entries, gboolean fast) {
  return write_hard_disk(entries, fast, 2 * ADF_ROOT);
}
