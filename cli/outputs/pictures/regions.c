#include "outputs/pictures/regions.h"

RaRect cli_changed_region(const CliImage *before, const CliImage *now) {
  RaRect area = ra_rect_union(before->drawn, now->drawn), region = {0};
  for (gint64 y = area.top; y < area.bottom; y++) {
    const RaPixel *old = cli_image_at(before, 0, y), *new = cli_image_at(now, 0, y);
    if (memcmp(old + area.left, new + area.left, (gsize)ra_rect_width(area) * sizeof(RaPixel)) == 0)
      continue;
    gint64 left = area.left, right = area.right;
    while (old[left] == new[left])
      left++;
    while (old[right - 1] == new[right - 1])
      right--;
    region = ra_rect_union(region, (RaRect){left, y, right, y + 1});
  }
  return region;
}

RaRect cli_visible_region(const CliImage *image, RaRect area, guint alpha) {
  RaRect region = {0};
  for (gint64 y = area.top; y < area.bottom; y++) {
    const RaPixel *row = cli_image_at(image, 0, y);
    gint64 left = area.left, right = area.right;
    while (left < right && ra_alpha(row[left]) < alpha)
      left++;
    while (left < right && ra_alpha(row[right - 1]) < alpha)
      right--;
    region = ra_rect_union(region, (RaRect){left, y, right, y + 1});
  }
  return ra_rect_is_empty(region) ? ra_rect(0, 0, 1, 1) : region;
}

RaPixel *cli_copy_region(const CliImage *image, RaRect region) {
  gsize width = (gsize)ra_rect_width(region);
  RaPixel *pixels = g_new(RaPixel, width * ra_rect_height(region));
  for (gint64 y = region.top; y < region.bottom; y++)
    memcpy(pixels + (y - region.top) * width, cli_image_at(image, region.left, y), width * sizeof(RaPixel));
  return pixels;
}
