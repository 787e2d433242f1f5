/* The banks that a program has at hand: its own, and those that Load puts in their place. */
#pragma once

#include "amos/bank.h"
#include "amos/container.h"
#include "amos/pacpic.h"
#include "amos/sprites.h"

typedef struct RaAmosStore RaAmosStore;

/* Borrows `source`. Takes `named`, which may be NULL, and else stands for the sprite bank throughout. */
RaAmosStore *ra_amos_store_new(RaSource *source, RaAmosSprites *named);
void ra_amos_store_free(RaAmosStore *store);

/* `number` is that of a picture that is alone in its file, or NULL. A file that cannot be used changes nothing. */
void ra_amos_store_load(RaAmosStore *store, GBytes *name, const gint32 *number);

/* The first name that a Load did not find, for people; or NULL. */
const char *ra_amos_store_missing(const RaAmosStore *store);

const RaAmalBank *ra_amos_store_amal(const RaAmosStore *store);

/* Both are NULL if there is no sprite bank. The second notes its damage, and is the last that is asked of the sprites.
 */
const RaAmosSprites *ra_amos_store_sprites(const RaAmosStore *store);
RaAmosSprites *ra_amos_store_take_sprites(RaAmosStore *store);

/* The picture of that number, or without a number the first that was met. FALSE if there is none that can be read. */
gboolean ra_amos_store_picture(RaAmosStore *store, const gint32 *number, RaPacPic *pic);
