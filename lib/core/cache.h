/* Keeps what is slow to read and often needed again: folders' listings and archives' indexes. Its owner is a command's
 * run or a pipeline, and all that it keeps goes with it. Threads may share one. */
#pragma once

#include <glib.h>

typedef struct RaCache RaCache;

typedef enum {
  RA_CACHE_WATCHING, /* what has changed on the disk is read again, and only the latest few hundred are kept */
  RA_CACHE_FROZEN,   /* all stays as it was first read; for a batch, whose own outputs change folders */
} RaCacheMode;

RaCache *ra_cache_new(RaCacheMode mode);

/* Turns a frozen cache into a watching one, before other threads use it. */
void ra_cache_start_watching(RaCache *cache);
gboolean ra_cache_is_watching(const RaCache *cache);

RaCache *ra_cache_ref(RaCache *cache);
void ra_cache_unref(RaCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaCache, ra_cache_unref)

typedef struct {
  const char *name;
  gpointer (*load)(RaCache *cache, const char *path, GError **error);
  /* May be NULL. The paths that a value was read from besides its own; borrowed. */
  const GPtrArray *(*sources)(gconstpointer value);
  gpointer (*ref)(gpointer value);
  GDestroyNotify unref;
} RaCacheKind;

/* A new reference to the value of that kind and `key`, which is loaded from `path` if need be. Only those who want the
 * same value wait for that. */
gpointer ra_cache_get(RaCache *cache, const RaCacheKind *kind, const char *key, const char *path, GError **error);
