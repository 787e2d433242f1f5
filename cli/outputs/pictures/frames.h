/* An input's frames without a pipeline, as shots: scenes that stay the same for a while. A shot does not change, so any
 * thread may paint it. */
#pragma once

#include "inputs/facts.h"
#include "outputs/pictures/palette.h"

typedef struct {
  GArray *scene;
  GPtrArray *copies; /* of pictures that do not last; NULL if the clip's own are shown */
  gsize copied_bytes;
} CliFrame;

CliFrame *cli_frame_ref(CliFrame *shot);
void cli_frame_unref(CliFrame *shot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliFrame, cli_frame_unref)

/* Which frames, and how large. All zero is the whole input. */
typedef struct {
  guint64 first, count;
  guint longest_side; /* if set, rows and columns are dropped until it fits */
  gboolean crops;     /* the canvas is cut to those frames */
} CliSelection;

typedef struct {
  guint width, height;
  RaRect canvas;
  guint scale, step; /* it is enlarged, and then only every so many rows and columns are kept */
  guint64 frames;
  RaRate rate;
  RaPixel background;
  gboolean is_opaque;   /* every pixel of every frame */
  gboolean is_paletted; /* it has only indexed pictures */
  gboolean is_film;
} CliStreamInfo;

typedef struct CliFrameReader CliFrameReader;

/* Borrows `facts`, whose warning it brings up to date when it is freed. */
CliFrameReader *cli_frame_reader_new(const CliInput *input, CliFacts *facts, CliSelection cut, GError **error);
void cli_frame_reader_free(CliFrameReader *reel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliFrameReader, cli_frame_reader_free)

const CliStreamInfo *cli_frame_reader_info(const CliFrameReader *reel);

/* Gives the next shot and how many frames show it; NULL at the end, or with an error. Equal scenes of a clip's own
 * pictures are mostly the very same shot. */
CliFrame *cli_frame_reader_next(CliFrameReader *reel, guint64 *frames, GError **error);

/* Adds every colour that a frame can have. FALSE if that cannot be told beforehand, or they are too many. */
gboolean cli_frame_reader_palette(CliFrameReader *reel, CliPalette *colours);
