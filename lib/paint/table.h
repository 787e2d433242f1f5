/* What the look-up loops work on. */
#pragma once

#include "core/picture.h"

/* A palette made ready for them. Its colours are RGBA, or for I420 the bytes Y, U, V and 0. */
typedef struct {
  RaPalette palette;
  guint8 channels[4][256];
  guint64 *pairs; /* two pixels for every two indices */
  gboolean has_pairs;
  guint64 pixels_done; /* with this palette */
} RaTable;

/* A rectangle of indices. */
typedef struct {
  const guint8 *first;
  gssize stride;
  gsize width, height;
} RaIndices;
