/* What a video needs in order to be seen in a player. */
#pragma once

#include "media/media.h"

/* Enlarges a small sprite, gives black line art a light background, and has a very short video last a second; each
 * unless the user's options say otherwise. */
void cli_suit_players(RaMedia *media);

/* Only the first of these. */
void cli_enlarge(RaMedia *media);
