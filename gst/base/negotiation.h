/* What a video source pad agrees on with its peer: caps, and a pool. */
#pragma once

#include "base/output.h"

/* I420 if the peer's first choice takes it and no RGB, as an H.264 encoder's does: a converter left to choose would
 * pick 4:4:4, which browsers do not play. Otherwise the native format. */
GstCaps *gst_ra_choose_caps(GstPad *pad, const GstRaVideo *video);

/* An active pool, the peer's if it offers one, that can spare `kept` buffers. `current` may be returned again. */
GstBufferPool *gst_ra_choose_pool(GstPad *pad, GstCaps *caps, guint kept, GstBufferPool *current);
