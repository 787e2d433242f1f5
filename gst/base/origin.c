#include "base/origin.h"

#include "base/remote.h"
#include "core/text.h"

char *gst_ra_upstream_uri(GstPad *sinkpad) {
  g_autoptr(GstQuery) query = gst_query_new_uri();
  char *uri = NULL;
  if (gst_pad_peer_query(sinkpad, query))
    gst_query_parse_uri(query, &uri);
  return uri;
}

char *gst_ra_uri_name(const char *uri) {
  g_autofree char *path = NULL;
  if (!uri || !g_uri_split(uri, G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED, NULL, NULL, NULL, NULL, &path, NULL,
                           NULL, NULL))
    return NULL;
  const char *slash = strrchr(path, '/');
  return slash && slash[1] ? g_uri_unescape_string(slash + 1, "/") : NULL;
}

RaFiles *gst_ra_uri_files(const char *uri, GstPad *pad) {
  g_autofree char *name = gst_ra_uri_name(uri);
  if (!name)
    return NULL;
  g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
  return path ? ra_files_beside(path) : gst_ra_remote_files(uri, pad);
}

static void post(GstPad *sinkpad, GstMessageType type, GQuark domain, gint code, const char *reason) {
  g_autofree char *uri = gst_ra_upstream_uri(sinkpad);
  g_autofree char *name = gst_ra_uri_name(uri);
  g_autofree char *shown = ra_text_printable(name ? name : "input");
  gst_element_message_full_with_details(GST_PAD_PARENT(sinkpad), type, domain, code,
                                        g_strdup_printf("%s: %s", shown, reason), NULL, "retroanim", "input", 0,
                                        gst_structure_new("details", "reason", G_TYPE_STRING, reason, NULL));
}

/* An error that comes very early gets lost, and the player hangs. decodebin drops an element's errors while it has
 * its state locked for plugging, and gst-launch-1.0 misses one that comes before its main loop runs. */
static void wait_until_heard(GstElement *element) {
  for (int i = 0; i < 500 && gst_element_is_locked_state(element); i++)
    g_usleep(G_TIME_SPAN_MILLISECOND);
  if (GST_OBJECT_PARENT(element))
    g_usleep(60 * G_TIME_SPAN_MILLISECOND);
}

void gst_ra_post_error(GstPad *sinkpad, const GError *error) {
  wait_until_heard(GST_PAD_PARENT(sinkpad));
  if (error->domain != RA_ERROR)
    post(sinkpad, GST_MESSAGE_ERROR, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_FAILED, error->message);
  else if (error->code == RA_ERROR_MISSING)
    post(sinkpad, GST_MESSAGE_ERROR, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND, error->message);
  else if (error->code == RA_ERROR_WRONG_TYPE)
    post(sinkpad, GST_MESSAGE_ERROR, GST_STREAM_ERROR, GST_STREAM_ERROR_WRONG_TYPE, error->message);
  else
    post(sinkpad, GST_MESSAGE_ERROR, GST_STREAM_ERROR, GST_STREAM_ERROR_DECODE, error->message);
}

void gst_ra_post_warning(GstPad *sinkpad, const char *reason) {
  post(sinkpad, GST_MESSAGE_WARNING, GST_STREAM_ERROR, GST_STREAM_ERROR_DECODE, reason);
}
