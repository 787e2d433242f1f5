/* BAM, the Infinity Engine's sprites: V1, its zlib wrapper BAMC, and V2, whose pixels are in PVRZ pages beside it. */
#pragma once

#include "core/clip.h"
#include "core/probe.h"
#include "infinity/bam/look.h"

typedef struct {
  gint cycle; /* from 0, or RA_ALL */
  RaBamLook look;
  const char *colors, *layers; /* as the properties, or NULL */
} RaBamOptions;

RaMatch ra_bam_probe(const RaProbe *probe);
RaClip *ra_bam_open(RaSource *source, const RaBamOptions *options, GError **error);
