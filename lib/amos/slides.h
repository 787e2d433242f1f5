/* Shows that are pictures in turn. */
#pragma once

#include "amos/container.h"
#include "amos/sprites.h"

/* A bank's images without the empty ones, hot spots aligned. Takes `sprites`. */
RaClip *ra_amos_show_images(RaAmosSprites *sprites, const char *codec, guint max_frames, RaSource *source,
                            GError **error);

/* A file's packed pictures. */
RaClip *ra_amos_show_pictures(const RaAmosBanks *banks, guint max_frames, RaSource *source, GError **error);
