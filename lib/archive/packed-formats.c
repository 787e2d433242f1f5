#include "archive/packed-formats.h"

#include "archive/gzip.h"
#include "archive/lha-header.h"
#include "archive/lha.h"
#include "archive/libarchive.h"

#define TAR_CHECKSUM_OFFSET 148
#define TAR_CHECKSUM_SIZE 8
#define TAR_SIGNATURE_OFFSET 257

/* The checksum is the sum of the header's bytes, with its own counted as spaces, in octal. */
static gboolean has_tar_checksum(const RaReader *head) {
  RaReader reader = *head;
  const guint8 *header = ra_read_bytes(&reader, RA_UNPACKER_HEAD_SIZE);
  if (!header || header[0] == 0)
    return FALSE;
  char field[TAR_CHECKSUM_SIZE + 1] = {0};
  memcpy(field, header + TAR_CHECKSUM_OFFSET, TAR_CHECKSUM_SIZE);
  guint64 stored;
  if (!g_ascii_string_to_unsigned(g_strstrip(field), 8, 1, G_MAXUINT32, &stored, NULL))
    return FALSE;
  guint sum = 0;
  for (gsize i = 0; i < RA_UNPACKER_HEAD_SIZE; i++) {
    gboolean is_in_field = i >= TAR_CHECKSUM_OFFSET && i < TAR_CHECKSUM_OFFSET + TAR_CHECKSUM_SIZE;
    sum += is_in_field ? ' ' : header[i];
  }
  return sum == stored;
}

static gboolean is_tar(const RaReader *head) {
  RaReader signature = ra_reader_at(head, TAR_SIGNATURE_OFFSET);
  return RA_SEES(&signature, "ustar\0") || RA_SEES(&signature, "ustar ") || has_tar_checksum(head);
}

/* A ZIP that was to be split starts with a mark, even if it turned out to need only one part. */
static gboolean is_zip(const RaReader *head) {
  return RA_SEES(head, "PK\3\4") || RA_SEES(head, "PK\7\10PK\3\4") || RA_SEES(head, "PK00PK\3\4");
}

RaPackedFormat ra_packed_format_of(const RaReader *head) {
  if (ra_lha_recognise(head))
    return RA_LHA;
  if (is_zip(head))
    return RA_ZIP;
  if (RA_SEES(head, RA_SEVEN_ZIP_SIGNATURE))
    return RA_SEVEN_ZIP;
  if (RA_SEES(head, RA_GZIP_SIGNATURE))
    return RA_GZIP;
  return is_tar(head) ? RA_TAR : RA_NOT_PACKED;
}

RaUnpacker *ra_unpacker_new(const RaRange *file, RaPackedFormat format, GError **error) {
  if (format == RA_GZIP)
    return ra_gzip_unpacker_new(file, error);
  if (format == RA_LHA)
    return ra_lha_unpacker_new(file, error);
  RaStream *stream = format == RA_TAR_IN_GZIP ? ra_gzip_stream_new(file, error) : ra_stream_of_range(file, error);
  if (!stream)
    return NULL;
  return ra_libarchive_unpacker_new(stream, format == RA_TAR_IN_GZIP ? RA_TAR : format, error);
}
