/* A thumbnail: one frame, enlarged by a whole number or reduced by averaging. */
#include "outputs/pictures/png.h"
#include "outputs/pictures/writers.h"

#define LONGEST_AVERAGED_SIDE 2048

/* Weighted by alpha, so that clear pixels do not darken an edge. */
static RaPixel mean_of(const CliImage *image, RaRect area) {
  guint64 red = 0, green = 0, blue = 0, alpha = 0;
  for (gint64 y = area.top; y < area.bottom; y++) {
    for (const RaPixel *pixel = cli_image_at(image, area.left, y); pixel < cli_image_at(image, area.right, y);
         pixel++) {
      red += ra_red(*pixel) * ra_alpha(*pixel);
      green += ra_green(*pixel) * ra_alpha(*pixel);
      blue += ra_blue(*pixel) * ra_alpha(*pixel);
      alpha += ra_alpha(*pixel);
    }
  }
  return alpha ? ra_rgba((guint)(red / alpha), (guint)(green / alpha), (guint)(blue / alpha),
                         (guint)(alpha / (guint64)(ra_rect_width(area) * ra_rect_height(area))))
               : 0;
}

static GBytes *encode(const CliImage *image, const CliStreamInfo *info, gint64 size) {
  gint64 width = info->width, height = info->height;
  gint64 longest = MAX(MAX(width, height), size), across = MAX(width * size / longest, 1),
         down = MAX(height * size / longest, 1);
  g_autofree RaPixel *pixels = g_try_new(RaPixel, across * down);
  for (gint64 y = 0; pixels && y < down; y++)
    for (gint64 x = 0; x < across; x++)
      pixels[y * across + x] = mean_of(
          image, (RaRect){x * width / across, y * height / down, (x + 1) * width / across, (y + 1) * height / down});
  CliAnchor anchor = {cli_anchor_of(info).x * across / width, cli_anchor_of(info).y * down / height};
  return pixels ? cli_png_make(&(CliImage){pixels, (gsize)across}, ra_rect(0, 0, across, down), TRUE, anchor) : NULL;
}

static gboolean write_thumbnail(const CliOutput *output, GError **error) {
  RaMedia *media = output->media;
  CliSelection selection = output->selection;
  RaRect canvas = ra_media_canvas(media);
  if (!ra_options_given(&media->options, &ra_scale_option) && !media->is_streamed)
    media->scale = (guint)MAX(selection.longest_side / MAX(ra_rect_width(canvas), ra_rect_height(canvas)), 1);
  selection.longest_side = MAX(selection.longest_side, LONGEST_AVERAGED_SIDE);
  g_autoptr(CliFrameReader) reader = cli_frame_reader_new(media, selection);
  g_autoptr(CliFrame) frame = cli_frame_reader_next(reader, &(guint64){0}, error);
  if (!frame)
    return FALSE;
  const CliStreamInfo *info = cli_frame_reader_info(reader);
  g_autoptr(CliRenderer) renderer = cli_renderer_new(info);
  CliImage image = renderer ? cli_renderer_draw(renderer, frame) : (CliImage){0};
  g_autoptr(GBytes) png = renderer ? encode(&image, info, output->selection.longest_side) : NULL;
  return png ? cli_write_into(output->path, png, error) : ra_fail(error, LIMIT, "out of memory");
}

const CliWriter cli_thumbnail_writer = {.write = write_thumbnail};
