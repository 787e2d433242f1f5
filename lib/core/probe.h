/* Recognising a format by content, from a file of which only parts may be at hand. */
#pragma once

#include "core/reader.h"

typedef enum {
  RA_MATCH_NO,
  RA_MATCH_SIGNATURE, /* the first bytes and nothing else: not claimed, but the format can say what is wrong */
  RA_MATCH_POSSIBLE,
  RA_MATCH_LIKELY,
  RA_MATCH_CERTAIN,
} RaMatch;

typedef struct {
  /* Returns NULL if that range is not at hand. The bytes stay valid until the probe returns. */
  const guint8 *(*peek)(gpointer data, guint64 offset, gsize length);
  gpointer data;
  guint64 size; /* of the whole file; 0 if unknown */
} RaProbe;

typedef RaMatch (*RaProbeFunc)(const RaProbe *probe);

/* A probe of a file that is all in memory. It borrows `file`. */
RaProbe ra_probe_of(RaReader *file);

/* A reader of exactly that range, failed if the range is not at hand. */
RaReader ra_probe_read(const RaProbe *probe, guint64 offset, gsize length);
