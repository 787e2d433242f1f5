/* Adds to an MP4's header what GStreamer's muxer cannot be told to write: chapters, and where the sound starts. There
 * is no other way to either, so this changes the muxer's bytes, which it reads only through the checked reader. */
#pragma once

#include <gst/gst.h>

#include "media/media.h"

/* The sound of an MP4. The encoder puts some samples before it, which are not to be played. */
#define CLI_AAC_RATE 44100
#define CLI_AAC_PRIMING 1024

/* Each changes the header that leaves the source pad of an mp4mux in fast-start mode. The box for chapters holds 255.
 * `media` must outlive the stream. */
void cli_mp4_add_chapters(GstPad *muxer_pad, const RaMedia *media);
void cli_mp4_skip_priming(GstPad *muxer_pad);
