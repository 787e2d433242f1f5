#include "base/timing.h"

GstClockTime gst_ra_time_of(RaRate rate, guint64 n) {
  return gst_util_uint64_scale(n, GST_SECOND * rate.denominator, rate.numerator);
}

guint64 gst_ra_count_before(RaRate rate, GstClockTime time) {
  return gst_util_uint64_scale_ceil(time, rate.numerator, GST_SECOND * rate.denominator);
}

guint64 gst_ra_index_at(RaRate rate, GstClockTime time) {
  return gst_ra_count_before(rate, time + 1) - 1; /* times are rounded down, so plain division can fall one short */
}

void gst_ra_stamp(GstBuffer *buffer, RaRate rate, guint64 first, guint64 count, gboolean discont) {
  GST_BUFFER_PTS(buffer) = gst_ra_time_of(rate, first);
  GST_BUFFER_DURATION(buffer) = gst_ra_time_of(rate, first + count) - GST_BUFFER_PTS(buffer);
  GST_BUFFER_OFFSET(buffer) = first;
  GST_BUFFER_OFFSET_END(buffer) = first + count;
  if (discont)
    GST_BUFFER_FLAG_SET(buffer, GST_BUFFER_FLAG_DISCONT);
  else
    GST_BUFFER_FLAG_UNSET(buffer, GST_BUFFER_FLAG_DISCONT);
}

gboolean gst_ra_convert(RaRate rate, GstFormat from, gint64 value, GstFormat to, gint64 *result) {
  if ((from != GST_FORMAT_TIME && from != GST_FORMAT_DEFAULT) || (to != GST_FORMAT_TIME && to != GST_FORMAT_DEFAULT))
    return FALSE;
  if (from == to || value == -1) {
    *result = value;
    return TRUE;
  }
  guint64 size = value < 0 ? -(guint64)value : (guint64)value;
  size = to == GST_FORMAT_TIME ? gst_ra_time_of(rate, size) : gst_ra_index_at(rate, size);
  *result = (gint64)MIN(size, G_MAXINT64) * (value < 0 ? -1 : 1);
  return TRUE;
}
