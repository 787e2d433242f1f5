/* The writers of pictures. None needs GStreamer. */
#pragma once

#include "outputs/output.h"

extern const CliWriter cli_apng_writer, cli_gif_writer, cli_webp_writer, cli_png_sequence_writer, cli_grid_writer,
    cli_sheet_writer;

/* One frame as a PNG of at most the selection's longest side. A file that exists is overwritten in place. */
extern const CliWriter cli_thumbnail_writer;
