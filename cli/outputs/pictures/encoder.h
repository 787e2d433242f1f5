/* Draws and encodes an input's frames on every free thread. A cache has each distinct frame, or change from one frame
 * to another, encoded once. The packets are handed over in order, a batch at a time, so that memory stays flat. */
#pragma once

#include "outputs/pictures/renderer.h"

typedef struct {
  RaRect region;
  GBytes *bytes; /* NULL if nothing has changed */
} CliEncoded;

typedef struct {
  const CliEncoded *encoded;
  guint64 first, end; /* the frames that show it */
} CliPacket;

typedef struct {
  /* In any thread. `before` is NULL for the first frame, and unless `differential` is set. FALSE if memory ran out. */
  gboolean (*encode)(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded);
  gboolean (*take)(gpointer data, const CliPacket *packets, guint count, GError **error);
  gpointer data;
  gboolean differential;
  /* May be NULL. A frame for which this is true is dropped, and the next gets its time. */
  gboolean (*is_too_short)(gconstpointer data, guint64 first, guint64 end);
} CliEncoder;

/* Counts frames in the atomic `frames_done`, which may be NULL. */
gboolean cli_encode_frames(const CliEncoder *encoder, CliFrameReader *reader, gint *frames_done, GError **error);
