#include "base/loader.h"

#include "base/pads.h"
#include "base/playhead.h"
#include "base/upstream.h"
#include "core/bounds.h"

#define PULL_SIZE (1024 * 1024)

void gst_ra_loader_init(GstRaLoader *self, GstPad *sinkpad) {
  *self = (GstRaLoader){sinkpad, ra_spool_new()};
}

void gst_ra_loader_clear(GstRaLoader *self) {
  ra_spool_free(self->spool);
  gst_clear_event(&self->stream_start);
  g_free(self->uri);
}

void gst_ra_loader_restart(GstRaLoader *self) {
  ra_spool_free(self->spool);
  self->spool = ra_spool_new();
  self->ended = FALSE;
}

gboolean gst_ra_loader_is_followed_by(const GstRaLoader *self, GstEvent *stream_start) {
  return self->ended || (ra_spool_size(self->spool) > 0 && self->stream_start &&
                         gst_event_get_seqnum(stream_start) != gst_event_get_seqnum(self->stream_start));
}

static GstFlowReturn fail(const GstRaLoader *self, const GError *error) {
  gst_ra_post_error(GST_PAD_PARENT(self->sinkpad), self->uri, error);
  return GST_RA_FLOW_FAILED;
}

/* Takes `buffer`. */
static GstFlowReturn collect(GstRaLoader *self, GstBuffer *buffer) {
  g_autoptr(GBytes) bytes = gst_ra_buffer_bytes(buffer);
  g_autoptr(GError) error = NULL;
  if (!bytes)
    return GST_FLOW_ERROR;
  return ra_spool_append(self->spool, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &error)
             ? GST_FLOW_OK
             : fail(self, error);
}

/* Spares reading a file that says that it is too large. */
static GstFlowReturn begin(GstRaLoader *self) {
  if (ra_spool_size(self->spool) > 0)
    return GST_FLOW_OK;
  if (!self->uri)
    self->uri = gst_ra_upstream_uri(self->sinkpad, self->stream_start);
  gint64 size;
  g_autoptr(GError) error = NULL;
  if (gst_pad_peer_query_duration(self->sinkpad, GST_FORMAT_BYTES, &size) && size > 0 &&
      !ra_check_input_size(size, &error))
    return fail(self, error);
  return GST_FLOW_OK;
}

GstFlowReturn gst_ra_loader_push(GstRaLoader *self, GstBuffer *buffer) {
  GstFlowReturn flow = self->ended ? GST_FLOW_EOS : begin(self);
  if (flow == GST_FLOW_OK)
    flow = collect(self, buffer);
  else
    gst_buffer_unref(buffer);
  self->ended |= flow != GST_FLOW_OK; /* so that the end of the stream does not open what is there */
  return flow == GST_RA_FLOW_FAILED ? GST_FLOW_ERROR : flow;
}

GstFlowReturn gst_ra_loader_pull(GstRaLoader *self) {
  GstBuffer *buffer = NULL;
  GstFlowReturn flow = begin(self);
  if (flow == GST_FLOW_OK)
    flow = gst_pad_pull_range(self->sinkpad, ra_spool_size(self->spool), PULL_SIZE, &buffer);
  self->ended = flow == GST_FLOW_EOS || (flow == GST_FLOW_OK && gst_buffer_get_size(buffer) == 0);
  if (flow == GST_FLOW_OK)
    return collect(self, buffer);
  return self->ended ? GST_FLOW_OK : flow;
}

GBytes *gst_ra_loader_finish(GstRaLoader *self, GError **error) {
  g_autoptr(RaSpool) spool = g_steal_pointer(&self->spool);
  self->spool = ra_spool_new();
  return ra_spool_finish(spool, error);
}
