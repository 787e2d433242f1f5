#include "base/upstream.h"

#include "base/common.h"
#include "core/error.h"
#include "core/system.h"
#include "core/text.h"
#include "formats.h"
#include "media/values.h"

#define URI_FIELD "retroanim-uri"
#define POLL_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)
#define MAX_POLLS 1000

/* A source starts its stream's id with the hash of its URI. */
static gboolean is_source_of(const char *uri, const char *stream_id) {
  g_autofree char *hash = uri ? g_compute_checksum_for_string(G_CHECKSUM_SHA256, uri, -1) : NULL;
  return hash && g_str_has_prefix(stream_id, hash);
}

static int compare_source(gconstpointer element, gconstpointer stream_id) {
  g_autofree char *uri = gst_uri_handler_get_uri(g_value_get_object(element));
  return !is_source_of(uri, stream_id);
}

/* A queue after concat can hold whole files, but their sources stay in the pipeline. */
static char *find_source(GstPad *pad, const char *stream_id) {
  g_autoptr(GstObject) top = gst_object_ref(pad);
  for (GstObject *parent; (parent = gst_object_get_parent(top)); top = parent)
    gst_object_unref(top);
  if (!GST_IS_BIN(top))
    return NULL;
  g_autoptr(GstIterator) handlers = gst_bin_iterate_all_by_interface(GST_BIN(top), GST_TYPE_URI_HANDLER);
  g_auto(GValue) found = G_VALUE_INIT;
  return gst_iterator_find_custom(handlers, compare_source, &found, (gpointer)stream_id)
             ? gst_uri_handler_get_uri(g_value_get_object(&found))
             : NULL;
}

char *gst_ra_upstream_uri(GstPad *sinkpad, GstEvent *stream_start) {
  const char *noted = stream_start ? gst_structure_get_string(gst_event_get_structure(stream_start), URI_FIELD) : NULL;
  if (noted)
    return g_strdup(noted);
  g_autoptr(GstQuery) query = gst_query_new_uri();
  char *uri = NULL;
  if (gst_pad_peer_query(sinkpad, query))
    gst_query_parse_uri(query, &uri);
  const char *stream_id = NULL;
  if (stream_start)
    gst_event_parse_stream_start(stream_start, &stream_id);
  char *earlier = stream_id && !is_source_of(uri, stream_id) ? find_source(sinkpad, stream_id) : NULL;
  if (earlier)
    g_free(uri);
  return earlier ? earlier : uri;
}

GstEvent *gst_ra_note_uri(GstPad *sinkpad, GstEvent *stream_start) {
  g_autofree char *uri = gst_ra_upstream_uri(sinkpad, stream_start);
  stream_start = gst_event_make_writable(stream_start);
  if (uri)
    gst_structure_set(gst_event_writable_structure(stream_start), URI_FIELD, G_TYPE_STRING, uri, NULL);
  return stream_start;
}

/* NULL if it is not of our scheme. */
static const char *after_scheme(const char *uri) {
  static const char *const starts[] = {GST_RA_SCHEME ":///", GST_RA_SCHEME "://localhost/"};
  for (gsize i = 0; uri && i < G_N_ELEMENTS(starts); i++)
    if (g_ascii_strncasecmp(uri, starts[i], strlen(starts[i])) == 0)
      return uri + strlen(starts[i]) - 1;
  return NULL;
}

/* Ours is read more loosely than a file's, as people type it, and games have names such as SPPR#1.BAM. */
static char *unescape(const char *text, const char *end) {
  char *unescaped = g_uri_unescape_segment(text, end, NULL);
  return unescaped ? unescaped : end ? g_strndup(text, (gsize)(end - text)) : g_strdup(text);
}

const char *gst_ra_uri_query(const char *uri) {
  const char *mark = after_scheme(uri) ? strrchr(uri, '?') : NULL;
  return mark && strchr(mark, '=') ? mark : NULL;
}

char *gst_ra_uri_path(const char *uri) {
  const char *path = after_scheme(uri);
  g_autofree char *local = path  ? unescape(path, gst_ra_uri_query(uri))
                           : uri ? g_filename_from_uri(uri, NULL, NULL)
                                 : NULL;
  return local ? ra_path_from_user(local) : NULL;
}

char *gst_ra_uri_whole_path(const char *uri) {
  g_autofree char *local = after_scheme(uri) ? unescape(after_scheme(uri), NULL) : NULL;
  return local ? ra_path_from_user(local) : NULL;
}

