/* A program's scene: the screen, backdrop, bobs and sprites that the pass found, with their AMAL running. */
#pragma once

#include "amos/options.h"
#include "core/clip.h"

/* The clip is not measured or loaded yet. A program without a scene gives an RA_ERROR_NO_PICTURES that says why. */
RaClip *ra_amos_find_scene(RaSource *source, RaReader basic, const RaAmosOptions *options, GError **error);

gboolean ra_amos_prepare_scene(RaClip *clip, const RaAmosOptions *options, RaSource *source, GError **error);
