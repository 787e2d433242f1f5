#include "infinity/game/bif-reader.h"

#include "core/inflate.h"

#define SIGNATURE_SIZE 8
#define BLOCK_HEADER_SIZE 8
#define MAX_BLOCK_SIZE RA_MIB
#define MAX_BLOCKS 1000000

/* Real archives unpack to a few times their size. */
#define MAX_RATIO 100
#define ANY_RATIO_UP_TO (64 * RA_MIB)

typedef enum { PLAIN, BLOCKS, STREAM } Kind;

/* Where a block starts, and so where the one before it ends. */
typedef struct {
  guint64 packed, unpacked;
} Edge;

struct RaBifReader {
  RaRange range;
  Kind kind;
  guint64 size;
  GMutex lock;
  Edge reached;    /* how far the blocks have been walked */
  GError *problem; /* why no further */
  GArray *edges;
  RaVolume unpacked; /* the stream's part of the temporary file */
};

/* Reads a number at the edge reached, and passes it. */
static gboolean read_field(RaBifReader *self, const RaVolume *volume, guint64 *value, GError **error) {
  guint32 field = 0;
  gboolean good = ra_volume_read_into(volume, self->reached.packed, (guint8 *)&field, sizeof field, error);
  self->reached.packed += sizeof field;
  *value = GUINT32_FROM_LE(field);
  return good;
}

static gboolean read_header(RaBifReader *self, RaBifTemporaryFile *temporary, GError **error) {
  g_auto(RaVolume) volume = {0};
  guint8 signature[SIGNATURE_SIZE];
  if (!ra_volume_open(&volume, &self->range, error) ||
      !ra_volume_read_into(&volume, 0, signature, sizeof signature, error))
    return FALSE;
  RaReader head = ra_reader(signature, sizeof signature);
  self->kind = RA_SEES(&head, "BIFCV1.0") ? BLOCKS : RA_SEES(&head, "BIF V1.0") ? STREAM : PLAIN;
  if (self->kind == PLAIN)
    return TRUE;
  guint64 name_length = 0;
  if (self->kind == STREAM && !read_field(self, &volume, &name_length, error))
    return FALSE;
  self->reached.packed += name_length;
  if (!read_field(self, &volume, &self->size, error))
    return FALSE;
  if (self->size > MAX(ANY_RATIO_UP_TO, self->range.size * MAX_RATIO))
    return ra_fail(error, LIMIT, "it unpacks to more than the limit of %d times its size", MAX_RATIO);
  if (self->kind == BLOCKS) {
    g_array_append_val(self->edges, self->reached);
    return TRUE;
  }
  /* The packed size comes next, which the stream knows itself. */
  gboolean good = ra_bif_temporary_file_unpack(temporary, &volume, self->reached.packed + sizeof(guint32), self->size,
                                               &self->unpacked, error);
  self->size = self->unpacked.range.size;
  return good;
}

RaBifReader *ra_bif_reader_open(const RaRange *range, RaBifTemporaryFile *temporary, GError **error) {
  RaBifReader *self = g_new(RaBifReader, 1);
  *self = (RaBifReader){*range, .size = range->size, .reached = {SIGNATURE_SIZE},
                        .edges = g_array_new(FALSE, FALSE, sizeof(Edge))};
  g_mutex_init(&self->lock);
  if (!read_header(self, temporary, error))
    g_clear_pointer(&self, ra_bif_reader_free);
  return self;
}

void ra_bif_reader_free(RaBifReader *self) {
  g_array_unref(self->edges);
  g_clear_error(&self->problem);
  g_mutex_clear(&self->lock);
  g_free(self);
}

guint64 ra_bif_reader_size(const RaBifReader *self) {
  return self->size;
}

