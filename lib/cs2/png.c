#include "config.h"
#include "cs2/codecs.h"

gboolean ra_png_read_size(RaReader file, guint *width, guint *height, GError **error) {
  gboolean is_png = RA_SEES(&file, "\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
  ra_skip(&file, 16);
  *width = ra_read_be32(&file);
  *height = ra_read_be32(&file);
  return (is_png && !file.failed && *width && *height) || ra_fail(error, DAMAGED, "no PNG header at offset 0");
}

#ifdef HAVE_PNG
#include <png.h>

typedef struct {
  RaReader data;
  GError **error;
} Input;

static void read_data(png_structp png, png_bytep out, size_t length) {
  const guint8 *bytes = ra_read_bytes(&((Input *)png_get_io_ptr(png))->data, length);
  if (!bytes)
    png_error(png, "cut off");
  memcpy(out, bytes, length);
}

static void on_error(png_structp png, png_const_charp message) {
  const Input *input = png_get_error_ptr(png);
  ra_set_error(input->error, DAMAGED, "the PNG is damaged before offset %zu (%s)", input->data.offset, message);
  png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message) {}

/* libpng's simple interface would apply gamma; the values are wanted as stored. */
static gboolean read_pixels(png_structp png, png_infop info, RaPicture *picture, GError **error) {
  if (setjmp(png_jmpbuf(png)))
    return FALSE;
  png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* text and profiles can be bombs */
  png_read_info(png, info);
  if (!ra_codec_check_size("PNG", png_get_image_width(png, info), png_get_image_height(png, info), picture, error) ||
      !ra_picture_allocate(picture, error))
    return FALSE;
  png_set_expand(png);
  png_set_scale_16(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
  int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  for (int pass = 0; pass < passes; pass++)
    for (gsize y = 0; y < picture->height; y++)
      png_read_row(png, picture->pixels + y * picture->width * sizeof(RaPixel), NULL);
  return TRUE;
}

gboolean ra_png_decode(const RaReader *data, RaPicture *picture, GError **error) {
  Input input = {*data, error};
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &input, on_error, ignore_warning);
  png_infop info = png_create_info_struct(png);
  png_set_read_fn(png, &input, read_data);
  gboolean read = info ? read_pixels(png, info, picture, error) : ra_fail(error, LIMIT, "out of memory");
  png_destroy_read_struct(&png, &info, NULL);
  return read;
}

#else

gboolean ra_png_decode(const RaReader *data, RaPicture *picture, GError **error) {
  return ra_codec_fail_missing(error, "PNG", "libpng");
}

#endif
