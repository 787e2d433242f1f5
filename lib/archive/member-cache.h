/* The temporary file that holds what has been unpacked of one archive. A search may meet thousands of archives, so only
 * those that were used last keep theirs; another is unpacked again when it is needed. */
#pragma once

#include "archive/unpacker.h"
#include "core/cache.h"

typedef struct RaMemberCache {
  GMutex lock;
  struct RaMemberCache *outer; /* that of the nearest archive around this one that has one; or NULL */
  struct RaMemberCachePool *pool;
  GList link;          /* in that */
  gboolean is_in_pool; /* it has a file; the pool's lock guards this */
  int fd;              /* or -1 */
  guint64 size;
  guint generation; /* from 1; it changes when the file is dropped */
} RaMemberCache;

void ra_member_cache_init(RaMemberCache *members, RaMemberCache *outer, RaCache *cache);
void ra_member_cache_clear(RaMemberCache *members);

/* These two need its lock. The first appends the unpacker's entry, and sets its size; an entry over `limit` is a LIMIT.
 */
gboolean ra_member_cache_append(RaMemberCache *members, RaUnpacker *unpacker, guint64 limit, guint64 *size,
                                GError **error);
gboolean ra_member_cache_read(RaMemberCache *members, guint64 offset, guint8 *out, gsize length, GError **error);
