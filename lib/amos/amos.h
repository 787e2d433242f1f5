/* AMOS banks: recorded movements and AMAL programs, drawn with the images of a sprite bank. */
#pragma once

#include "amos/container.h"
#include "core/clip.h"

/* At most one of `movement`, `program` and `script` may be chosen. */
typedef struct {
  gint movement;       /* from 1, or RA_ALL */
  gint program;        /* from 0, or RA_ALL */
  const char *script;  /* AMAL text, or NULL */
  const char *sprites; /* the path of a file with a sprite bank, or NULL */
  guint seed;
  guint max_frames;
} RaAmosOptions;

RaClip *ra_amos_open(RaSource *source, const RaAmosOptions *options, GError **error);
