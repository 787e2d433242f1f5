/* Draws frames as RGBA. */
#pragma once

#include "outputs/pictures/frames.h"

/* A frame's pixels. */
typedef struct {
  const RaPixel *pixels;
  gsize stride; /* in pixels */
  RaRect drawn; /* the rest is background */
} CliImage;

/* A surface to draw frames on, for one thread at a time. */
typedef struct CliRenderer CliRenderer;

/* NULL if memory ran out. */
CliRenderer *cli_renderer_new(const CliStreamInfo *info);
void cli_renderer_free(CliRenderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliRenderer, cli_renderer_free)

/* Valid until the next call. */
CliImage cli_renderer_draw(CliRenderer *renderer, const CliFrame *frame);
