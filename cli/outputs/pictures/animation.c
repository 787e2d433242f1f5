#include "outputs/pictures/animation.h"

#define WRITE_SIZE (256 * 1024)

typedef struct {
  CliAnimation animation; /* first, as the muxer's functions get the same pointer */
  const CliMuxer *muxer;
  CliTarget *target;
  GByteArray *unwritten;
  guint64 written;
  CliEncoded waiting; /* until its length is known */
  guint64 first, end;
} Writer;

guint64 cli_reach_of_delay(RaRate rate, guint64 first, guint64 end, guint ticks_per_second, guint max_ticks) {
  guint64 most = (guint64)(max_ticks - 1) * rate.numerator / ((guint64)ticks_per_second * rate.denominator);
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
    self->first = self->muxer->put_frame(animation, &self->waiting, self->first, self->end, self->unwritten);
    animation->size = self->written + self->unwritten->len;
    if (self->muxer->max_size && animation->size > self->muxer->max_size)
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

static gboolean take(gpointer data, const CliPacket *packets, guint count, GError **error) {
  Writer *self = data;
  for (const CliPacket *packet = packets; packet < packets + count; packet++) {
    if (!repeats_waiting(self, packet->encoded)) {
      if (!put_waiting(self, error))
        return FALSE;
      self->waiting = (CliEncoded){packet->encoded->region, g_bytes_ref(packet->encoded->bytes)};
    }
    self->end = packet->end;
  }
  return TRUE;
}

static gboolean finish(Writer *self, GError **error) {
  if (self->animation.frames == 0 && self->muxer->put_still) {
    self->muxer->put_still(&self->waiting, g_byte_array_set_size(self->unwritten, 0));
    return flush(self, error);
  }
  if (!put_waiting(self, error))
    return FALSE;
  g_byte_array_append(self->unwritten, (const guint8 *)self->muxer->tail, (guint)self->muxer->tail_size);
  g_autoptr(GByteArray) head = g_byte_array_new();
  self->muxer->put_head(&self->animation, head);
  if (self->written > 0)
    return flush(self, error) && cli_target_rewrite_start(self->target, head->data, head->len, error);
  memcpy(self->unwritten->data, head->data, head->len);
  return flush(self, error);
}

gboolean cli_write_animation(const CliOutput *output, GError **error) {
  const CliMuxer *muxer = output->settings;
  g_autoptr(CliTarget) target = cli_target_open(output->path, error);
  if (!target)
    return FALSE;
  g_autoptr(CliFrameReader) reader = cli_frame_reader_new(output->media, output->selection);
  g_autoptr(GByteArray) unwritten = g_byte_array_new();
  Writer self = {.animation = {.info = *cli_frame_reader_info(reader),
                               .dither = output->media->clip->dithers_alpha,
                               .comment = output->comment,
                               .differential = TRUE},
                 .muxer = muxer,
                 .target = target,
                 .unwritten = unwritten};
  self.animation.is_indexed = cli_frame_reader_palette(reader, &self.animation.palette);
  if (muxer->plan)
    muxer->plan(&self.animation);
  muxer->put_head(&self.animation, unwritten);
  CliEncoder encoder = {muxer->encode, take, &self, self.animation.differential, muxer->is_too_short};
  gboolean good = cli_target_allow_rewriting(target, error) &&
                  cli_encode_frames(&encoder, reader, output->frames_done, error) && finish(&self, error) &&
                  cli_target_commit(target, output->force, error);
  g_bytes_unref(self.waiting.bytes);
  return good;
}
