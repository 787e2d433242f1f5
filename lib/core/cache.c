#include "core/cache.h"

#include "core/system.h"

#define MAX_WATCHED 256

/* A change this soon after the last may leave a file's time as it is. FAT counts in two seconds. */
#define FINE_TICK (20 * G_TIME_SPAN_MILLISECOND)
#define COARSE_TICK (2 * G_TIME_SPAN_SECOND)

typedef struct {
  const RaCacheKind *kind;
  GMutex lock;
  gpointer value;
  guint64 stamp; /* 0 if a later change might not show in it */
} Entry;

struct RaCache {
  RaCacheMode mode;
  GMutex lock;
  GHashTable *entries;
  GQueue keys; /* the longest unused first */
};

static void clear_entry(gpointer data) {
  Entry *entry = data;
  if (entry->value)
    entry->kind->unref(entry->value);
  g_mutex_clear(&entry->lock);
}

static void unref_entry(gpointer entry) {
  g_atomic_rc_box_release_full(entry, clear_entry);
}

RaCache *ra_cache_new(RaCacheMode mode) {
  RaCache *self = g_atomic_rc_box_new0(RaCache);
  self->mode = mode;
  self->entries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, unref_entry);
  g_mutex_init(&self->lock);
  return self;
}

void ra_cache_start_watching(RaCache *self) {
  self->mode = RA_CACHE_WATCHING;
}

gboolean ra_cache_is_watching(const RaCache *self) {
  return self->mode == RA_CACHE_WATCHING;
}

RaCache *ra_cache_ref(RaCache *self) {
  return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data) {
  RaCache *self = data;
  g_hash_table_unref(self->entries);
  g_queue_clear(&self->keys);
  g_mutex_clear(&self->lock);
}

void ra_cache_unref(RaCache *self) {
  g_atomic_rc_box_release_full(self, clear);
}

static Entry *find_entry(RaCache *self, const RaCacheKind *kind, const char *key) {
  g_autofree char *whole = g_strconcat(kind->name, ":", key, NULL);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  Entry *entry = g_hash_table_lookup(self->entries, whole);
  if (entry && self->mode == RA_CACHE_WATCHING) {
    GList *link = g_queue_find_custom(&self->keys, whole, (GCompareFunc)strcmp);
    g_queue_unlink(&self->keys, link);
    g_queue_push_tail_link(&self->keys, link);
  } else if (!entry) {
    while (self->mode == RA_CACHE_WATCHING && self->keys.length >= MAX_WATCHED)
      g_hash_table_remove(self->entries, g_queue_pop_head(&self->keys));
    entry = g_atomic_rc_box_new0(Entry);
    entry->kind = kind;
    g_mutex_init(&entry->lock);
    g_queue_push_tail(&self->keys, whole);
    g_hash_table_insert(self->entries, g_steal_pointer(&whole), entry);
  }
  return g_atomic_rc_box_acquire(entry);
}

/* 0 if a source changed after `since`, or too shortly before. */
static guint64 stamp_of(const Entry *entry, const char *path, gint64 since) {
  const GPtrArray *sources = entry->kind->sources ? entry->kind->sources(entry->value) : NULL;
  guint64 stamp = 0;
  for (guint i = 0; i <= (sources ? sources->len : 0); i++) {
    RaStatus status = {0};
    gint64 changed = ra_status(i ? sources->pdata[i - 1] : path, &status) ? status.changed : 0;
    gint64 tick = changed % G_TIME_SPAN_SECOND ? FINE_TICK : COARSE_TICK;
    if (changed > since - tick && changed < g_get_real_time() + tick)
      return 0;
    stamp = stamp * 31 + (guint64)changed;
  }
  return stamp << 1 | 1;
}

gpointer ra_cache_get(RaCache *self, const RaCacheKind *kind, const char *key, const char *path, GError **error) {
  Entry *entry = find_entry(self, kind, key);
  gboolean watches = self->mode == RA_CACHE_WATCHING;
  g_mutex_lock(&entry->lock);
  gint64 now = g_get_real_time();
  if (entry->value && watches && (!entry->stamp || entry->stamp != stamp_of(entry, path, now)))
    g_clear_pointer(&entry->value, kind->unref);
  if (!entry->value) {
    entry->value = kind->load(self, path, error);
    entry->stamp = entry->value ? stamp_of(entry, path, now) : 0;
  }
  gpointer value = entry->value ? kind->ref(entry->value) : NULL;
  g_mutex_unlock(&entry->lock);
  unref_entry(entry);
  return value;
}
