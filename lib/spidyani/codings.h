/* The two layers of a strip's coding. Both copy in fixed, wide steps, so they read and write a little past the ends
 * of what they are given: every buffer needs RA_SPIDY_SLACK more bytes. */
#pragma once

#include <glib.h>

#define RA_SPIDY_SLACK 256
#define RA_SPIDY_RING_SIZE 4096
#define RA_SPIDY_LZSS_SLACK 40960

/* Returns the unpacked size, or some size over `capacity` if it does not fit. RA_SPIDY_RING_SIZE zero bytes must
 * stand before `out`, and there must be RA_SPIDY_LZSS_SLACK bytes of room past its capacity. */
gsize ra_spidy_unpack_lzss(const guint8 *in, gsize size, guint8 *out, gsize capacity);

typedef struct {
  gboolean exact; /* the commands covered the strip, no more and no less */
  gsize kept;     /* how many pixels are the previous frame's */
} RaSpidyRuns;

/* Makes `count` pixels at `out` from the commands and from `previous`, which is another buffer. Pixels that the
 * commands do not reach are kept. */
RaSpidyRuns ra_spidy_unpack_runs(const guint8 *in, gsize size, gboolean rle2, const guint8 *previous, guint8 *out,
                                 gsize count);
