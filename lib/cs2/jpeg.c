#include "config.h"
#include "cs2/codecs.h"

#ifdef HAVE_JPEG
#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

/* Each scan of a progressive JPEG passes over the whole picture; encoders write about ten. */
#define MAX_SCANS 32

typedef struct {
  struct jpeg_decompress_struct jpeg;
  struct jpeg_error_mgr errors;
  struct jpeg_progress_mgr progress;
  jmp_buf escape;
  char message[JMSG_LENGTH_MAX];
} Decoder;

static void on_error(j_common_ptr jpeg) {
  Decoder *decoder = (Decoder *)jpeg;
  jpeg->err->format_message(jpeg, decoder->message);
  longjmp(decoder->escape, 1);
}

/* After most warnings libjpeg makes pixels up, which would be a silently wrong picture. */
static void on_message(j_common_ptr jpeg, int level) {
  if (level < 0 && jpeg->err->msg_code != JWRN_EXTRANEOUS_DATA && jpeg->err->msg_code != JWRN_JFIF_MAJOR)
    on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg) {
  Decoder *decoder = (Decoder *)jpeg;
  if (decoder->jpeg.input_scan_number > MAX_SCANS) {
    g_strlcpy(decoder->message, "too many scans", sizeof decoder->message);
    longjmp(decoder->escape, 1);
  }
}

static gboolean read_pixels(Decoder *decoder, const RaReader *data, RaPicture *picture, GError **error) {
  j_decompress_ptr jpeg = &decoder->jpeg;
  if (setjmp(decoder->escape))
    return ra_fail(error, DAMAGED, "the JPEG is damaged (%s)", decoder->message);
  jpeg_create_decompress(jpeg);
  jpeg->progress = &decoder->progress;
  jpeg_mem_src(jpeg, data->data + data->offset, (guint)ra_reader_left(data));
  jpeg_read_header(jpeg, TRUE);
  if (!ra_codec_check_size("JPEG", jpeg->image_width, jpeg->image_height, picture, error) ||
      !ra_picture_allocate(picture, error))
    return FALSE;
  jpeg->out_color_space = JCS_EXT_RGBA;
  jpeg_start_decompress(jpeg);
  while (jpeg->output_scanline < jpeg->output_height) {
    JSAMPROW row = picture->pixels + (gsize)jpeg->output_scanline * picture->width * sizeof(RaPixel);
    jpeg_read_scanlines(jpeg, &row, 1);
  }
  return TRUE;
}

gboolean ra_jpeg_decode(const RaReader *data, RaPicture *picture, GError **error) {
  Decoder decoder = {.progress.progress_monitor = on_progress};
  decoder.jpeg.err = jpeg_std_error(&decoder.errors);
  decoder.errors.error_exit = on_error;
  decoder.errors.emit_message = on_message;
  gboolean read = read_pixels(&decoder, data, picture, error);
  jpeg_destroy_decompress(&decoder.jpeg);
  return read;
}

#else

gboolean ra_jpeg_decode(const RaReader *data, RaPicture *picture, GError **error) {
  return ra_codec_fail_missing(error, "JPEG", "libjpeg-turbo");
}

#endif
