#include "archive/member-cache.h"

#include "core/spool.h"
#include "core/system.h"

#define STEP ((gsize)64 * 1024)
#define FEWEST_KEPT 8
#define KEPT_FOR_A_THREAD 3 /* an archive and those that it lies in */

typedef struct RaMemberCachePool {
  GMutex lock;
  GQueue users; /* the latest first */
} Pool;

static gpointer new_pool(RaCache *cache, const char *path, GError **error) {
  Pool *pool = g_atomic_rc_box_new0(Pool);
  g_mutex_init(&pool->lock);
  return pool;
}

static gpointer ref_pool(gpointer pool) {
  return g_atomic_rc_box_acquire(pool);
}

static void unref_pool(gpointer pool) {
  g_atomic_rc_box_release_full(pool, (GDestroyNotify)g_mutex_clear);
}

void ra_member_cache_init(RaMemberCache *self, RaMemberCache *outer, RaCache *cache) {
  static const RaCacheKind kind = {"unpacked", new_pool, NULL, ref_pool, unref_pool};
  Pool *pool = outer ? ref_pool(outer->pool) : ra_cache_get(cache, &kind, "", "", NULL);
  *self = (RaMemberCache){.outer = outer, .pool = pool, .link = {self}, .fd = -1, .generation = 1};
  g_mutex_init(&self->lock);
}

/* With the pool's lock. */
static void drop_file(RaMemberCache *self) {
  g_queue_unlink(&self->pool->users, &self->link);
  self->is_in_pool = FALSE;
  close(self->fd);
  self->fd = -1;
  self->size = 0;
  self->generation++;
}

void ra_member_cache_clear(RaMemberCache *self) {
  g_mutex_lock(&self->pool->lock);
  if (self->fd >= 0)
    drop_file(self);
  g_mutex_unlock(&self->pool->lock);
  g_mutex_clear(&self->lock);
  unref_pool(self->pool);
}

/* With the pool's lock. One that another thread is using stays. */
static void make_room(Pool *pool) {
  guint most = MAX(FEWEST_KEPT, KEPT_FOR_A_THREAD * g_get_num_processors());
  for (GList *link = pool->users.tail; link && pool->users.length >= most;) {
    RaMemberCache *other = link->data;
    link = link->prev;
    if (g_mutex_trylock(&other->lock)) {
      drop_file(other);
      g_mutex_unlock(&other->lock);
    }
  }
}

/* The archives around it count as used too. Else many small inner ones would push out a solid outer one, which would
 * then be unpacked from its start again and again. */
static void mark_as_used(RaMemberCache *self) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->pool->lock);
  for (RaMemberCache *used = self; used; used = used->outer) {
    if (used->is_in_pool) {
      g_queue_unlink(&self->pool->users, &used->link);
      g_queue_push_head_link(&self->pool->users, &used->link);
    }
  }
  if (self->is_in_pool)
    return;
  make_room(self->pool);
  g_queue_push_head_link(&self->pool->users, &self->link);
  self->is_in_pool = TRUE;
}

gboolean ra_member_cache_append(RaMemberCache *self, RaUnpacker *unpacker, guint64 limit, guint64 *size,
                                GError **error) {
  if (self->fd < 0)
    self->fd = ra_unnamed_file(error);
  if (self->fd < 0)
    return ra_fail_on_temporary_file(error);
  mark_as_used(self);
  g_autofree guint8 *piece = g_malloc(STEP);
  guint64 start = self->size;
  for (gssize got; (got = unpacker->read(unpacker, piece, STEP, error)) != 0; self->size += (guint64)got) {
    if (got < 0)
      return FALSE;
    if (self->size - start + (guint64)got > limit)
      return ra_fail(error, LIMIT, "it unpacks to more than the limit of %zu MiB, or than it says",
                     RA_MAX_INPUT / RA_MIB);
    /* Empty disks are mostly zeros, and a hole takes no room. */
    gsize skipped = piece[0] == 0 && memcmp(piece, piece + 1, (gsize)got - 1) == 0 ? (gsize)got - 1 : 0;
    if (!ra_write_all_at(self->fd, (gint64)(self->size + skipped), piece, (gsize)got - skipped, error)) {
      self->size += (guint64)got;
      return ra_fail_on_temporary_file(error);
    }
  }
  *size = self->size - start;
  return TRUE;
}

gboolean ra_member_cache_read(RaMemberCache *self, guint64 offset, guint8 *out, gsize length, GError **error) {
  mark_as_used(self);
  return ra_volume_read_into(&(RaVolume){{"a temporary file", 0, self->size}, self->fd}, offset, out, length, error);
}
