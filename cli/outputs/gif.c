/* GIF counts in hundredths of a second, and viewers stretch a delay under two to ten. So each frame's start is
 * rounded rather than its length, equal frames become one, and a frame that would be too short gives way to the next.
 * The total stays right. */
#include "outputs/gif.h"

#include "cli.h"
#include "config.h"

#ifdef HAVE_GIF
#include <cgif.h>
#include <gst/video/video.h>

#include "outputs/quantise.h"

#define HUNDREDTH (GST_SECOND / 100)
#define MIN_DELAY 2
#define WRITE_SIZE 65536

struct CliGif {
  CliTarget *target;
  gboolean dither;
  CGIF *encoder;
  GByteArray *unwritten;
  GError *error; /* of a write */

  GstVideoInfo info;
  RaPixel *incoming, *waiting; /* a frame waits until its delay is known */
  guint8 *indices;
  guint64 start, end; /* of the waiting frame, in hundredths */
  guint64 total;      /* of the stream */
};

CliGif *cli_gif_new(CliTarget *target, gboolean dither, GError **error) {
  CliGif *self = g_new(CliGif, 1);
  *self = (CliGif){.target = target, .dither = dither, .unwritten = g_byte_array_new()};
  return self;
}

static void flush(CliGif *self) {
  if (!self->error && self->target)
    cli_target_write(self->target, self->unwritten->data, self->unwritten->len, &self->error);
  g_byte_array_set_size(self->unwritten, 0);
}

/* A failure is kept here, as cgif does not free everything after one. */
static int write_bytes(void *data, const uint8_t *bytes, const size_t size) {
  CliGif *self = data;
  if (g_byte_array_append(self->unwritten, bytes, (guint)size)->len >= WRITE_SIZE)
    flush(self);
  return 0;
}

void cli_gif_free(CliGif *self) {
  self->target = NULL;
  g_clear_pointer(&self->encoder, cgif_close);
  g_byte_array_unref(self->unwritten);
  g_clear_error(&self->error);
  g_free(self->incoming);
  g_free(self->waiting);
  g_free(self->indices);
  g_free(self);
}

static gboolean check(CliGif *self, gboolean encoded, GError **error) {
  if (self->error)
    g_propagate_error(error, g_error_copy(self->error));
  return !self->error && (encoded || ra_fail(error, UNSUPPORTED, "cgif cannot encode a frame"));
}

static gsize pixel_count(const CliGif *self) {
  return (gsize)self->info.width * self->info.height;
}

static gboolean begin(CliGif *self, GstPad *pad) {
  g_autoptr(GstCaps) caps = gst_pad_get_current_caps(pad);
  gint64 duration = 0;
  gst_video_info_from_caps(&self->info, caps);
  gst_pad_peer_query_duration(pad, GST_FORMAT_TIME, &duration);
  self->total = ((guint64)duration + HUNDREDTH / 2) / HUNDREDTH;
  self->incoming = g_new(RaPixel, pixel_count(self));
  self->waiting = g_new0(RaPixel, pixel_count(self));
  self->indices = g_malloc(pixel_count(self));
  self->encoder = cgif_newgif(&(CGIF_Config){.attrFlags = CGIF_ATTR_IS_ANIMATED | CGIF_ATTR_NO_GLOBAL_TABLE,
                                             .width = (guint16)self->info.width,
                                             .height = (guint16)self->info.height,
                                             .numLoops = CGIF_INFINITE_LOOP,
                                             .pWriteFn = write_bytes,
                                             .pContext = self});
  return self->encoder != NULL;
}

static gboolean write_waiting(CliGif *self) {
  CliPalette palette;
  cli_quantise(self->waiting, pixel_count(self), self->indices, &palette);
  CGIF_FrameConfig frame = {.pLocalPalette = palette.rgb[0],
                            .pImageData = self->indices,
                            .numLocalPaletteEntries = (guint16)palette.count,
                            .attrFlags = CGIF_FRAME_ATTR_USE_LOCAL_TABLE |
                                         (palette.transparent ? CGIF_FRAME_ATTR_HAS_ALPHA : 0)};
  for (guint64 left = MAX(self->end - self->start, MIN_DELAY); left > 0; left -= frame.delay) {
    frame.delay = (guint16)(left <= G_MAXUINT16 ? left : G_MAXUINT16 / 2);
    if (cgif_addframe(self->encoder, &frame) != CGIF_OK)
      return FALSE;
  }
  self->start = self->end;
  return TRUE;
}

gboolean cli_gif_add(gpointer gif, GstBuffer *buffer, GstPad *pad, GError **error) {
  CliGif *self = gif;
  if (!self->encoder && !begin(self, pad))
    return check(self, FALSE, error);
  gsize size = pixel_count(self) * sizeof(RaPixel);
  gst_buffer_extract(buffer, 0, self->incoming,
                     size); /* a sink that asks for no video meta gets rows without padding */

  if (self->dither)
    cli_dither_alpha(self->incoming, ra_rect(0, 0, self->info.width, self->info.height));
  gboolean encoded = TRUE, changed = memcmp(self->incoming, self->waiting, size) != 0;
  gboolean long_enough = self->end - self->start >= MIN_DELAY;
  if (changed && (!long_enough || self->end + MIN_DELAY <= self->total)) {
    encoded = !long_enough || write_waiting(self);
    memcpy(self->waiting, self->incoming, size);
  }
  self->end = (GST_BUFFER_PTS(buffer) + GST_BUFFER_DURATION(buffer) + HUNDREDTH / 2) / HUNDREDTH;
  return check(self, encoded, error);
}

gboolean cli_gif_finish(CliGif *self, GError **error) {
  gboolean encoded = self->encoder && write_waiting(self) && cgif_close(g_steal_pointer(&self->encoder)) == CGIF_OK;
  flush(self);
  return check(self, encoded, error);
}

#else

CliGif *cli_gif_new(CliTarget *target, gboolean dither, GError **error) {
  return ra_fail_null(error, UNSUPPORTED, "GIF needs cgif, which this build was made without");
}

void cli_gif_free(CliGif *gif) {}

gboolean cli_gif_add(gpointer gif, GstBuffer *buffer, GstPad *pad, GError **error) {
  g_return_val_if_reached(FALSE);
}

gboolean cli_gif_finish(CliGif *gif, GError **error) {
  g_return_val_if_reached(FALSE);
}

#endif
