/* A sprite bank's images as the pictures of a clip. A picture is declared when it is first placed. */
#pragma once

#include "amos/sprites.h"

/* How an image is drawn. */
typedef struct {
  gint hardware;      /* the number of a hardware sprite, which has colours of its own; -1 for a bob */
  guint across, down; /* how often each pixel is shown */
} RaAmosRole;

#define RA_AMOS_BOB ((RaAmosRole){-1, 1, 1})

typedef struct RaAmosCast RaAmosCast;

/* Takes `sprites`. */
RaAmosCast *ra_amos_cast_new(RaAmosSprites *sprites);
void ra_amos_cast_free(RaAmosCast *cast);

/* The sprites of a file that the user named; with `or_icons`, else its icons. */
RaAmosSprites *ra_amos_sprites_named(const char *path, gboolean or_icons, RaSource *source, GError **error);

/* Image `number` with its hot spot at (x, y), which are counted before enlarging. Within one clip, `across` and `down`
 * must be the same for all bobs, and for all hardware sprites. */
RaSprite ra_amos_cast_place(RaAmosCast *cast, RaClip *clip, RaAmosRole role, guint16 number, gint x, gint y);

gboolean ra_amos_cast_load(const RaAmosCast *cast, RaPicture *picture, RaSource *source, GError **error);