gboolean gst_ra_uri_options(const char *uri, RaOptionList taken, RaOptions *options, GError **error) {
  const char *query = gst_ra_uri_query(uri);
  g_auto(RaOptions) own = ra_options_default();
  g_auto(GStrv) items = g_strsplit(query ? query + 1 : "", "&", -1);
  for (char **item = items; *item; item++) {
    const char *equals = strchr(*item, '=');
    g_autofree char *name = unescape(*item, equals);
    g_autofree char *value = unescape(equals ? equals + 1 : "", NULL);
    if (**item && !ra_options_parse_untrusted(&own, ra_all_options(), taken, name, value, error))
      return FALSE;
  }
  for (RaOptionList list = taken; *list; list++)
    if (ra_options_given(&own, *list) && !ra_options_given(options, *list))
      ra_options_set(options, *list, ra_options_get(&own, *list));
  return TRUE;
}

char *gst_ra_uri_name(const char *uri) {
  g_autofree char *path = NULL;
  if (!uri || !g_uri_split(uri, G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED, NULL, NULL, NULL, NULL, &path, NULL,
                           NULL, NULL))
    return NULL;
  const char *slash = strrchr(path, '/');
  return slash && slash[1] ? g_uri_unescape_string(slash + 1, "/") : NULL;
}

static void post(GstElement *element, const char *uri, GstMessageType type, GQuark domain, gint code,
                 const char *reason) {
  g_autofree char *name = gst_ra_uri_name(uri);
  g_autofree char *shown = ra_text_printable(name ? name : "input");
  gst_element_message_full_with_details(element, type, domain, code, g_strdup_printf("%s: %s", shown, reason), NULL,
                                        "retroanim", "input", 0,
                                        gst_structure_new("details", "reason", G_TYPE_STRING, reason, NULL));
}

static gboolean note_main_loop(gpointer started) {
  g_async_queue_push(started, GINT_TO_POINTER(TRUE));
  return G_SOURCE_REMOVE;
}

static gboolean is_stopping(GstElement *element) {
  GST_OBJECT_LOCK(element);
  gboolean stops = GST_STATE_TARGET(element) <= GST_STATE_READY;
  GST_OBJECT_UNLOCK(element);
  return stops;
}

static void wait_for_main_loop(GstElement *element) {
  g_autoptr(GAsyncQueue) started = g_async_queue_new();
  g_idle_add_full(G_PRIORITY_DEFAULT, note_main_loop, g_async_queue_ref(started), (GDestroyNotify)g_async_queue_unref);
  GST_DEBUG_OBJECT(element, "waiting for gst-launch to listen");
  for (int i = 0; i < MAX_POLLS && !is_stopping(element); i++)
    if (g_async_queue_timeout_pop(started, POLL_INTERVAL))
      return;
}

/* An error that comes very early gets lost, and the player hangs. decodebin drops an element's errors while it has
 * its state locked for plugging, and gst-launch-1.0 misses one that comes before its main loop runs. */
static void wait_until_heard(GstElement *element) {
  if (gst_element_is_locked_state(element))
    GST_DEBUG_OBJECT(element, "waiting to be plugged before posting an error");
  for (int i = 0; i < 500 && gst_element_is_locked_state(element); i++)
    g_usleep(G_TIME_SPAN_MILLISECOND);
  if (g_get_prgname() && strstr(g_get_prgname(), "gst-launch"))
    wait_for_main_loop(element);
}

void gst_ra_post_error(GstElement *element, const char *uri, const GError *error) {
  wait_until_heard(element);
  gst_ra_post_error_at_once(element, uri, error);
}

void gst_ra_post_error_at_once(GstElement *element, const char *uri, const GError *error) {
  if (error->domain != RA_ERROR)
    post(element, uri, GST_MESSAGE_ERROR, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_FAILED, error->message);
  else if (error->code == RA_ERROR_MISSING)
    post(element, uri, GST_MESSAGE_ERROR, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NOT_FOUND, error->message);
  else if (error->code == RA_ERROR_WRONG_TYPE)
    post(element, uri, GST_MESSAGE_ERROR, GST_STREAM_ERROR, GST_STREAM_ERROR_WRONG_TYPE, error->message);
  else
    post(element, uri, GST_MESSAGE_ERROR, GST_STREAM_ERROR, GST_STREAM_ERROR_DECODE, error->message);
}

void gst_ra_post_warning(GstElement *element, const char *uri, const char *reason) {
  post(element, uri, GST_MESSAGE_WARNING, GST_STREAM_ERROR, GST_STREAM_ERROR_DECODE, reason);
}
