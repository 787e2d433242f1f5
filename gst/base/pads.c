#include "base/pads.h"

gboolean gst_ra_activate_sink(GstPad *pad, GstObject *parent) {
  g_autoptr(GstQuery) query = gst_query_new_scheduling();
  GstSchedulingFlags flags = 0;
  if (gst_pad_peer_query(pad, query) && gst_query_has_scheduling_mode(query, GST_PAD_MODE_PULL))
    gst_query_parse_scheduling(query, &flags, NULL, NULL, NULL);
  gboolean pull =
      (flags & (GST_SCHEDULING_FLAG_SEEKABLE | GST_SCHEDULING_FLAG_SEQUENTIAL)) == GST_SCHEDULING_FLAG_SEEKABLE;
  return gst_pad_activate_mode(pad, pull ? GST_PAD_MODE_PULL : GST_PAD_MODE_PUSH, TRUE);
}

typedef struct {
  GstBuffer *buffer;
  GstMapInfo map;
} Mapped;

static void unmap(gpointer data) {
  Mapped *mapped = data;
  gst_buffer_unmap(mapped->buffer, &mapped->map);
  gst_buffer_unref(mapped->buffer);
  g_free(mapped);
}

GBytes *gst_ra_buffer_bytes(GstBuffer *buffer) {
  Mapped mapped = {.buffer = buffer};
  if (gst_buffer_map(buffer, &mapped.map, GST_MAP_READ))
    return g_bytes_new_with_free_func(mapped.map.data, mapped.map.size, unmap, g_memdup2(&mapped, sizeof mapped));
  gst_buffer_unref(buffer);
  return NULL;
}

GstEvent *gst_ra_stream_start(GstPad *pad, GstElement *element, const char *name, guint group_id) {
  g_autofree char *id = gst_pad_create_stream_id(pad, element, name);
  GstEvent *event = gst_event_new_stream_start(id);
  gst_event_set_group_id(event, group_id);
  return event;
}

void gst_ra_reopen_pad(GstPad *pad) {
  g_autoptr(GstEvent) start = GST_PAD_IS_EOS(pad) ? gst_pad_get_sticky_event(pad, GST_EVENT_STREAM_START, 0) : NULL;
  if (start)
    gst_pad_push_event(pad, gst_event_copy(start));
}
