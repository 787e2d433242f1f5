/* A sprite or icon bank: planar images with hot spots, and the palette after them. */
#pragma once

#include "core/clip.h"

typedef struct RaAmosSprites RaAmosSprites;

/* Moves a reader from a bank's body to its end. */
void ra_amos_sprites_skip(RaReader *reader);

/* Declares the images as pictures of `clip`. `bank` reads from `bytes`, of which a reference is kept. */
RaAmosSprites *ra_amos_sprites_new(RaClip *clip, GBytes *bytes, RaReader bank, RaDamage *damage, GError **error);
void ra_amos_sprites_free(RaAmosSprites *sprites);

guint ra_amos_sprites_count(const RaAmosSprites *sprites);

/* Image `image` (its number from 1, and two bits for mirroring) with its hot spot at (x, y). */
RaSprite ra_amos_sprites_place(const RaAmosSprites *sprites, guint16 image, gint x, gint y);

gboolean ra_amos_sprites_load(const RaAmosSprites *sprites, RaPicture *picture, GError **error);
