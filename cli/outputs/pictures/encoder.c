#include "outputs/pictures/encoder.h"

#include "cli.h"
#include "thread-pool.h"

#define MAX_BATCH 512
#define MAX_BATCH_BYTES (64 * RA_MIB) /* as frames of RGBA, and copies of pictures */
#define MAX_CACHED_BYTES (24 * RA_MIB)
#define BYTES_PER_ENTRY 256 /* besides what is encoded */

/* Of the cache: a frame that has been encoded, or is to be. */
typedef struct {
  CliFrame *before, *frame;
  CliEncoded encoded;
} Entry;

typedef struct {
  const CliEncoder *encoder;
  CliFrameReader *reader;
  GAsyncQueue *renderers; /* those that no thread is using */
  GHashTable *cache;
  gsize cached_bytes;
  CliFrame *previous;
  guint64 position;

  GPtrArray *fresh; /* the batch's entries that are still to be encoded */
  GArray *packets;
  gint failed;
} Run;

static guint hash_entry(gconstpointer entry) {
  return g_direct_hash(((const Entry *)entry)->before) * 31 + g_direct_hash(((const Entry *)entry)->frame);
}

static gboolean entries_equal(gconstpointer a, gconstpointer b) {
  const Entry *first = a, *second = b;
  return first->before == second->before && first->frame == second->frame;
}

static void free_entry(gpointer data) {
  Entry *entry = data;
  g_clear_pointer(&entry->before, cli_frame_unref);
  cli_frame_unref(entry->frame);
  g_bytes_unref(entry->encoded.bytes);
  g_free(entry);
}

static CliRenderer *borrow_renderer(Run *run) {
  CliRenderer *renderer = g_async_queue_try_pop(run->renderers);
  return renderer ? renderer : cli_renderer_new(cli_frame_reader_info(run->reader));
}

static void encode_entry(gpointer data, guint index) {
  Run *run = data;
  Entry *entry = run->fresh->pdata[index];
  if (cli_interrupted(NULL))
    return;
  CliRenderer *renderers[] = {borrow_renderer(run), entry->before ? borrow_renderer(run) : NULL};
  gboolean good = renderers[0] && (renderers[1] || !entry->before);
  if (good) {
    CliImage now = cli_renderer_draw(renderers[0], entry->frame);
    CliImage before = entry->before ? cli_renderer_draw(renderers[1], entry->before) : now;
    good = run->encoder->encode(run->encoder->data, entry->before ? &before : NULL, &now, &entry->encoded);
  }
  if (!good)
    g_atomic_int_set(&run->failed, TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS(renderers); i++)
    if (renderers[i])
      g_async_queue_push_front(run->renderers, renderers[i]);
}

/* Takes `frame`. Returns whether it is new. */
static gboolean add_packet(Run *run, CliFrame *frame, guint64 first) {
  Entry wanted = {run->encoder->differential ? run->previous : NULL, frame};
  Entry *entry = g_hash_table_lookup(run->cache, &wanted);
  gboolean is_new = !entry;
  if (is_new) {
    entry = g_new(Entry, 1);
    *entry = (Entry){wanted.before ? cli_frame_ref(wanted.before) : NULL, cli_frame_ref(frame)};
    g_hash_table_add(run->cache, entry);
    g_ptr_array_add(run->fresh, entry);
    run->cached_bytes += frame->copies ? MAX_CACHED_BYTES : BYTES_PER_ENTRY; /* a copy never comes again */
  }
  g_array_append_vals(run->packets, &(CliPacket){&entry->encoded, first, run->position}, 1);
  g_clear_pointer(&run->previous, cli_frame_unref);
  run->previous = frame;
  return is_new;
}

/* The next frame that is shown. It gets the time of those dropped before it. */
static CliFrame *next_frame(Run *run, GError **error) {
  const CliEncoder *encoder = run->encoder;
  guint64 first = run->position, total = cli_frame_reader_info(run->reader)->frames, frames = 0;
  CliFrame *frame = NULL;
  do {
    g_clear_pointer(&frame, cli_frame_unref);
    frame = cli_frame_reader_next(run->reader, &frames, error);
    run->position += frames;
  } while (frame && encoder->is_too_short && run->position < total &&
           encoder->is_too_short(encoder->data, first, run->position));
  if (frame && encoder->is_too_short && run->position < total &&
      encoder->is_too_short(encoder->data, run->position, total))
    run->position = total; /* what is left is too short for any other */
  return frame;
}

static gboolean run_batch(Run *run, gint *frames_done, GError **error) {
  const CliStreamInfo *info = cli_frame_reader_info(run->reader);
  if (run->cached_bytes >= MAX_CACHED_BYTES) {
    g_hash_table_remove_all(run->cache);
    run->cached_bytes = 0;
  }
  g_ptr_array_set_size(run->fresh, 0);
  g_array_set_size(run->packets, 0);
  guint64 start = run->position;
  for (gsize bytes = 0; run->position < info->frames && run->packets->len < MAX_BATCH && bytes < MAX_BATCH_BYTES;) {
    guint64 first = run->position;
    CliFrame *frame = next_frame(run, error);
    if (!frame)
      return FALSE;
    if (add_packet(run, frame, first))
      bytes += (gsize)info->width * info->height * sizeof(RaPixel) + frame->copied_bytes;
  }
  cli_parallel_for(run->fresh->len, encode_entry, run);
  if (cli_interrupted(error))
    return FALSE;
  if (run->failed)
    return ra_fail(error, LIMIT, "out of memory");
  for (guint i = 0; i < run->fresh->len; i++) {
    GBytes *bytes = ((Entry *)run->fresh->pdata[i])->encoded.bytes;
    run->cached_bytes += bytes ? g_bytes_get_size(bytes) : 0;
  }
  if (frames_done)
    g_atomic_int_add(frames_done, (gint)(run->position - start));
  return run->encoder->take(run->encoder->data, (const CliPacket *)run->packets->data, run->packets->len, error);
}

gboolean cli_encode_frames(const CliEncoder *encoder, CliFrameReader *reader, gint *frames_done, GError **error) {
  g_autoptr(GAsyncQueue) renderers = g_async_queue_new_full((GDestroyNotify)cli_renderer_free);
  g_autoptr(GHashTable) cache = g_hash_table_new_full(hash_entry, entries_equal, free_entry, NULL);
  g_autoptr(GPtrArray) fresh = g_ptr_array_new();
  g_autoptr(GArray) packets = g_array_new(FALSE, FALSE, sizeof(CliPacket));
  Run run = {encoder, reader, renderers, cache, .fresh = fresh, .packets = packets};
  gboolean good = TRUE;
  while (good && run.position < cli_frame_reader_info(reader)->frames)
    good = run_batch(&run, frames_done, error);
  g_clear_pointer(&run.previous, cli_frame_unref);
  return good;
}
