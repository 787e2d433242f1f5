#include "base/output.h"
#include "base/playhead.h"

static gboolean answer(const GstRaPlayhead *self, GstQuery *query) {
  GstFormat format, from;
  gint64 value, given;
  const GstSegment *segment = &self->segment;
  switch (GST_QUERY_TYPE(query)) {
  case GST_QUERY_DURATION:
    gst_query_parse_duration(query, &format, NULL);
    if (!gst_ra_convert(self->rate, GST_FORMAT_DEFAULT, (gint64)self->frames, format, &value))
      return FALSE;
    gst_query_set_duration(query, format, value);
    return TRUE;
  case GST_QUERY_POSITION:
    gst_query_parse_position(query, &format, NULL);
    if (!gst_ra_convert(self->rate, GST_FORMAT_TIME, (gint64)self->shown, format, &value))
      return FALSE;
    gst_query_set_position(query, format, value);
    return TRUE;
  case GST_QUERY_SEEKING:
    gst_query_parse_seeking(query, &format, NULL, NULL, NULL);
    if (self->seekable && gst_ra_convert(self->rate, GST_FORMAT_DEFAULT, (gint64)self->frames, format, &value))
      gst_query_set_seeking(query, format, TRUE, 0, value);
    else
      gst_query_set_seeking(query, format, FALSE, -1, -1);
    return TRUE;
  case GST_QUERY_CONVERT:
    gst_query_parse_convert(query, &from, &given, &format, NULL);
    if (!gst_ra_convert(self->rate, from, given, format, &value))
      return FALSE;
    gst_query_set_convert(query, from, given, format, value);
    return TRUE;
  case GST_QUERY_SEGMENT:
    gst_query_set_segment(query, segment->rate, GST_FORMAT_TIME, (gint64)segment->start,
                          (gint64)(GST_CLOCK_TIME_IS_VALID(segment->stop) ? segment->stop : segment->duration));
    return TRUE;
  default:
    gst_query_set_formats(query, 2, GST_FORMAT_TIME, GST_FORMAT_DEFAULT);
    return TRUE;
  }
}

gboolean gst_ra_playhead_query(GstRaPlayhead *self, GstPad *pad, GstQuery *query) {
  switch (GST_QUERY_TYPE(query)) {
  case GST_QUERY_DURATION:
  case GST_QUERY_POSITION:
  case GST_QUERY_SEEKING:
  case GST_QUERY_CONVERT:
  case GST_QUERY_SEGMENT:
  case GST_QUERY_FORMATS:
    break; /* upstream knows only bytes */
  case GST_QUERY_CAPS:
    return gst_ra_output_query_caps(pad, query);
  default:
    return gst_pad_query_default(pad, GST_OBJECT(self->element), query);
  }
  g_mutex_lock(&self->lock);
  gboolean answered = self->rate.numerator != 0 && answer(self, query);
  g_mutex_unlock(&self->lock);
  return answered;
}
