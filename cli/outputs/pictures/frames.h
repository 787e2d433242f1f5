/* Reads an input as frames that do not change afterwards, so that any thread may draw them. Equal frames that follow
 * one another come as one. */
#pragma once

#include "outputs/output.h"
#include "outputs/pictures/palette.h"

typedef struct {
  GArray *scene;
  GPtrArray *copies; /* of pictures that do not last; NULL if the input's own are shown */
  gsize copied_bytes;
} CliFrame;

CliFrame *cli_frame_ref(CliFrame *frame);
void cli_frame_unref(CliFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliFrame, cli_frame_unref)

typedef struct {
  guint width, height;
  RaRect canvas;
  guint scale, step; /* it is enlarged, and then only every so many rows and columns are kept */
  guint64 frames;
  RaRate rate;
  RaPixel background;
  gboolean is_opaque;   /* every pixel of every frame */
  gboolean is_paletted; /* it has only indexed pictures */
  gboolean is_streamed; /* each frame is one of them */
} CliStreamInfo;

/* Where the anchor is in a frame, from its top left corner. */
typedef struct {
  gint64 x, y;
} CliAnchor;

static inline CliAnchor cli_anchor_of(const CliStreamInfo *info) {
  return (CliAnchor){-info->canvas.left * info->scale / info->step, -info->canvas.top * info->scale / info->step};
}

typedef struct CliFrameReader CliFrameReader;

/* Borrows `media`. */
CliFrameReader *cli_frame_reader_new(RaMedia *media, CliSelection selection);
void cli_frame_reader_free(CliFrameReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliFrameReader, cli_frame_reader_free)

const CliStreamInfo *cli_frame_reader_info(const CliFrameReader *reader);

/* Gives the next frame and how many times it is shown. It is an error to ask for more than there are. Equal scenes of
 * the input's own pictures are mostly the very same frame. */
CliFrame *cli_frame_reader_next(CliFrameReader *reader, guint64 *count, GError **error);

/* Adds every colour that a frame can have. FALSE if that cannot be told beforehand, or they are too many. */
gboolean cli_frame_reader_palette(CliFrameReader *reader, CliPalette *palette);
