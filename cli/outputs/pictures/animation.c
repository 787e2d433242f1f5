#include "outputs/pictures/animation.h"

#include "outputs/pictures/bytes.h"

#define WRITE_SIZE (256 * 1024)

typedef struct {
  CliAnimation animation; /* first, as the format's functions get the same pointer */
  const CliAnimationFormat *format;
  CliTarget *target;
  GByteArray *unwritten;
  guint64 written;
  CliEncoded waiting; /* until its length is known */
  guint64 first, end;
} Writer;

guint64 cli_ticks_at(RaRate rate, guint64 frame, guint ticks_per_second) {
  return gst_util_uint64_scale_round(frame, (guint64)ticks_per_second * rate.denominator, rate.numerator);
}

guint64 cli_reach_of_delay(RaRate rate, guint64 first, guint64 end, guint ticks_per_second, guint max_ticks) {
  guint64 most = gst_util_uint64_scale(max_ticks - 1, rate.numerator, (guint64)ticks_per_second * rate.denominator);
  return end - first <= most ? end : first + MAX(most / 2, 1); /* half, so that the rest is not too short */
}

static gboolean flush(Writer *self, GError **error) {
  gboolean good = cli_target_write(self->target, self->unwritten->data, self->unwritten->len, error);
  self->written += self->unwritten->len;
  g_byte_array_set_size(self->unwritten, 0);
  return good;
}

static gboolean put_waiting(Writer *self, GError **error) {
  CliAnimation *animation = &self->animation;
  for (; self->waiting.bytes && self->first < self->end; animation->frames++) {
    self->first = self->format->put_frame(animation, &self->waiting, self->first, self->end, self->unwritten);
    animation->size = self->written + self->unwritten->len;
    if (self->format->max_size && animation->size > self->format->max_size)
      return ra_fail(error, LIMIT, "the file would be too large for its format: try --split");
    if (self->unwritten->len >= WRITE_SIZE && !flush(self, error))
      return FALSE;
  }
  g_clear_pointer(&self->waiting.bytes, g_bytes_unref);
  return TRUE;
}

static gboolean repeats_waiting(const Writer *self, const CliEncoded *encoded) {
  return !encoded->bytes ||
         (self->waiting.bytes && memcmp(&encoded->region, &self->waiting.region, sizeof(RaRect)) == 0 &&
          g_bytes_equal(encoded->bytes, self->waiting.bytes));
}

static gboolean take(gpointer data, const CliPacket *prints, guint count, GError **error) {
  Writer *self = data;
  for (const CliPacket *print = prints; print < prints + count; print++) {
    if (!repeats_waiting(self, print->encoded)) {
      if (!put_waiting(self, error))
        return FALSE;
      self->waiting = (CliEncoded){print->encoded->region, g_bytes_ref(print->encoded->bytes)};
    }
    self->end = print->end;
  }
  return TRUE;
}

static gboolean finish(Writer *self, GError **error) {
  if (self->animation.frames == 0 && self->format->put_still) {
    self->format->put_still(&self->waiting, g_byte_array_set_size(self->unwritten, 0));
    return flush(self, error);
  }
  if (!put_waiting(self, error))
    return FALSE;
  g_byte_array_append(self->unwritten, (const guint8 *)self->format->tail, (guint)self->format->tail_size);
  g_autoptr(GByteArray) head = g_byte_array_new();
  self->format->put_head(&self->animation, head);
  if (self->written > 0)
    return flush(self, error) && cli_target_rewrite_start(self->target, head->data, head->len, error);
  memcpy(self->unwritten->data, head->data, head->len);
  return flush(self, error);
}

gboolean cli_write_animation(const CliAnimationFormat *format, CliFrameReader *reel, gboolean dither,
                             const char *comment, CliTarget *target, gint *frames_done, GError **error) {
  g_autoptr(GByteArray) unwritten = g_byte_array_new();
  Writer self = {{*cli_frame_reader_info(reel), dither, comment, .differential = TRUE}, format, target, unwritten};
  self.animation.is_indexed = cli_frame_reader_palette(reel, &self.animation.colours);
  if (format->plan)
    format->plan(&self.animation);
  format->put_head(&self.animation, unwritten);
  CliEncoder encoder = {format->encode, take, &self, self.animation.differential, format->is_too_short};
  gboolean good = cli_target_allow_rewriting(target, error) && cli_encode_frames(&encoder, reel, frames_done, error) &&
                  finish(&self, error);
  g_bytes_unref(self.waiting.bytes);
  return good;
}
