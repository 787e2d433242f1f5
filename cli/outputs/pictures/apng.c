/* APNG. A frame replaces the region that has changed, and is indexed if the whole animation has 256 colours or fewer.
 */
#include "outputs/pictures/animation.h"
#include "outputs/pictures/bytes.h"
#include "outputs/pictures/png.h"

#define END_CHUNK "\0\0\0\0IEND\xAE\x42\x60\x82"

static CliPngStyle style_of(const CliAnimation *animation) {
  return (CliPngStyle){animation->is_indexed ? &animation->palette : NULL, !animation->info.is_paletted};
}

static gboolean encode(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded) {
  const CliAnimation *animation = data;
  encoded->region =
      before ? cli_changed_region(before, now) : ra_rect(0, 0, animation->info.width, animation->info.height);
  return ra_rect_is_empty(encoded->region) ||
         (encoded->bytes = cli_png_encode(now, encoded->region, style_of(animation)));
}

static void put_head(const CliAnimation *animation, GByteArray *out) {
  cli_png_put_head(out, animation->info.width, animation->info.height, style_of(animation),
                   cli_anchor_of(&animation->info));
  guint chunk = cli_png_begin_chunk(out, "acTL");
  cli_put_be(out, animation->frames, 4);
  cli_put_be(out, 0, 4); /* for ever */
  cli_png_end_chunk(out, chunk);
  if (animation->comment)
    cli_png_put_text(out, "Comment", animation->comment);
}

/* A delay is a fraction of 16-bit numbers. Most rates fit that exactly; the others get ticks as fine as will do. */
static guint ticks_per_second(RaRate rate) {
  if (rate.numerator <= G_MAXUINT16 && rate.denominator <= G_MAXUINT16)
    return (guint)rate.numerator;
  return rate.denominator / rate.numerator < 6 ? 10000 : 100;
}

static guint64 put_frame(const CliAnimation *animation, const CliEncoded *encoded, guint64 first, guint64 end,
                         GByteArray *out) {
  RaRate rate = animation->info.rate;
  guint ticks = ticks_per_second(rate);
  end = cli_reach_of_delay(rate, first, end, ticks, G_MAXUINT16);
  guint64 sequence = animation->frames ? 2 * animation->frames - 1 : 0; /* the first frame's data has no number */
  guint chunk = cli_png_begin_chunk(out, "fcTL");
  cli_put_be(out, sequence, 4);
  cli_put_be(out, ra_rect_width(encoded->region), 4);
  cli_put_be(out, ra_rect_height(encoded->region), 4);
  cli_put_be(out, encoded->region.left, 4);
  cli_put_be(out, encoded->region.top, 4);
  cli_put_be(out, ra_ticks_at(rate, end, ticks) - ra_ticks_at(rate, first, ticks), 2);
  cli_put_be(out, ticks, 2);
  cli_put_be(out, 0, 2); /* it stays, and is not blended */
  cli_png_end_chunk(out, chunk);
  chunk = cli_png_begin_chunk(out, animation->frames ? "fdAT" : "IDAT");
  if (animation->frames)
    cli_put_be(out, sequence + 1, 4);
  cli_put_bytes(out, encoded->bytes);
  cli_png_end_chunk(out, chunk);
  return end;
}

static const CliMuxer muxer = {.encode = encode,
                               .put_head = put_head,
                               .put_frame = put_frame,
                               .tail = END_CHUNK,
                               .tail_size = sizeof END_CHUNK - 1};
const CliWriter cli_apng_writer = {.write = cli_write_animation, .settings = &muxer};
