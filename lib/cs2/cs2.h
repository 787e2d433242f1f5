/* CatSystem2: ANM scripts drawn with their images, and HG-2 and HG-3 image sets by themselves. */
#pragma once

#include "core/clip.h"
#include "cs2/hg.h"
#include "cs2/script.h"

#define RA_CS2_TICKS_PER_SECOND 60
#define RA_CS2_IMAGES_PER_SECOND 10

typedef struct {
  const char *images; /* the path of an HG-2 or HG-3 file, or NULL to look beside the script */
  guint seed;
  guint max_frames;
} RaCs2Options;

/* Opens any of these. */
RaClip *ra_cs2_open(RaSource *source, const RaCs2Options *options, GError **error);
