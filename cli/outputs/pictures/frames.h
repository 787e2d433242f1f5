/* An input's frames without a pipeline, as shots: scenes that stay the same for a while. A shot does not change, so any
 * thread may paint it. */
#pragma once

#include "inputs/facts.h"
#include "outputs/pictures/palette.h"

typedef struct {
  GArray *scene;
  GPtrArray *copies; /* of pictures that do not last; NULL if the clip's own are shown */
  gsize copied_bytes;
} CliShot;

CliShot *cli_shot_ref(CliShot *shot);
void cli_shot_unref(CliShot *shot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliShot, cli_shot_unref)

/* Which frames, and how large. All zero is the whole input. */
typedef struct {
  guint64 first, count;
  guint longest_side; /* if set, rows and columns are dropped until it fits */
  gboolean crops;     /* the canvas is cut to those frames */
} CliCut;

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
} CliReelFacts;

typedef struct CliReel CliReel;

/* Borrows `facts`, whose warning it brings up to date when it is freed. */
CliReel *cli_reel_new(const CliInput *input, CliFacts *facts, CliCut cut, GError **error);
void cli_reel_free(CliReel *reel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliReel, cli_reel_free)

const CliReelFacts *cli_reel_facts(const CliReel *reel);

/* Gives the next shot and how many frames show it; NULL at the end, or with an error. Equal scenes of a clip's own
 * pictures are mostly the very same shot. */
CliShot *cli_reel_next(CliReel *reel, guint64 *frames, GError **error);

/* Adds every colour that a frame can have. FALSE if that cannot be told beforehand, or they are too many. */
gboolean cli_reel_colours(CliReel *reel, CliColours *colours);
