#include "archive/gzip.h"

#include "archive/archive.h"
#include "core/zstream.h"

#define BUFFER_SIZE 32768
#define MAX_LAYERS 25
#define WITH_GZIP_HEADER 16 /* added to zlib's window bits */
#define CORRUPT "its gzip data is damaged or has a wrong checksum, so none of it can be trusted"

typedef struct {
  RaStream stream;
  RaStream *packed;
  z_stream inflater;
  gboolean has_ended;
  guint64 allowance; /* a layer within this one could take any time to give nothing */
  guint8 buffer[BUFFER_SIZE];
} Gzip;

typedef struct {
  RaUnpacker unpacker;
  RaStream *stream;
  gboolean has_started;
} OneFile;

gboolean ra_gzip_is_corrupt(const GError *error) {
  return ra_error_is(error, DAMAGED) && g_str_equal(error->message, CORRUPT);
}

/* Keeps what the inflater has not taken yet. */
static gboolean refill(Gzip *self, GError **error) {
  gsize kept = self->inflater.avail_in;
  if (kept > 0)
    memmove(self->buffer, self->inflater.next_in, kept);
  gssize got = ra_stream_read_fully(self->packed, self->buffer + kept, sizeof self->buffer - kept, error);
  self->inflater.next_in = self->buffer;
  self->inflater.avail_in = (uInt)(kept + (gsize)MAX(got, 0));
  return got >= 0;
}

/* A file may be several gzips in a row. Anything else after one is padding. */
static gboolean start_next_member(Gzip *self, GError **error) {
  if (self->inflater.avail_in < strlen(RA_GZIP_SIGNATURE) && !refill(self, error))
    return FALSE;
  RaReader rest = ra_reader(self->inflater.next_in, self->inflater.avail_in);
  self->has_ended = !RA_SEES(&rest, RA_GZIP_SIGNATURE);
  inflateReset(&self->inflater);
  /* An outer layer has yet to compare its own checksum. */
  while (self->has_ended && !self->packed->seek && self->inflater.avail_in > 0) {
    self->inflater.avail_in = 0;
    if (!refill(self, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean inflate_some(Gzip *self, guint8 *out, gsize length, gsize *made, GError **error) {
  if (self->inflater.avail_in == 0 && !refill(self, error))
    return FALSE;
  int status = ra_zstream_inflate(&self->inflater, out, length, Z_NO_FLUSH);
  *made = length - self->inflater.avail_out;
  if (status == Z_BUF_ERROR)
    return ra_fail(error, DAMAGED, "its gzip data is cut off");
  if (status == Z_MEM_ERROR)
    return ra_fail(error, LIMIT, "out of memory");
  if (status != Z_OK && status != Z_STREAM_END)
    return ra_fail(error, DAMAGED, CORRUPT);
  if (*made > self->allowance)
    return ra_fail(error, LIMIT, "it is over the limits on unpacked size");
  self->allowance -= *made;
  return status == Z_OK || start_next_member(self, error);
}

static gssize read_gzip(RaStream *stream, guint8 *out, gsize length, GError **error) {
  Gzip *self = (Gzip *)stream;
  gsize made = 0;
  while (made == 0 && length > 0 && !self->has_ended)
    if (!inflate_some(self, out, length, &made, error))
      return -1;
  return (gssize)made;
}

static void free_gzip(RaStream *stream) {
  Gzip *self = (Gzip *)stream;
  inflateEnd(&self->inflater);
  ra_stream_free(self->packed);
  g_free(self);
}

/* Takes `packed`. */
static RaStream *new_layer(RaStream *packed, guint64 allowance, GError **error) {
  Gzip *self = g_new0(Gzip, 1);
  self->stream = (RaStream){.read = read_gzip, .free = free_gzip};
  self->packed = packed;
  self->allowance = allowance;
  if (ra_zstream_start(&self->inflater, WITH_GZIP_HEADER + MAX_WBITS) == Z_OK)
    return &self->stream;
  free_gzip(&self->stream);
  return ra_fail_null(error, LIMIT, "out of memory");
}

RaStream *ra_gzip_stream_new(const RaRange *file, GError **error) {
  /* Twice the limit on members, for a tar's headers. */
  guint64 allowance = 2 * (RA_ARCHIVE_ALLOWANCE + RA_ARCHIVE_RATIO * file->size);
  g_autoptr(RaStream) stream = ra_stream_of_range(file, error);
  if (!stream)
    return NULL;
  for (guint layer = 0; layer < MAX_LAYERS; layer++) {
    stream = new_layer(stream, allowance, error);
    guint8 start[sizeof RA_GZIP_SIGNATURE - 1];
    gssize size = stream ? ra_stream_read_fully(stream, start, sizeof start, error) : -1;
    if (size < 0)
      return NULL;
    stream = ra_stream_joined(ra_stream_of_bytes(start, (gsize)size), stream);
    RaReader head = ra_reader(start, (gsize)size);
    if (!RA_SEES(&head, RA_GZIP_SIGNATURE))
      return g_steal_pointer(&stream);
  }
  return ra_fail_null(error, LIMIT, "it is packed with gzip more than %d times over, which is the limit", MAX_LAYERS);
}

static gboolean next_entry(RaUnpacker *unpacker, RaPackedEntry *entry, GError **error) {
  OneFile *self = (OneFile *)unpacker;
  if (self->has_started)
    return FALSE;
  self->has_started = TRUE;
  *entry = (RaPackedEntry){.path = "", .is_file = TRUE, .size = -1};
  return TRUE;
}

static gssize read_entry(RaUnpacker *unpacker, guint8 *out, gsize length, GError **error) {
  return ra_stream_read_fully(((OneFile *)unpacker)->stream, out, length, error);
}

static void free_one_file(RaUnpacker *unpacker) {
  ra_stream_free(((OneFile *)unpacker)->stream);
  g_free(unpacker);
}

RaUnpacker *ra_gzip_unpacker_new(const RaRange *file, GError **error) {
  RaStream *stream = ra_gzip_stream_new(file, error);
  if (!stream)
    return NULL;
  OneFile *self = g_new(OneFile, 1);
  *self = (OneFile){.unpacker = {.next = next_entry, .read = read_entry, .free = free_one_file}, .stream = stream};
  return &self->unpacker;
}
