/* Adds to an MP4's header what GStreamer's muxer cannot be told to write: chapters, and where the sound starts. */
#pragma once

#include "inputs/facts.h"

/* Changes the header that leaves the source pad of an mp4mux in fast-start mode. The box for chapters holds 255.
 * `facts` must outlive the stream. */
void cli_mp4_add_chapters(GstPad *muxer_pad, const CliFacts *facts);
void cli_mp4_skip_priming(GstPad *muxer_pad);
