/* Runs a reel through a packer. Each distinct shot, or change from one shot to another, is packed once, on every free
 * thread; the results are handed over in order, a batch at a time, so that memory stays flat. */
#pragma once

#include "outputs/pictures/renderer.h"

typedef struct {
  RaRect region;
  GBytes *bytes; /* NULL if nothing has changed */
} CliPacked;

typedef struct {
  const CliPacked *packed;
  guint64 first, end; /* the frames that show it */
} CliPrint;

typedef struct {
  /* In any thread. `before` is NULL for the first shot, and unless `differential` is set. FALSE if memory ran out. */
  gboolean (*pack)(gconstpointer data, const CliView *before, const CliView *now, CliPacked *packed);
  gboolean (*take)(gpointer data, const CliPrint *prints, guint count, GError **error);
  gpointer data;
  gboolean differential;
  /* May be NULL. A shot for which this is true gives way to the next. */
  gboolean (*is_too_short)(gconstpointer data, guint64 first, guint64 end);
} CliPress;

/* Counts frames in the atomic `frames_done`, which may be NULL. */
gboolean cli_press_run(const CliPress *press, CliFrameReader *reel, gint *frames_done, GError **error);
