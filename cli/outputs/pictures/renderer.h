/* Paints a reel's shots. */
#pragma once

#include "outputs/pictures/frames.h"

/* A frame's pixels. */
typedef struct {
  const RaPixel *pixels;
  gsize stride; /* in pixels */
  RaRect drawn; /* the rest is background */
} CliView;

/* A surface to paint shots on, for one thread at a time. */
typedef struct CliEasel CliEasel;

/* NULL if memory ran out. */
CliEasel *cli_easel_new(const CliStreamInfo *reel);
void cli_easel_free(CliEasel *easel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliEasel, cli_easel_free)

/* Valid until the next call. */
CliView cli_easel_paint(CliEasel *easel, const CliFrame *shot);
