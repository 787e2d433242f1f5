/* Whether a clip can be seen where there is no alpha. */
#pragma once

#include "core/clip.h"

/* Whether it draws something, and all of that would be lost on black. */
gboolean cli_is_lost_on_black(RaClip *clip);
