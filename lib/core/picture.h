/* Pixels, pictures, and sprites: pictures that stand somewhere. */
#pragma once

#include "core/error.h"
#include "core/rect.h"

/* The bytes red, green, blue and straight alpha, in that order. It may stand at any address in a video buffer. */
typedef guint32 __attribute__((aligned(1), may_alias)) RaPixel;

static inline RaPixel ra_rgba(guint red, guint green, guint blue, guint alpha) {
  return GUINT32_TO_LE(red | green << 8 | blue << 16 | alpha << 24);
}

static inline guint ra_red(RaPixel pixel) {
  return GUINT32_FROM_LE(pixel) & 255;
}

static inline guint ra_green(RaPixel pixel) {
  return GUINT32_FROM_LE(pixel) >> 8 & 255;
}

static inline guint ra_blue(RaPixel pixel) {
  return GUINT32_FROM_LE(pixel) >> 16 & 255;
}

static inline guint ra_alpha(RaPixel pixel) {
  return GUINT32_FROM_LE(pixel) >> 24;
}

/* The brightest component. */
static inline guint ra_brightness(RaPixel pixel) {
  return MAX(ra_red(pixel), MAX(ra_green(pixel), ra_blue(pixel)));
}

static inline RaPixel ra_with_alpha(RaPixel pixel, guint alpha) {
  return GUINT32_TO_LE((GUINT32_FROM_LE(pixel) & 0xFFFFFF) | alpha << 24);
}

static inline RaPixel ra_from_argb(guint32 argb) {
  return ra_rgba(argb >> 16 & 255, argb >> 8 & 255, argb & 255, argb >> 24);
}

typedef struct {
  RaPixel colours[256];
} RaPalette;

typedef enum { RA_PICTURE_UNUSED, RA_PICTURE_WANTED, RA_PICTURE_READY, RA_PICTURE_DAMAGED } RaPictureState;

typedef struct {
  guint width, height;
  const RaPalette *palette; /* borrowed; NULL if the pixels are RaPixels rather than indices */
  guint8 *pixels;           /* owned; rows from the top, without padding */
  RaPictureState state;
  guint number; /* these three are the format's own, for finding the pixels when they are wanted */
  gsize offset;
  gpointer owner;
} RaPicture;

static inline guint64 ra_picture_bytes(const RaPicture *picture) {
  return (guint64)picture->width * picture->height * (picture->palette ? 1 : sizeof(RaPixel));
}

/* Gives the picture zeroed pixels. */
gboolean ra_picture_allocate(RaPicture *picture, GError **error);

typedef enum { RA_MIRROR_X = 1, RA_MIRROR_Y = 2 } RaMirror;

typedef struct {
  RaPicture *picture;
  gint64 x, y; /* of the top left corner */
  guint mirror;
  guint opacity;  /* 0 to 255 */
  guint revision; /* tells apart the states of a picture that is drawn into while playing */
} RaSprite;

static inline RaSprite ra_sprite(RaPicture *picture, gint64 x, gint64 y) {
  return (RaSprite){.picture = picture, .x = x, .y = y, .opacity = 255};
}

static inline RaRect ra_sprite_rect(const RaSprite *sprite) {
  return ra_rect(sprite->x, sprite->y, sprite->picture->width, sprite->picture->height);
}

/* A scene is an array of RaSprite, from back to front. */
GArray *ra_scene_new(void);

/* Leaves out a sprite that would draw nothing. */
void ra_scene_add(GArray *scene, RaSprite sprite);
gboolean ra_scene_equal(const GArray *a, const GArray *b);
RaRect ra_scene_rect(const GArray *scene);
