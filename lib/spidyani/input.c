#include "spidyani/input.h"

#define MIN_READ 2048

typedef struct {
  GBytes *bytes;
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
  g_bytes_unref(input->caches[RA_SPIDY_PICTURES].bytes);
  g_bytes_unref(input->caches[RA_SPIDY_SOUND].bytes);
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

  Cache *cache = &input->caches[track];
  if (cache->bytes && take(ra_reader_of(cache->bytes), cache->offset, cache->at_end, offset, length, bytes))
    return TRUE;
  /* Only the search after damage asks for this much, and it comes again a little further on. */
  gsize wanted = length > 2 * (gsize)G_MAXUINT16 ? 2 * length : length + MIN_READ;
  g_bytes_unref(cache->bytes);
  *cache = (Cache){.bytes = input->read(input->data, offset, wanted), .offset = offset};
  if (!cache->bytes)
    return FALSE;
  cache->at_end = g_bytes_get_size(cache->bytes) < wanted;
  return take(ra_reader_of(cache->bytes), offset, cache->at_end, offset, length, bytes);
}
