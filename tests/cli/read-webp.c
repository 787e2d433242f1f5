/* Plays an animated WebP with libwebp's own decoder, and writes its frames to standard output as PAM, or as raw
 * RGBA. */
#include <glib.h>
#include <stdio.h>
#include <webp/demux.h>

int main(int argc, char **argv) {
  g_autofree char *file = NULL;
  gsize size;
  gboolean is_raw = argc == 3 && g_str_equal(argv[2], "--raw");
  if ((argc != 2 && !is_raw) || !g_file_get_contents(argv[1], &file, &size, NULL)) {
    g_printerr("usage: read-webp FILE [--raw]\n");
    return 2;
  }
  WebPAnimDecoder *decoder = WebPAnimDecoderNew(&(WebPData){(const guint8 *)file, size}, NULL);
  WebPAnimInfo info;
  g_assert_true(decoder && WebPAnimDecoderGetInfo(decoder, &info));
  while (WebPAnimDecoderHasMoreFrames(decoder)) {
    guint8 *pixels;
    g_assert_true(WebPAnimDecoderGetNext(decoder, &pixels, &(int){0}));
    if (!is_raw)
      printf("P7\nWIDTH %u\nHEIGHT %u\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n", info.canvas_width,
             info.canvas_height);
    g_assert_cmpuint(fwrite(pixels, (gsize)info.canvas_width * 4, info.canvas_height, stdout), ==, info.canvas_height);
  }
  WebPAnimDecoderDelete(decoder);
  return 0;
}
