/* What can be seen of a clip. */
#pragma once

#include "core/clip.h"

/* Whether it draws something, and all of that would be lost on black. */
gboolean cli_is_lost_on_black(RaClip *clip);

/* The first frame from `first` on, and before `end`, that has a visible pixel; else `end`. */
guint cli_first_visible_frame(RaClip *clip, guint first, guint end);

/* Of frames from all over the clip, the one that covers the most. First frames are often empty. */
guint cli_representative_frame(RaClip *clip);
