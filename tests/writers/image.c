#include "image.h"

#include <math.h>
#include <string.h>

GPtrArray *images_new(void) {
  return g_ptr_array_new_with_free_func(g_free);
}

GPtrArray *images_of(Image *first, ...) {
  GPtrArray *images = images_new();
  va_list more;
  va_start(more, first);
  for (Image *image = first; image; image = va_arg(more, Image *))
    g_ptr_array_add(images, image);
  va_end(more);
  return images;
}

Image *image_new(gint width, gint height, gint anchor_x, gint anchor_y) {
  Image *image = g_malloc0(sizeof(Image) + (gsize)width * height);
  *image = (Image){width, height, anchor_x, anchor_y};
  return image;
}

Image *image_from_text(const char *rows, gint anchor_x, gint anchor_y) {
  gint width = (gint)strcspn(rows, "/");
  Image *image = image_new(width, ((gint)strlen(rows) + 1) / (width + 1), anchor_x, anchor_y);
  for (guint8 *pixel = image->pixels; *rows; rows++)
    if (*rows != '/')
      *pixel++ = (guint8)g_ascii_xdigit_value(*rows);
  return image;
}

Image *image_random(GRand *random, gint width, gint height, gint colours) {
  Image *image = image_new(width, height, g_rand_int_range(random, -9, 10), g_rand_int_range(random, -9, 10));
  for (gint at = 0; at < width * height;) {
    gint style = g_rand_int_range(random, 0, 4), back = g_rand_int_range(random, 1, 40),
         flat = g_rand_int_range(random, 0, colours);
    gint length = g_rand_int_range(random, 1, g_rand_int_range(random, 0, 8) ? 12 : 400);
    for (; length > 0 && at < width * height; length--, at++) {
      const gint choices[] = {0, flat, g_rand_int_range(random, 0, colours), at >= back ? image->pixels[at - back] : 0};
      image->pixels[at] = (guint8)choices[style];
    }
  }
  return image;
}

Image *image_trim(Image *image) {
  gint left = image->width - 1, top = image->height - 1, right = 0, bottom = 0;
  for (gint i = 0; i < image->width * image->height; i++) {
    if (!image->pixels[i])
      continue;
    left = MIN(left, i % image->width);
    right = MAX(right, i % image->width);
    top = MIN(top, i / image->width);
    bottom = i / image->width;
  }
  Image *part =
      image_new(MAX(right - left + 1, 1), MAX(bottom - top + 1, 1), image->anchor_x - left, image->anchor_y - top);
  for (gint i = 0; i < part->width * part->height; i++)
    part->pixels[i] = image->pixels[(top + i / part->width) * image->width + left + i % part->width];
  g_free(image);
  return part;
}

void image_dot(Image *image, gint x, gint y, guint index) {
  if (x >= 0 && x < image->width && y >= 0 && y < image->height)
    image->pixels[y * image->width + x] = (guint8)index;
}

void image_ellipse(Image *image, double x, double y, double radius_x, double radius_y, guint index) {
  image_ball(image, x, y, radius_x, radius_y, index, 1);
}

void image_ball(Image *image, double x, double y, double radius_x, double radius_y, guint first, guint shades) {
  for (gint row = (gint)floor(y - radius_y); row <= y + radius_y; row++) {
    for (gint column = (gint)floor(x - radius_x); column <= x + radius_x; column++) {
      double u = (column + 0.5 - x) / radius_x, v = (row + 0.5 - y) / radius_y;
      double light = 1 - hypot(u + 0.35, v + 0.45) / 1.6;
      if (u * u + v * v <= 1)
        image_dot(image, column, row, first + (guint)CLAMP(light * shades, 0, shades - 1));
    }
  }
}

void image_triangle(Image *image, const double corners[6], guint index) {
  for (gint i = 0; i < image->width * image->height; i++) {
    gint x = i % image->width, y = i / image->width, left_of = 0;
    for (gsize side = 0; side < 3; side++) {
      const double *a = corners + 2 * side, *b = corners + 2 * ((side + 1) % 3);
      left_of += (b[0] - a[0]) * (y + 0.5 - a[1]) > (b[1] - a[1]) * (x + 0.5 - a[0]);
    }
    if (left_of % 3 == 0)
      image->pixels[i] = (guint8)index;
  }
}

Colours colours_plain(void) {
  Colours colours;
  for (guint i = 0; i < 256; i++)
    colours.colours[i] = 0xFF000000 | i << 16 | (2 * i & 255) << 8 | (3 * i & 255);
  return colours;
}

void colours_ramp(Colours *colours, guint first, guint count, guint32 from, guint32 to) {
  for (guint i = 0; i < count; i++) {
    colours->colours[first + i] = 0;
    for (int shift = 0; shift < 32; shift += 8)
      colours->colours[first + i] |= ((from >> shift & 255) * (count - 1 - i) + (to >> shift & 255) * i) / (count - 1)
                                     << shift;
  }
}

guint image_plane_word(const Image *image, gint x, gint y, gint plane) {
  guint word = 0;
  for (gint i = x; i < x + 16; i++)
    word = word << 1 | (i < image->width ? image->pixels[y * image->width + i] >> plane & 1 : 0);
  return word;
}
