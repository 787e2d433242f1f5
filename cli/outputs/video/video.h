/* The writers of videos, which are GStreamer pipelines. */
#pragma once

#include "outputs/output.h"

extern const CliWriter cli_mov_writer, cli_mp4_writer, cli_webm_writer, cli_mkv_writer;
