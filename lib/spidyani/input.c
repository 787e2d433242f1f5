#include "spidyani/input.h"

#define SHORT_READ_AHEAD 1536
#define LONG_READ_AHEAD (256 * 1024)

typedef struct {
  guint8 *bytes;
  gsize size, capacity;
  guint64 offset;
  gboolean at_end;
} Cache;

struct RaSpidyInput {
  RaSpidyReadFunc read;
  gpointer data;
  Cache caches[2];

  GByteArray *fed;
  guint64 fed_offset, released;
  gboolean ended;
};

RaSpidyInput *ra_spidy_input_new(RaSpidyReadFunc read, gpointer data) {
  RaSpidyInput *input = g_new(RaSpidyInput, 1);
  *input = (RaSpidyInput){.read = read, .data = data, .fed = g_byte_array_new()};
  return input;
}

void ra_spidy_input_free(RaSpidyInput *input) {
  g_free(input->caches[RA_SPIDY_PICTURES].bytes);
  g_free(input->caches[RA_SPIDY_SOUND].bytes);
  g_byte_array_unref(input->fed);
  g_free(input);
}

gboolean ra_spidy_input_is_fed(const RaSpidyInput *input) {
  return !input->read;
}

void ra_spidy_input_restart(RaSpidyInput *input, guint64 offset) {
  g_byte_array_set_size(input->fed, 0);
  input->fed_offset = input->released = offset;
  input->ended = FALSE;
}

void ra_spidy_input_feed(RaSpidyInput *input, const guint8 *data, gsize size) {
  /* Dropping the front only once it is the larger part moves each byte once at most. */
  guint dead = (guint)MIN(input->released - input->fed_offset, input->fed->len);
  if (dead > input->fed->len / 2) {
    g_byte_array_remove_range(input->fed, 0, dead);
    input->fed_offset += dead;
  }
  g_byte_array_append(input->fed, data, (guint)size);
}

void ra_spidy_input_end(RaSpidyInput *input) {
  input->ended = TRUE;
}

void ra_spidy_input_release(RaSpidyInput *input, guint64 offset) {
  input->released = MAX(input->released, offset);
}

static gboolean take(RaReader held, guint64 held_offset, gboolean at_end, guint64 offset, gsize length,
                     RaReader *bytes) {
  if (offset < held_offset)
    return FALSE;
  held = ra_reader_at(&held, offset - held_offset);
  gsize left = ra_reader_left(&held);
  *bytes = left ? ra_reader(held.data + held.offset, MIN(left, length)) : ra_reader(NULL, 0);
  return left >= length || at_end;
}

gboolean ra_spidy_input_peek(RaSpidyInput *input, RaSpidyTrack track, guint64 offset, gsize length, RaReader *bytes) {
  if (!input->read)
    return take(ra_reader(input->fed->data, input->fed->len), input->fed_offset, input->ended, offset, length, bytes);

  for (const Cache *cache = input->caches; cache < input->caches + G_N_ELEMENTS(input->caches); cache++)
    if (take(ra_reader(cache->bytes, cache->size), cache->offset, cache->at_end, offset, length, bytes))
      return TRUE;

  /* The walk for sound hops over the strips, except while it searches after damage. */
  gboolean hopping = track == RA_SPIDY_SOUND && length <= G_MAXUINT16;
  gsize wanted = length + (hopping ? SHORT_READ_AHEAD : LONG_READ_AHEAD);
  Cache *cache = &input->caches[track];
  if (wanted > cache->capacity) {
    cache->bytes = g_realloc(cache->bytes, wanted);
    cache->capacity = wanted;
  }
  gssize got = input->read(input->data, offset, cache->bytes, wanted);
  cache->offset = offset;
  cache->size = (gsize)MAX(got, 0);
  cache->at_end = got >= 0 && cache->size < wanted;
  return take(ra_reader(cache->bytes, cache->size), offset, cache->at_end, offset, length, bytes);
}
