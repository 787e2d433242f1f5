#include "outputs/pictures/encoder.h"

#include "cli.h"
#include "thread-pool.h"

#define MAX_BATCH 512
#define MAX_BATCH_BYTES (64 * RA_MIB) /* as frames of RGBA, and copies of pictures */
#define MAX_KEPT_BYTES (24 * RA_MIB)
#define BYTES_PER_PLATE 256 /* besides what is encoded */

/* One packing, done or to do. */
typedef struct {
  CliFrame *before, *shot;
  CliEncoded encoded;
} Plate;

typedef struct {
  const CliEncoder *press;
  CliFrameReader *reel;
  GAsyncQueue *easels; /* those that no thread is using */
  GHashTable *plates;
  gsize kept_bytes;
  CliFrame *previous;
  guint64 position;

  GPtrArray *fresh; /* the batch's plates that are still to encode */
  GArray *prints;
  gint failed;
} Run;

static guint hash_plate(gconstpointer plate) {
  return g_direct_hash(((const Plate *)plate)->before) * 31 + g_direct_hash(((const Plate *)plate)->shot);
}

static gboolean plates_equal(gconstpointer a, gconstpointer b) {
  const Plate *first = a, *second = b;
  return first->before == second->before && first->shot == second->shot;
}

static void free_plate(gpointer data) {
  Plate *plate = data;
  g_clear_pointer(&plate->before, cli_frame_unref);
  cli_frame_unref(plate->shot);
  g_bytes_unref(plate->encoded.bytes);
  g_free(plate);
}

static CliRenderer *borrow_easel(Run *run) {
  CliRenderer *easel = g_async_queue_try_pop(run->easels);
  return easel ? easel : cli_renderer_new(cli_frame_reader_info(run->reel));
}

static void pack_plate(gpointer data, guint index) {
  Run *run = data;
  Plate *plate = run->fresh->pdata[index];
  if (cli_interrupted(NULL))
    return;
  CliRenderer *easels[] = {borrow_easel(run), plate->before ? borrow_easel(run) : NULL};
  gboolean good = easels[0] && (easels[1] || !plate->before);
  if (good) {
    CliImage now = cli_renderer_draw(easels[0], plate->shot);
    CliImage before = plate->before ? cli_renderer_draw(easels[1], plate->before) : now;
    good = run->press->encode(run->press->data, plate->before ? &before : NULL, &now, &plate->encoded);
  }
  if (!good)
    g_atomic_int_set(&run->failed, TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS(easels); i++)
    if (easels[i])
      g_async_queue_push_front(run->easels, easels[i]);
}

/* Takes `shot`. Returns whether it is new. */
static gboolean add_print(Run *run, CliFrame *shot, guint64 first) {
  Plate wanted = {run->press->differential ? run->previous : NULL, shot};
  Plate *plate = g_hash_table_lookup(run->plates, &wanted);
  gboolean is_new = !plate;
  if (is_new) {
    plate = g_new(Plate, 1);
    *plate = (Plate){wanted.before ? cli_frame_ref(wanted.before) : NULL, cli_frame_ref(shot)};
    g_hash_table_add(run->plates, plate);
    g_ptr_array_add(run->fresh, plate);
    run->kept_bytes += shot->copies ? MAX_KEPT_BYTES : BYTES_PER_PLATE; /* a copy never comes again */
  }
  g_array_append_vals(run->prints, &(CliPacket){&plate->encoded, first, run->position}, 1);
  g_clear_pointer(&run->previous, cli_frame_unref);
  run->previous = shot;
  return is_new;
}

/* The next shot that is shown, and the frames of those that have given way to it. */
static CliFrame *next_shot(Run *run, GError **error) {
  const CliEncoder *press = run->press;
  guint64 first = run->position, total = cli_frame_reader_info(run->reel)->frames, frames = 0;
  CliFrame *shot = NULL;
  do {
    g_clear_pointer(&shot, cli_frame_unref);
    shot = cli_frame_reader_next(run->reel, &frames, error);
    run->position += frames;
  } while (shot && press->is_too_short && run->position < total &&
           press->is_too_short(press->data, first, run->position));
  if (shot && press->is_too_short && run->position < total && press->is_too_short(press->data, run->position, total))
    run->position = total; /* what is left is too short for any other */
  return shot;
}

static gboolean run_batch(Run *run, gint *frames_done, GError **error) {
  const CliStreamInfo *facts = cli_frame_reader_info(run->reel);
  if (run->kept_bytes >= MAX_KEPT_BYTES) {
    g_hash_table_remove_all(run->plates);
    run->kept_bytes = 0;
  }
  g_ptr_array_set_size(run->fresh, 0);
  g_array_set_size(run->prints, 0);
  guint64 start = run->position;
  for (gsize bytes = 0; run->position < facts->frames && run->prints->len < MAX_BATCH && bytes < MAX_BATCH_BYTES;) {
    guint64 first = run->position;
    CliFrame *shot = next_shot(run, error);
    if (!shot)
      return FALSE;
    if (add_print(run, shot, first))
      bytes += (gsize)facts->width * facts->height * sizeof(RaPixel) + shot->copied_bytes;
  }
  cli_parallel_for(run->fresh->len, pack_plate, run);
  if (cli_interrupted(error) || (run->failed && !ra_fail(error, LIMIT, "out of memory")))
    return FALSE;
  for (guint i = 0; i < run->fresh->len; i++) {
    GBytes *bytes = ((Plate *)run->fresh->pdata[i])->encoded.bytes;
    run->kept_bytes += bytes ? g_bytes_get_size(bytes) : 0;
  }
  if (frames_done)
    g_atomic_int_add(frames_done, (gint)(run->position - start));
  return run->press->take(run->press->data, (const CliPacket *)run->prints->data, run->prints->len, error);
}

gboolean cli_encode_frames(const CliEncoder *press, CliFrameReader *reel, gint *frames_done, GError **error) {
  g_autoptr(GAsyncQueue) easels = g_async_queue_new_full((GDestroyNotify)cli_renderer_free);
  g_autoptr(GHashTable) plates = g_hash_table_new_full(hash_plate, plates_equal, free_plate, NULL);
  g_autoptr(GPtrArray) fresh = g_ptr_array_new();
  g_autoptr(GArray) prints = g_array_new(FALSE, FALSE, sizeof(CliPacket));
  Run run = {press, reel, easels, plates, .fresh = fresh, .prints = prints};
  gboolean good = TRUE;
  while (good && run.position < cli_frame_reader_info(reel)->frames)
    good = run_batch(&run, frames_done, error);
  g_clear_pointer(&run.previous, cli_frame_unref);
  return good;
}
