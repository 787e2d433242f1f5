/* BAM, the Infinity Engine's sprites: V1, its zlib wrapper BAMC, and V2, whose pixels are in PVRZ pages beside it. */
#pragma once

#include "core/clip.h"
#include "core/probe.h"

/* The game draws some sprites in ways that the file does not record. */
typedef enum {
  RA_BAM_LOOK_PLAIN,
  RA_BAM_LOOK_CREATURE, /* index 1 is a half-transparent black shadow */
  RA_BAM_LOOK_EFFECT,   /* painted on black: brightness becomes alpha */
} RaBamLook;

typedef struct {
  gint cycle; /* from 0, or RA_ALL */
  RaBamLook look;
} RaBamOptions;

RaMatch ra_bam_probe(const RaProbe *probe);
RaClip *ra_bam_open(RaSource *source, const RaBamOptions *options, GError **error);
