/* Lossless WebP. libwebp encodes each changed region as a file of its own, from which the image's chunk is taken. Its
 * animation encoder works on one thread and keeps every frame in memory, and takes several times as long. */
#include "config.h"
#include "outputs/pictures/animation.h"

#ifdef HAVE_WEBP
#include <webp/encode.h>

#include "outputs/pictures/bytes.h"
#include "outputs/pictures/regions.h"

#define MILLISECONDS 1000
#define MAX_DELAY 0xFFFFFF
#define RIFF_HEADER_SIZE 12
#define CHUNK_HEADER_SIZE 8
#define FRAME_HEADER_SIZE 16
#define EFFORT 1
#define SEARCH 25

enum { HAS_ANIMATION = 0x02, HAS_ALPHA = 0x10, NOT_BLENDED = 0x02 };

/* The image's chunk, without the file around it. */
static GBytes *encode_region(const CliImage *image, RaRect region) {
  WebPConfig config;
  WebPPicture picture;
  WebPMemoryWriter file;
  if (!WebPConfigInit(&config) || !WebPPictureInit(&picture))
    return NULL;
  config.lossless = config.exact = picture.use_argb = TRUE;
  config.method = EFFORT;
  config.quality = SEARCH;
  WebPMemoryWriterInit(&file);
  picture.width = (int)ra_rect_width(region);
  picture.height = (int)ra_rect_height(region);
  picture.writer = WebPMemoryWrite;
  picture.custom_ptr = &file;
  gboolean good = WebPPictureImportRGBA(&picture, (const guint8 *)cli_image_at(image, region.left, region.top),
                                        (int)(image->stride * sizeof(RaPixel))) &&
                  WebPEncode(&config, &picture);
  RaReader whole = ra_reader(file.mem, file.size), rest = ra_reader_at(&whole, RIFF_HEADER_SIZE);
  GBytes *chunk = good && RA_SEES(&rest, "VP8L") ? g_bytes_new(rest.data + rest.offset, ra_reader_left(&rest)) : NULL;
  WebPPictureFree(&picture);
  WebPMemoryWriterClear(&file);
  return chunk;
}

static gboolean encode(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded) {
  const CliAnimation *animation = data;
  encoded->region =
      before ? cli_changed_region(before, now) : ra_rect(0, 0, animation->info.width, animation->info.height);
  encoded->region.left &= ~1; /* a frame's corner is stored halved */
  encoded->region.top &= ~1;
  return ra_rect_is_empty(encoded->region) || (encoded->bytes = encode_region(now, encoded->region));
}

static void put_head(const CliAnimation *animation, GByteArray *out) {
  cli_put_text(out, "RIFF");
  cli_put_le(out, animation->size - CHUNK_HEADER_SIZE, 4);
  cli_put_text(out, "WEBPVP8X\x0a\0\0\0");
  cli_put_le(out, HAS_ANIMATION | HAS_ALPHA, 4);
  cli_put_le(out, animation->info.width - 1, 3);
  cli_put_le(out, animation->info.height - 1, 3);
  cli_put_text(out, "ANIM\6\0\0\0");
  cli_put_le(out, 0, 6); /* on a clear background, for ever */
}

static guint64 put_frame(const CliAnimation *animation, const CliEncoded *encoded, guint64 first, guint64 end,
                         GByteArray *out) {
  RaRate rate = animation->info.rate;
  end = cli_reach_of_delay(rate, first, end, MILLISECONDS, MAX_DELAY);
  cli_put_text(out, "ANMF");
  cli_put_le(out, FRAME_HEADER_SIZE + g_bytes_get_size(encoded->bytes), 4);
  cli_put_le(out, encoded->region.left / 2, 3);
  cli_put_le(out, encoded->region.top / 2, 3);
  cli_put_le(out, ra_rect_width(encoded->region) - 1, 3);
  cli_put_le(out, ra_rect_height(encoded->region) - 1, 3);
  cli_put_le(out, ra_ticks_at(rate, end, MILLISECONDS) - ra_ticks_at(rate, first, MILLISECONDS), 3);
  cli_put_le(out, NOT_BLENDED, 1);
  cli_put_bytes(out, encoded->bytes);
  return end;
}

/* Many readers refuse an animation, even of one frame. */
static void put_still(const CliEncoded *encoded, GByteArray *out) {
  cli_put_text(out, "RIFF");
  cli_put_le(out, RIFF_HEADER_SIZE - CHUNK_HEADER_SIZE + g_bytes_get_size(encoded->bytes), 4);
  cli_put_text(out, "WEBP");
  cli_put_bytes(out, encoded->bytes);
}

static const CliMuxer muxer = {.put_still = put_still,
                               .encode = encode,
                               .put_head = put_head,
                               .put_frame = put_frame,
                               .tail = "",
                               .max_size = G_MAXUINT32};
const CliWriter cli_webp_writer = {.write = cli_write_animation, .settings = &muxer};
#else
const CliWriter cli_webp_writer = {"libwebp"};
#endif
