/* The picture that strips and palettes change, and the saved states from which a seek decodes it again. */
#pragma once

#include "core/picture.h"
#include "spidyani/blocks.h"

typedef struct RaSpidyScreen RaSpidyScreen;

/* `start` is the cursor at the first block. Without `seekable`, no states are saved. */
RaSpidyScreen *ra_spidy_screen_new(const RaSpidyHeader *header, const RaSpidyCursor *start, gboolean seekable,
                                   GError **error);
void ra_spidy_screen_free(RaSpidyScreen *screen);

/* `after` is the cursor behind the block, whose body must have RA_SPIDY_SLACK bytes to spare. */
void ra_spidy_screen_apply(RaSpidyScreen *screen, const RaSpidyBlock *block, const RaSpidyCursor *after,
                           RaDamage *damage);

/* How many frames have been completed. */
guint64 ra_spidy_screen_frames(const RaSpidyScreen *screen);

/* The last complete frame. Its revision stays the same for as long as the picture does. */
RaSprite ra_spidy_screen_sprite(RaSpidyScreen *screen);

/* Takes the known state from which `frame` is soonest reached, and returns the cursor to go on from. */
RaSpidyCursor ra_spidy_screen_rewind(RaSpidyScreen *screen, guint64 frame);
