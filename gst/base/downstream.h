/* What the elements after a video source pad will do with its frames. Caps alone do not tell: a converter claims to
 * take anything, filters claim formats that they spoil, and a tee answers for one of its branches. */
#pragma once

#include <gst/gst.h>

/* What the peer takes. Elements such as decodebin3 say that anything goes, so then those after them are asked. Below,
 * `peer` is this answer. */
GstCaps *gst_ra_downstream_caps(GstPad *pad);

/* Whether a first choice there takes I420 and no RGB, as an H.264 encoder's does, and no other branch needs more. */
gboolean gst_ra_downstream_wants_i420(GstPad *pad, const GstCaps *peer);

/* Whether the first choice has no alpha, or the frames go to a screen that ignores it; and no other branch keeps it. */
gboolean gst_ra_downstream_loses_alpha(GstPad *pad);

/* Whether frames with these caps, which have a palette, are asked for, or reach their ends unchanged. */
gboolean gst_ra_downstream_takes_palette(GstPad *pad, const GstCaps *peer, GstCaps *caps);
