/* Writes RGBA frames as a looping GIF. */
#pragma once

#include "outputs/target.h"

typedef struct CliGif CliGif;

/* Borrows `target`. Fails in a build without cgif. */
CliGif *cli_gif_new(CliTarget *target, gboolean dither, GError **error);
void cli_gif_free(CliGif *gif);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliGif, cli_gif_free)

/* A CliBufferFunc. */
gboolean cli_gif_add(gpointer gif, GstBuffer *buffer, GstPad *pad, GError **error);
gboolean cli_gif_finish(CliGif *gif, GError **error);
