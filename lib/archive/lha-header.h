/* The header of a member of an LhA archive, of any level. libarchive refuses those that the Amiga writes. */
#pragma once

#include "core/range.h"

typedef struct {
  char method[6]; /* such as "-lh5-" */
  GString *path;  /* with slashes or backslashes; in UTF-8, or else as it is stored */
  gboolean is_folder, is_link;
  guint64 data_offset, packed_size, size;
  guint16 checksum; /* of the unpacked data */
} RaLhaHeader;

/* Whether a header may start here. */
gboolean ra_lha_recognise(const RaReader *head);

/* FALSE at the archive's end, or with an error. The header has to be cleared in any case. */
gboolean ra_lha_header_read(RaLhaHeader *header, const RaVolume *file, guint64 offset, GError **error);
void ra_lha_header_clear(RaLhaHeader *header);

/* The size of a header that ra_lha_header_write() makes. */
#define RA_LHA_PLAIN_HEADER_SIZE 25

/* The plainest header for the same data, which any reader takes. */
void ra_lha_header_write(const RaLhaHeader *header, guint8 out[RA_LHA_PLAIN_HEADER_SIZE]);
