/* Exact conversion between counts of frames or samples and times. */
#pragma once

#include <gst/gst.h>

#include "core/clip.h"

/* When frame or sample `n` starts; the last one that starts at or before `time`; how many start before `time`. */
GstClockTime gst_ra_time_of(RaRate rate, guint64 n);
guint64 gst_ra_index_at(RaRate rate, GstClockTime time);
guint64 gst_ra_count_before(RaRate rate, GstClockTime time);

/* Times a buffer that holds `count` frames or samples from number `first` on. */
void gst_ra_stamp(GstBuffer *buffer, RaRate rate, guint64 first, guint64 count, gboolean discont);

/* Between GST_FORMAT_TIME and frames, which are GST_FORMAT_DEFAULT. */
gboolean gst_ra_convert(RaRate rate, GstFormat from, gint64 value, GstFormat to, gint64 *result);
