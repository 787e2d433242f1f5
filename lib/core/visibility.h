/* What can be seen of a clip. */
#pragma once

#include "core/clip.h"

/* Whether it draws something, and all of that would be lost on black. */
gboolean ra_clip_is_lost_on_black(RaClip *clip);

/* The first frame from `first` on, and before `end`, that has a visible pixel; else `end`. */
guint ra_clip_first_visible_frame(RaClip *clip, guint first, guint end);

/* Of frames from all over the clip, the one that covers the most. First frames are often empty. */
guint ra_clip_representative_frame(RaClip *clip);
