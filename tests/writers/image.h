/* Indexed images for the writers, and enough drawing for the samples. */
#pragma once

#include "bytes.h"

typedef struct {
  gint width, height;
  gint anchor_x, anchor_y; /* a BAM's centre, a sprite's hot spot, an HG-3's base */
  guint8 pixels[];
} Image;

/* 0xAARRGGBB */
typedef struct {
  guint32 colours[256];
} Colours;

/* An array of Image. Every writer takes the arrays and images that it is given. */
GPtrArray *images_new(void);
GPtrArray *images_of(Image *first, ...) G_GNUC_NULL_TERMINATED;

Image *image_new(gint width, gint height, gint anchor_x, gint anchor_y);

/* Rows of hexadecimal digits between slashes: "01/23". */
Image *image_from_text(const char *rows, gint anchor_x, gint anchor_y);

/* Runs, repeats and noise, to meet every case of a packer. */
Image *image_random(GRand *random, gint width, gint height, gint colours);

/* Takes `image`, and returns the box around what is not index 0 in it, with the anchor at the same place. */
Image *image_trim(Image *image);

void image_dot(Image *image, gint x, gint y, guint index);
void image_ellipse(Image *image, double x, double y, double radius_x, double radius_y, guint index);

/* An ellipse lit from the upper left, in `shades` indices from dark to light. */
void image_ball(Image *image, double x, double y, double radius_x, double radius_y, guint first, guint shades);
void image_triangle(Image *image, const double corners[6], guint index);

/* Index i is (i, 2i, 3i), modulo 256, and opaque. */
Colours colours_plain(void);
void colours_ramp(Colours *colours, guint first, guint count, guint32 from, guint32 to);

/* The 16 bits of one plane for the pixels from (x, y) on. */
guint image_plane_word(const Image *image, gint x, gint y, gint plane);
