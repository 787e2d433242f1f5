#include "bam/look.h"

void ra_bam_make_glow(RaPixel *pixels, gsize count) {
  for (gsize i = 0; i < count; i++) {
    guint red = ra_red(pixels[i]), green = ra_green(pixels[i]), blue = ra_blue(pixels[i]);
    guint brightness = ra_brightness(pixels[i]), half = brightness / 2;
    pixels[i] = brightness == 0
                    ? 0
                    : ra_rgba((red * 255 + half) / brightness, (green * 255 + half) / brightness,
                              (blue * 255 + half) / brightness, (ra_alpha(pixels[i]) * brightness + 127) / 255);
  }
}
