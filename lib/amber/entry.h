/* What one entry of a container shows: frames, and actions, which are numbered sequences of them. */
#pragma once

#include "core/picture.h"
#include "core/reader.h"
#include "paint/planes.h"

typedef enum { RA_AMBER_NO_SKY, RA_AMBER_NIGHT, RA_AMBER_DAY } RaAmberSky;

typedef struct {
  guint width, height;
  RaPlaneLayout layout;
  gsize offset; /* of its pixels */
  gint x, y;
  RaAmberSky sky; /* the gradient that shows through one of its colours */
} RaAmberPixmap;

typedef struct {
  RaAmberPixmap body, patch; /* the patch is drawn over the body; mostly it has no size */
} RaAmberFrame;

typedef struct {
  guint number;       /* from 1 */
  guint first, count; /* in the entry's `steps` */
  const char *title;  /* or NULL */
} RaAmberAction;

typedef struct {
  GBytes *pixels; /* what the offsets are in */
  GArray *frames, *actions;
  GArray *steps; /* of guint: the actions' frames */
  char *name;    /* or NULL */
  RaPalette palette;
} RaAmberEntry;

/* It keeps a reference to `pixels`. */
RaAmberEntry *ra_amber_entry_new(GBytes *pixels);
void ra_amber_entry_free(RaAmberEntry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaAmberEntry, ra_amber_entry_free)

/* `run` is as for ra_planes_in_runs(). */
RaAmberPixmap ra_amber_read_pixels(RaReader *reader, guint width, guint height, guint planes, guint run);

/* Centred, with its bottom edge at 0. */
RaAmberPixmap ra_amber_standing(RaAmberPixmap pixmap);

void ra_amber_add_frame(RaAmberEntry *entry, RaAmberPixmap body);

/* Adds frames to the action that is being made, but not those that the entry lacks. */
void ra_amber_add_steps(RaAmberEntry *entry, guint first, guint count);

/* Makes an action of the steps since the last, and returns it; NULL if there are none. Back and forth, 0 1 2 3 becomes
 * 0 1 2 3 2 1. A `number` of 0 is the next one. */
RaAmberAction *ra_amber_end_action(RaAmberEntry *entry, guint number, gboolean back_and_forth);

/* A map tile is an action if it has several frames. `first` counts from 1. */
void ra_amber_add_tile(RaAmberEntry *entry, guint32 flags, guint first, guint count);