static gboolean walk_block(RaBifReader *self, const RaVolume *volume, GError **error) {
  guint8 header[BLOCK_HEADER_SIZE];
  if (!ra_volume_read_into(volume, self->reached.packed, header, sizeof header, error))
    return FALSE;
  RaReader reader = ra_reader(header, sizeof header);
  guint32 unpacked = ra_read_le32(&reader), packed = ra_read_le32(&reader);
  if (unpacked > MAX_BLOCK_SIZE || packed > 2 * MAX_BLOCK_SIZE || self->edges->len > MAX_BLOCKS)
    return ra_fail(error, DAMAGED, "the block at offset %" G_GUINT64_FORMAT " is too large, or one too many",
                   self->reached.packed);
  self->reached = (Edge){self->reached.packed + sizeof header + packed, self->reached.unpacked + unpacked};
  g_array_append_val(self->edges, self->reached);
  return TRUE;
}

/* With the lock held. */
static gboolean reach(RaBifReader *self, const RaVolume *volume, guint64 end, GError **error) {
  while (self->reached.unpacked < end && !self->problem)
    walk_block(self, volume, &self->problem);
  if (self->reached.unpacked < end)
    g_propagate_error(error, g_error_copy(self->problem));
  return self->reached.unpacked >= end;
}

/* A copy of the edges around the blocks that hold a range. With the lock held. */
static GArray *edges_around(const RaBifReader *self, guint64 offset, guint64 end) {
  const Edge *edges = (const Edge *)self->edges->data;
  guint first = 0, last = self->edges->len - 1;
  while (first < last) {
    guint middle = (first + last + 1) / 2;
    if (edges[middle].unpacked <= offset)
      first = middle;
    else
      last = middle - 1;
  }
  while (edges[last].unpacked < end)
    last++;
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Edge)), edges + first, last - first + 1);
}

static GBytes *read_blocks(const RaVolume *volume, const GArray *around, guint64 offset, gsize length, GError **error) {
  const Edge *first = (const Edge *)around->data, *last = first + around->len - 1;
  gsize size = (gsize)(last->unpacked - first->unpacked);
  g_autoptr(GBytes) packed = ra_volume_read(volume, first->packed, last->packed - first->packed, error);
  g_autofree guint8 *out = packed ? g_try_malloc(size + 1) : NULL;
  if (!out)
    return packed ? ra_fail_null(error, LIMIT, "out of memory") : NULL;
  for (const Edge *edge = first; edge < last; edge++) {
    RaReader block = ra_reader((const guint8 *)g_bytes_get_data(packed, NULL) + (edge->packed - first->packed),
                               (gsize)(edge[1].packed - edge->packed));
    ra_skip(&block, BLOCK_HEADER_SIZE);
    gsize wanted = (gsize)(edge[1].unpacked - edge->unpacked);
    if (ra_inflate_into(&block, out + (edge->unpacked - first->unpacked), wanted) != wanted)
      return ra_fail_null(error, DAMAGED, "the block at offset %" G_GUINT64_FORMAT " is damaged", edge->packed);
  }
  g_autoptr(GBytes) whole = g_bytes_new_take(g_steal_pointer(&out), size);
  return g_bytes_new_from_bytes(whole, (gsize)(offset - first->unpacked), length);
}

GBytes *ra_bif_reader_read(RaBifReader *self, guint64 offset, guint64 length, GError **error) {
  if (self->kind == PLAIN)
    return ra_range_read(&self->range, offset, length, error);
  if (self->kind == STREAM)
    return ra_volume_read(&self->unpacked, offset, length, error);
  if (offset + length > self->size)
    return ra_fail_null(error, DAMAGED, "the unpacked archive is cut off at offset %" G_GUINT64_FORMAT, self->size);
  g_auto(RaVolume) volume = {0};
  if (!ra_check_input_size(length, error) || !ra_volume_open(&volume, &self->range, error))
    return NULL;
  g_mutex_lock(&self->lock);
  g_autoptr(GArray) around =
      reach(self, &volume, offset + length, error) ? edges_around(self, offset, offset + length) : NULL;
  g_mutex_unlock(&self->lock);
  return around ? read_blocks(&volume, around, offset, (gsize)length, error) : NULL;
}
