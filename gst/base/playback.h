/* Plays an opened clip from a source pad, as the playhead directs. Only the streaming thread uses it. */
#pragma once

#include "base/playhead.h"
#include "media/media.h"

typedef struct GstRaPlayback GstRaPlayback;

/* Takes `media` and `stream_start`. Opens the playhead. Messages name `uri`, which it borrows. */
GstRaPlayback *gst_ra_playback_new(const char *uri, GstPad *pad, GstRaPlayhead *playhead, RaMedia *media,
                                   GstEvent *stream_start);
void gst_ra_playback_free(GstRaPlayback *playback);

/* Pushes one frame, after any events that are due. */
GstFlowReturn gst_ra_playback_step(GstRaPlayback *playback);
