#include "spidyani/tracks.h"

#include "spidyani/codings.h"

#define SOUNDS_PER_INDEX_ENTRY 16
#define MAX_SOUNDS_PICKED_UP 512

typedef struct {
  RaSpidyBlock block;
  RaSpidyCursor after;
  guint8 body[];
} Queued;

static gsize queued_size(const RaSpidyBlock *block) {
  return sizeof(Queued) + block->size + RA_SPIDY_SLACK;
}

static void push(RaSpidyTracks *self, GQueue *queue, const RaSpidyBlock *block, const RaSpidyCursor *after) {
  Queued *queued = g_malloc(queued_size(block));
  queued->block = *block;
  queued->block.body = queued->body;
  queued->after = *after;
  if (block->size)
    memcpy(queued->body, block->body, block->size);
  memset(queued->body + block->size, 0, RA_SPIDY_SLACK);
  g_queue_push_tail(queue, queued);
  self->queued_bytes += queued_size(block);
  self->queued_frames += block->ends_frame != FALSE;
}

static Queued *pop(RaSpidyTracks *self, GQueue *queue) {
  Queued *queued = g_queue_pop_head(queue);
  self->queued_bytes -= queued_size(&queued->block);
  self->queued_frames -= queued->block.ends_frame != FALSE;
  return queued;
}

static void empty_queues(RaSpidyTracks *self) {
  g_queue_clear_full(&self->pictures, g_free);
  g_queue_clear_full(&self->sounds, g_free);
  self->queued_frames = 0;
  self->queued_bytes = 0;
}

void ra_spidy_tracks_init(RaSpidyTracks *self, RaSpidyInput *input, const RaSpidyHeader *header, RaDamage *damage) {
  RaSpidyCursor start = {.offset = RA_SPIDY_HEADER_SIZE};
  *self = (RaSpidyTracks){input, header, damage, .walkers = {{start}, {start}}, .end_sound = G_MAXUINT64};
  self->sound_index = g_array_new(FALSE, FALSE, sizeof(RaSpidyCursor));
  g_array_append_val(self->sound_index, start);
}

void ra_spidy_tracks_clear(RaSpidyTracks *self) {
  empty_queues(self);
  g_array_unref(self->sound_index);
}

RaSpidyWalker *ra_spidy_tracks_walker(RaSpidyTracks *self, RaSpidyTrack track) {
  return &self->walkers[ra_spidy_input_is_fed(self->input) ? RA_SPIDY_PICTURES : track];
}

gboolean ra_spidy_tracks_read(RaSpidyTracks *self, RaSpidyTrack track) {
  gboolean both = ra_spidy_input_is_fed(self->input);
  RaSpidyWalker *walker = ra_spidy_tracks_walker(self, track);
  RaSpidyCursor *cursor = &walker->cursor;
  guint64 frame = cursor->frames, sounds = cursor->sounds;
  RaSpidyBlock block;
  RaSpidyWalk walk =
      ra_spidy_walk(self->input, both ? RA_SPIDY_PICTURES : track, self->header, cursor, &block, self->damage);
  walker->ended = walk == RA_SPIDY_WALK_END;
  if (walk != RA_SPIDY_WALK_BLOCK)
    return walker->ended;

  /* Where sound lies among the pictures, as it usually does, one walk serves both and saves reading twice. */
  RaSpidyWalker *sound = &self->walkers[RA_SPIDY_SOUND];
  if (!both && track == RA_SPIDY_PICTURES && sound->cursor.sounds == sounds && sound->cursor.offset < cursor->offset &&
      self->sounds.length < MAX_SOUNDS_PICKED_UP) {
    sound->cursor = *cursor;
    both = TRUE;
  }

  if (block.kind == RA_SPIDY_BLOCK_SOUND) {
    if (cursor->sounds == (guint64)self->sound_index->len * SOUNDS_PER_INDEX_ENTRY)
      g_array_append_val(self->sound_index, *cursor);
    if ((both || track == RA_SPIDY_SOUND) && cursor->sounds > self->first_sound && cursor->sounds <= self->end_sound)
      push(self, &self->sounds, &block, cursor);
  } else if ((both || track == RA_SPIDY_PICTURES) && frame >= self->first_frame &&
             (block.kind != RA_SPIDY_BLOCK_NONE || block.ends_frame)) {
    push(self, &self->pictures, &block, cursor);
  }
  return TRUE;
}

void ra_spidy_tracks_restart(RaSpidyTracks *self, RaSpidyCursor pictures, guint64 first_sound, guint64 end_sound) {
  empty_queues(self);
  self->first_frame = pictures.frames;
  self->first_sound = first_sound;
  self->end_sound = end_sound;
  guint64 entry = MIN(first_sound / SOUNDS_PER_INDEX_ENTRY, self->sound_index->len - 1);
  RaSpidyCursor sound = g_array_index(self->sound_index, RaSpidyCursor, entry);
  if (ra_spidy_input_is_fed(self->input) && pictures.sounds > first_sound && first_sound < end_sound)
    pictures = sound; /* the one cursor starts early enough for both */
  self->walkers[RA_SPIDY_PICTURES] = (RaSpidyWalker){pictures};
  self->walkers[RA_SPIDY_SOUND] = (RaSpidyWalker){sound};
}

void ra_spidy_tracks_pop_frame(RaSpidyTracks *self, RaSpidyScreen *screen) {
  for (gboolean done = FALSE; !done && self->pictures.length;) {
    g_autofree Queued *queued = pop(self, &self->pictures);
    ra_spidy_screen_apply(screen, &queued->block, &queued->after, self->damage);
    done = queued->block.ends_frame;
  }
}

void ra_spidy_tracks_pop_sound(RaSpidyTracks *self, guint8 samples[RA_SPIDY_SOUND_SIZE]) {
  g_autofree Queued *queued = pop(self, &self->sounds);
  memcpy(samples, queued->body, RA_SPIDY_SOUND_SIZE);
}
