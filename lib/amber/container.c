#include "amber/container.h"

#include "amber/lob.h"

#define JH_KEY 0x4A48
#define JH_HEADER_SIZE 4
#define TABLE_OFFSET 6
#define REMAKE_COUNT_BITS 0xC000

typedef enum { AMBR, AMPC, AMNC, AMNP, SINGLE } Rule;
static const char *const magics[] = {"AMBR", "AMPC", "AMNC", "AMNP"};

typedef struct {
  guint64 offset;
  gsize size;
} Stored;

struct RaAmberContainer {
  RaSource *source;
  GBytes *bytes; /* unscrambled, for JH */
  gsize base;    /* where `bytes` start in the file */
  Rule rule;
  GArray *entries;
};

static Rule rule_of(const RaReader *reader) {
  Rule rule = AMBR;
  while (rule < SINGLE && !ra_reader_sees(reader, magics[rule], 4))
    rule++;
  return rule;
}

static RaMatch probe_lob(RaReader head, guint64 size) {
  ra_skip(&head, 4);
  guint32 method_and_size = ra_read_be32(&head);
  guint64 packed_size = ra_read_be32(&head);
  if (head.failed || method_and_size >> 24 > 0x12 || packed_size == 0 || packed_size > RA_MAX_INPUT)
    return RA_MATCH_SIGNATURE;
  return size == RA_LOB_HEADER_SIZE + packed_size ? RA_MATCH_CERTAIN : RA_MATCH_LIKELY;
}

static RaMatch probe_jh(RaReader head, guint64 size) {
  guint8 content[RA_LOB_HEADER_SIZE];
  memcpy(content, head.data + JH_HEADER_SIZE, sizeof content);
  ra_skip(&head, 2);
  ra_jh_scramble(content, sizeof content, JH_KEY ^ ra_read_be16(&head));
  RaReader inner = ra_reader(content, sizeof content);
  if (ra_lob_starts(&inner))
    return probe_lob(inner, size - JH_HEADER_SIZE);
  return rule_of(&inner) == AMBR ? RA_MATCH_LIKELY : RA_MATCH_NO;
}

/* In every real file the table adds up to the file's length. One that is longer is padded; one that is shorter is
 * claimed only if its first entry shows that it was cut off. */
static RaMatch probe_table(const RaProbe *probe) {
  RaReader head = ra_probe_read(probe, 4, 2);
  guint count = ra_read_be16(&head);
  RaReader table = ra_probe_read(probe, TABLE_OFFSET, (gsize)count * 4);
  guint64 start = TABLE_OFFSET + (guint64)count * 4, end = start;
  for (guint i = 0; i < count; i++)
    end += ra_read_be32(&table);
  if (head.failed || table.failed || count == 0 || count & REMAKE_COUNT_BITS || end > RA_MAX_INPUT)
    return RA_MATCH_SIGNATURE;
  if (end == probe->size)
    return RA_MATCH_CERTAIN;
  RaReader first = ra_probe_read(probe, start, 4);
  return probe->size == 0 || end < probe->size || ra_lob_starts(&first) ? RA_MATCH_LIKELY : RA_MATCH_SIGNATURE;
}

RaMatch ra_amber_probe(const RaProbe *probe) {
  RaReader magic = ra_probe_read(probe, 0, 4);
  if (rule_of(&magic) != SINGLE)
    return probe_table(probe);
  if (ra_lob_starts(&magic))
    return probe_lob(ra_probe_read(probe, 0, RA_LOB_HEADER_SIZE), probe->size);
  if (RA_SEES(&magic, "JH")) {
    RaReader head = ra_probe_read(probe, 0, JH_HEADER_SIZE + RA_LOB_HEADER_SIZE);
    return head.failed ? RA_MATCH_NO : probe_jh(head, probe->size);
  }
  return RA_SEES(&magic, "AMTX") ? RA_MATCH_SIGNATURE : RA_MATCH_NO;
}

/* A copy of `stored` that is unscrambled from `plain_size` on. */
static GBytes *unscramble(RaAmberContainer *self, RaReader stored, gsize plain_size, guint16 key, GError **error) {
  gsize size = ra_reader_left(&stored);
  if (!ra_source_reserve(self->source, size, error))
    return NULL;
  guint8 *copy = g_memdup2(ra_read_bytes(&stored, size), size);
  if (size > plain_size)
    ra_jh_scramble(copy + plain_size, size - plain_size, key);
  return g_bytes_new_take(copy, size);
}

