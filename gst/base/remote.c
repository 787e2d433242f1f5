#include "base/remote.h"

#include "base/common.h"
#include "core/spool.h"
#include "core/text.h"

#define POLL_INTERVAL (50 * GST_MSECOND)
#define MAX_POLLS 1200

typedef struct {
  RaFiles files;
  char *folder; /* a URI that ends in a slash */
  GstPad *pad;
} Remote;

static GstPadProbeReturn collect(GstPad *pad, GstPadProbeInfo *info, gpointer spool) {
  GstMapInfo map;
  g_autoptr(GstBuffer) buffer = GST_PAD_PROBE_INFO_BUFFER(info);
  GST_PAD_PROBE_INFO_FLOW_RETURN(info) = GST_FLOW_ERROR;
  if (gst_buffer_map(buffer, &map, GST_MAP_READ)) {
    if (ra_spool_append(spool, map.data, map.size, NULL))
      GST_PAD_PROBE_INFO_FLOW_RETURN(info) = GST_FLOW_OK;
    gst_buffer_unmap(buffer, &map);
  }
  return GST_PAD_PROBE_HANDLED;
}

static gboolean is_flushing(GstPad *pad) {
  GST_OBJECT_LOCK(pad);
  gboolean flushing = GST_PAD_IS_FLUSHING(pad);
  GST_OBJECT_UNLOCK(pad);
  return flushing;
}

static GBytes *fetch(const Remote *remote, const char *uri) {
  g_autoptr(GstElement) pipeline = gst_object_ref_sink(gst_pipeline_new(NULL));
  GstElement *source = gst_element_make_from_uri(GST_URI_SRC, uri, NULL, NULL);
  GstElement *sink = source ? gst_element_factory_make_full("fakesink", "async", FALSE, NULL) : NULL;
  if (source)
    gst_bin_add_many(GST_BIN(pipeline), source, sink, NULL);
  if (!sink || !gst_element_link(source, sink))
    return NULL;

  g_autoptr(RaSpool) spool = ra_spool_new();
  gst_pad_add_probe(sink->sinkpads->data, GST_PAD_PROBE_TYPE_BUFFER, collect, spool, NULL);
  GST_DEBUG_OBJECT(remote->pad, "waiting for %s", uri);
  g_autoptr(GstMessage) end = NULL;
  if (gst_element_set_state(pipeline, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE)
    for (int i = 0; i < MAX_POLLS && !end && !is_flushing(remote->pad); i++)
      end = gst_bus_timed_pop_filtered(GST_ELEMENT_BUS(pipeline), POLL_INTERVAL, GST_MESSAGE_EOS | GST_MESSAGE_ERROR);
  gst_element_set_state(pipeline, GST_STATE_NULL);
  return end && GST_MESSAGE_TYPE(end) == GST_MESSAGE_EOS ? ra_spool_finish(spool, NULL) : NULL;
}

static GBytes *read_remote(RaFiles *files, const char *name, char **location, GError **error) {
  const Remote *remote = (Remote *)files;
  g_autofree char *lower = g_ascii_strdown(name, -1);
  g_autofree char *upper = g_ascii_strup(name, -1);
  const char *spellings[] = {name, lower, upper};
  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
    if (i > 0 && g_str_equal(spellings[i], name))
      continue;
    g_autofree char *escaped = g_uri_escape_string(spellings[i], NULL, FALSE);
    g_autofree char *uri = g_strconcat(remote->folder, escaped, NULL);
    GBytes *bytes = fetch(remote, uri);
    if (bytes) {
      *location = g_steal_pointer(&uri);
      return bytes;
    }
  }
  g_autofree char *shown = ra_text_printable(name);
  return ra_fail_null(error, MISSING,
                      "%s cannot be fetched from beside the input (the directory property can name a local folder)",
                      shown);
}

static void free_remote(RaFiles *files) {
  g_free(((Remote *)files)->folder);
  g_free(files);
}

RaFiles *gst_ra_remote_files(const char *uri, GstPad *pad) {
  Remote *remote = g_new(Remote, 1);
  *remote = (Remote){{read_remote, NULL, free_remote}, g_strndup(uri, strcspn(uri, "?#")), pad};
  strrchr(remote->folder, '/')[1] = '\0';
  return &remote->files;
}
