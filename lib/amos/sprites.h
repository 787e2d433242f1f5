/* A sprite or icon bank: planar images with hot spots, and the palette after them. */
#pragma once

#include "amos/colours.h"
#include "core/clip.h"

#define RA_AMOS_MAX_PLANES 8

typedef struct {
  guint width, height, planes; /* the width is 0 for an empty one */
  gint hot_x, hot_y;
  guint mirror; /* as stored */
  gsize offset; /* of the planes */
} RaAmosImage;

typedef struct {
  GBytes *bytes;
  GArray *images; /* of RaAmosImage; image n is at n - 1 */
  RaAmosColours colours;
} RaAmosSprites;

/* Moves a reader from a bank's body to its end. */
void ra_amos_sprites_skip(RaReader *reader);

/* `bank` reads from `bytes`, of which a reference is kept. */
RaAmosSprites *ra_amos_sprites_new(GBytes *bytes, RaReader bank, RaDamage *damage, GError **error);
void ra_amos_sprites_free(RaAmosSprites *sprites);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaAmosSprites, ra_amos_sprites_free)

/* `number` is from 1, with two bits for mirroring. NULL if that image is empty or does not exist. */
const RaAmosImage *ra_amos_image(const RaAmosSprites *sprites, guint16 number);

/* Its box with the hot spot at (x, y), and how it has to be mirrored. */
RaRect ra_amos_image_place(const RaAmosImage *image, guint16 number, gint x, gint y, guint *mirror);

/* Gives its indices to a picture whose sides are whole multiples of the image's. */
gboolean ra_amos_image_load(const RaAmosSprites *sprites, const RaAmosImage *image, RaPicture *picture, GError **error);
