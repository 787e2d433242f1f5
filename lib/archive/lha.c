#include "archive/lha.h"

#include "archive/lha-header.h"
#include "archive/libarchive.h"
#include "config.h"
#include "core/text.h"

#ifdef HAVE_LHASA
#include <lha_decoder.h>
#endif

typedef struct {
  RaUnpacker unpacker;
  RaVolume file;
  RaLhaHeader header;
  RaUnpacker *member; /* of its data, once that is read */
} Lha;

static gboolean fail_on_method(const RaLhaHeader *header, const char *reason, GError **error) {
  g_autofree char *shown = ra_text_printable(header->method);
  return ra_fail(error, UNSUPPORTED, "it is packed by the method %s, which %s: unpack it first", shown, reason);
}

/* Both kinds of member take `data`. */
static RaUnpacker *new_usual_member(const RaLhaHeader *header, RaStream *data, GError **error) {
  guint8 plain_header[RA_LHA_PLAIN_HEADER_SIZE];
  ra_lha_header_write(header, plain_header);
  RaStream *archive = ra_stream_joined(ra_stream_of_bytes(plain_header, sizeof plain_header), data);
  archive = ra_stream_joined(archive, ra_stream_of_bytes(&(guint8){0}, 1)); /* libarchive looks ahead for the end */
  g_autoptr(RaUnpacker) member = ra_libarchive_unpacker_new(archive, RA_LHA, error);
  RaPackedEntry entry;
  if (member && member->next(member, &entry, error))
    return g_steal_pointer(&member);
  if (error && !*error)
    ra_set_error(error, DAMAGED, "it cannot be unpacked");
  return NULL;
}

#ifdef HAVE_LHASA
typedef struct {
  RaUnpacker unpacker;
  const RaLhaHeader *header;
  RaStream *data;
  GError *problem; /* in reading that */
  LHADecoder *decoder;
  gsize buffered, taken; /* liblhasa asks for a few bytes at a time */
  guint8 buffer[4096];
} OldMember;

static size_t read_packed(void *out, size_t length, void *data) {
  OldMember *self = data;
  size_t filled = 0;
  while (filled < length && !self->problem) {
    if (self->taken == self->buffered) {
      gssize got = self->data->read(self->data, self->buffer, sizeof self->buffer, &self->problem);
      if (got <= 0)
        break;
      self->buffered = (gsize)got;
      self->taken = 0;
    }
    ((guint8 *)out)[filled++] = self->buffer[self->taken++];
  }
  return filled;
}

static gssize read_old_member(RaUnpacker *unpacker, guint8 *out, gsize length, GError **error) {
  OldMember *self = (OldMember *)unpacker;
  size_t got = lha_decoder_read(self->decoder, out, length);
  if (self->problem) {
    g_propagate_error(error, g_error_copy(self->problem));
    return -1;
  }
  if (got == 0 && lha_decoder_get_crc(self->decoder) != self->header->checksum) {
    ra_set_error(error, DAMAGED, "it cannot be unpacked: its checksum is wrong");
    return -1;
  }
  return (gssize)got;
}

static void free_old_member(RaUnpacker *unpacker) {
  OldMember *self = (OldMember *)unpacker;
  g_clear_pointer(&self->decoder, lha_decoder_free);
  g_clear_error(&self->problem);
  ra_stream_free(self->data);
  g_free(self);
}

static RaUnpacker *new_old_member(RaLhaHeader *header, RaStream *data, GError **error) {
  OldMember *self = g_new0(OldMember, 1);
  self->unpacker = (RaUnpacker){.read = read_old_member, .free = free_old_member};
  self->header = header;
  self->data = data;
  if (lha_decoder_for_name(header->method))
    self->decoder = lha_decoder_new(lha_decoder_for_name(header->method), read_packed, self, (size_t)header->size);
  if (self->decoder)
    return &self->unpacker;
  free_old_member(&self->unpacker);
  fail_on_method(header, "is not supported", error);
  return NULL;
}
#else
static RaUnpacker *new_old_member(RaLhaHeader *header, RaStream *data, GError **error) {
  ra_stream_free(data);
  fail_on_method(header, "needs liblhasa, and this build was made without it", error);
  return NULL;
}
#endif

static RaUnpacker *new_member(Lha *self, GError **error) {
  static const char *const usual_methods[] = {"-lh0-", "-lh5-", "-lh6-", "-lh7-", "-lz4-", NULL};
  if (self->header.packed_size > self->file.range.size - self->header.data_offset)
    return ra_fail_null(error, DAMAGED, "it is cut off");
  RaRange range = ra_range_part(&self->file.range, self->header.data_offset, self->header.packed_size);
  RaStream *data = ra_stream_of_range(&range, error);
  if (!data)
    return NULL;
  if (g_strv_contains(usual_methods, self->header.method))
    return new_usual_member(&self->header, data, error);
  return new_old_member(&self->header, data, error);
}

static gssize read_entry(RaUnpacker *unpacker, guint8 *out, gsize length, GError **error) {
  Lha *self = (Lha *)unpacker;
  if (self->header.size == 0)
    return 0;
  if (!self->member)
    self->member = new_member(self, error);
  return self->member ? self->member->read(self->member, out, length, error) : -1;
}

static gboolean next_entry(RaUnpacker *unpacker, RaPackedEntry *entry, GError **error) {
  Lha *self = (Lha *)unpacker;
  g_clear_pointer(&self->member, ra_unpacker_free);
  guint64 offset = self->header.data_offset + self->header.packed_size;
  ra_lha_header_clear(&self->header);
  if (!ra_lha_header_read(&self->header, &self->file, offset, error))
    return FALSE;
  *entry = (RaPackedEntry){.path = self->header.path->str,
                           .is_folder = self->header.is_folder,
                           .is_file = !self->header.is_folder && !self->header.is_link,
                           .size = (gint64)self->header.size};
  return TRUE;
}

static void free_lha(RaUnpacker *unpacker) {
  Lha *self = (Lha *)unpacker;
  g_clear_pointer(&self->member, ra_unpacker_free);
  ra_lha_header_clear(&self->header);
  ra_volume_close(&self->file);
  g_free(self);
}

RaUnpacker *ra_lha_unpacker_new(const RaRange *file, GError **error) {
  Lha *self = g_new0(Lha, 1);
  self->unpacker = (RaUnpacker){.next = next_entry, .read = read_entry, .free = free_lha};
  if (ra_volume_open(&self->file, file, error))
    return &self->unpacker;
  free_lha(&self->unpacker);
  return NULL;
}
