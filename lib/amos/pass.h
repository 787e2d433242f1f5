/* The one pass over a program's BASIC that finds out how it sets its stage. It is a convention, not an interpreter:
 * statements are read from top to bottom, every branch is taken, and no jump is followed. */
#pragma once

#include "amos/store.h"

#define RA_AMOS_OBJECTS 64 /* channels, bobs and sprites each */

typedef struct {
  gboolean placed;
  gint16 x, y, image;
} RaAmosPlacement;

typedef struct {
  GBytes *text, *prefix;
  gint object; /* which it drives, or -1 */
} RaAmosChannel;

typedef struct {
  RaAmosPlacement objects[2 * RA_AMOS_OBJECTS]; /* the bobs, and then the sprites */
  RaAmosChannel channels[RA_AMOS_OBJECTS];
  guint width, height, mode;
  gboolean has_backdrop;
  RaPacPic backdrop;             /* it points into the store */
  gint colours[RA_AMOS_COLOURS]; /* as 0RGB; -1 if not set */
} RaAmosSetting;

gboolean ra_amos_pass(RaAmosSetting *setting, RaReader basic, RaAmosStore *store, RaSource *source, GError **error);
void ra_amos_setting_clear(RaAmosSetting *setting);

/* Whether a channel has something to run and an object to drive. */
gboolean ra_amos_channel_is_ready(const RaAmosSetting *setting, guint channel);
