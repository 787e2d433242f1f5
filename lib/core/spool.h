/* Collects a whole file that arrives in pieces. A large one goes to an unnamed temporary file, so that an endless
 * pipe reaches the input limit without filling memory. */
#pragma once

#include "core/error.h"

typedef struct RaSpool RaSpool;

RaSpool *ra_spool_new(void);
void ra_spool_free(RaSpool *spool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaSpool, ra_spool_free)

gboolean ra_spool_append(RaSpool *spool, const guint8 *data, gsize size, GError **error);
gsize ra_spool_size(const RaSpool *spool);

/* Everything appended. The spool can only be freed afterwards. */
GBytes *ra_spool_finish(RaSpool *spool, GError **error);

/* Says in an error of creating or writing a file that it was a temporary one. Returns FALSE. */
gboolean ra_fail_on_temporary_file(GError **error);

/* Writes all of `data` to a descriptor. The error is a G_FILE_ERROR; without one, errno tells the cause. */
gboolean ra_write_all(int fd, const guint8 *data, gsize size, GError **error);
gboolean ra_write_all_at(int fd, gint64 offset, const guint8 *data, gsize size, GError **error);
