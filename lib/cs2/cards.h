/* What stands in for a script's images when there are none: a card that shows the id. */
#pragma once

#include "core/clip.h"

#define RA_CARD_COLOURS 6
#define RA_CARD_GLYPHS 11 /* the digits and a minus */

/* A card is put together from a few pictures, so that any number of ids costs no memory. They belong to the clip. */
typedef struct {
  RaPicture *backs[RA_CARD_COLOURS];
  RaPicture *glyphs[RA_CARD_GLYPHS];
} RaCards;

void ra_cards_init(RaCards *cards, RaClip *clip);
void ra_cards_place(const RaCards *cards, const RaObject *object, GArray *scene);
