/* Chapters for MP4, which GStreamer's muxer does not write. */
#pragma once

#include "inputs/facts.h"

/* Adds the chapters, up to the 255 that the box can hold, to the header that leaves the source pad of an mp4mux in
 * fast-start mode. `facts` must outlive the stream. */
void cli_mp4_add_chapters(GstPad *muxer_pad, const CliFacts *facts);