static gboolean read_table(RaAmberContainer *self, RaReader reader, GError **error) {
  ra_skip(&reader, 4);
  guint count = ra_read_be16(&reader);
  if (count & REMAKE_COUNT_BITS)
    return ra_fail(error, UNSUPPORTED, "the count at offset %zu marks a fan remake's table, which is not supported",
                   self->base + 4);
  guint64 offset = TABLE_OFFSET + (guint64)count * 4;
  for (guint i = 0; i < count && !reader.failed; i++) {
    Stored stored = {offset, ra_read_be32(&reader)};
    g_array_append_val(self->entries, stored);
    offset += stored.size;
  }
  return !reader.failed || ra_fail(error, DAMAGED, "the table is cut off at offset %zu, at entry %u of %u",
                                   self->base + reader.size, self->entries->len, count);
}

RaAmberContainer *ra_amber_container_open(GBytes *bytes, RaSource *source, GError **error) {
  g_autoptr(RaAmberContainer) self = g_new0(RaAmberContainer, 1);
  self->source = source;
  self->entries = g_array_new(FALSE, FALSE, sizeof(Stored));
  RaReader reader = ra_reader_of(bytes);
  gboolean wrapped = RA_SEES(&reader, "JH") && reader.size >= JH_HEADER_SIZE;
  if (wrapped) {
    ra_skip(&reader, 2);
    guint16 key = JH_KEY ^ ra_read_be16(&reader);
    self->base = JH_HEADER_SIZE;
    self->bytes = unscramble(self, reader, 0, key, error);
    if (!self->bytes)
      return NULL;
  } else {
    self->bytes = g_bytes_ref(bytes);
  }

  reader = ra_reader_of(self->bytes);
  self->rule = wrapped && rule_of(&reader) != AMBR ? SINGLE : rule_of(&reader);
  if (self->rule != SINGLE)
    return read_table(self, reader, error) ? g_steal_pointer(&self) : NULL;
  if (!wrapped && RA_SEES(&reader, "AMTX"))
    return ra_fail_null(error, UNSUPPORTED, "AMTX, a fan remake's container, is not supported");
  if (!wrapped && !ra_lob_starts(&reader))
    return ra_fail_null(error, WRONG_TYPE,
                        "not a Thalion container: no LOB, JH, AMBR, AMPC, AMNC or AMNP signature at offset 0");
  g_array_append_vals(self->entries, &(Stored){0, reader.size}, 1);
  return g_steal_pointer(&self);
}

void ra_amber_container_free(RaAmberContainer *self) {
  g_bytes_unref(self->bytes);
  g_array_unref(self->entries);
  g_free(self);
}

guint ra_amber_container_count(const RaAmberContainer *self) {
  return self->entries->len;
}

static GBytes *read_entry(RaAmberContainer *self, guint number, GError **error) {
  const Stored *stored = &g_array_index(self->entries, Stored, number - 1);
  gsize file_size = g_bytes_get_size(self->bytes);
  if (stored->size == 0)
    return g_bytes_new(NULL, 0);
  if (stored->offset + stored->size > file_size)
    return ra_fail_null(error, DAMAGED, "its %zu bytes at offset %" G_GUINT64_FORMAT " pass the end of the file at %zu",
                        stored->size, self->base + stored->offset, self->base + file_size);

  gsize offset = self->base + (gsize)stored->offset;
  g_autoptr(GBytes) bytes = g_bytes_new_from_bytes(self->bytes, (gsize)stored->offset, stored->size);
  RaReader reader = ra_reader_of(bytes);
  if (self->rule == AMNP && !ra_lob_starts(&reader)) {
    if (!RA_SEES(&reader, "\0\0\0\0"))
      return ra_fail_null(error, DAMAGED, "at offset %zu it starts with neither a LOB header nor four zeros", offset);
    return unscramble(self, ra_reader_at(&reader, 4), 0, (guint16)number, error);
  }
  g_autoptr(GBytes) plain = self->rule == AMNC || self->rule == AMNP
                                ? unscramble(self, reader, self->rule == AMNP ? 8 : 0, (guint16)number, error)
                                : g_bytes_ref(bytes);
  if (!plain)
    return NULL;
  reader = ra_reader_of(plain);
  return self->rule != AMBR && ra_lob_starts(&reader) ? ra_lob_unpack(reader, offset, self->source, error)
                                                      : g_steal_pointer(&plain);
}

GBytes *ra_amber_container_entry(RaAmberContainer *self, guint number, GError **error) {
  GBytes *entry = read_entry(self, number, error);
  if (!entry)
    g_prefix_error(error, "entry %u: ", number);
  return entry;
}
