/* Which frames stand for an input. */
#pragma once

#include "media/media.h"

/* For a thumbnail. */
guint64 ra_media_representative_frame(RaMedia *media);

/* For a preview: a few seconds of the first chapter that is visible and moves. */
void ra_media_choose_preview(RaMedia *media, guint64 *first, guint64 *count);

/* Takes `media`, and returns its format's `best_show`, unless it lacks that or the user chose another. */
RaMedia *ra_media_prefer_best_show(RaMedia *media);
