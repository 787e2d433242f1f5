/* What is asked of an AMOS file. */
#pragma once

#include <glib.h>

#define RA_AMOS_TICKS_PER_SECOND 50

/* In the order in which `auto` tries them. */
typedef enum {
  RA_AMOS_SHOW_AUTO,
  RA_AMOS_SHOW_MOVEMENTS,
  RA_AMOS_SHOW_PROGRAMS,
  RA_AMOS_SHOW_SPRITES,
  RA_AMOS_SHOW_ICONS,
  RA_AMOS_SHOW_SCENE,
  RA_AMOS_SHOW_PICTURES,
  RA_AMOS_SHOWS
} RaAmosShow;

/* At most one of `movement`, `program` and `script` may be chosen; `show` counts only if none is. */
typedef struct {
  gint movement;       /* from 1, or RA_ALL */
  gint program;        /* from 0, or RA_ALL */
  const char *script;  /* AMAL text, or NULL */
  const char *sprites; /* the path of a file with a sprite bank, or NULL */
  guint seed;
  guint max_frames;
  RaAmosShow show;
} RaAmosOptions;
