/* What a file's status says. */
#pragma once

#include <glib.h>
#include <sys/stat.h>

/* When a file or folder last changed. */
static inline gint64 ra_time_of_change(const struct stat *status) {
  return status->st_ctim.tv_sec * G_TIME_SPAN_SECOND + status->st_ctim.tv_nsec / 1000;
}

/* The same for two paths only if they lead to the same file or folder. */
static inline char *ra_identity_of(const struct stat *status) {
  return g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64)status->st_dev, (guint64)status->st_ino);
}
