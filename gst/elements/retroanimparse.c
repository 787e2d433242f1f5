/**
 * SECTION:element-retroanimparse
 *
 * Passes a file on to its decoder unchanged. The autopluggers add it, and no pipeline has to name it.
 *
 * In playbin3 a queue comes before the decoder. The queue counts in time, which our files' bytes lack, so a gapless
 * playlist would all be read at once: the sources would be gone before anyone had asked them for their URIs, and the
 * player would lose track of which stream it is showing. This element stands before the queue. It notes the URI in
 * the stream, and holds a file's end back until the decoder has played the file.
 */
#include "base/decoder.h"
#include "base/upstream.h"
#include "elements/elements.h"

typedef struct {
  GstElement parent;
  GstPad *srcpad;
} GstRaParse;
typedef GstElementClass GstRaParseClass;
G_DEFINE_TYPE(GstRaParse, gst_ra_parse, GST_TYPE_ELEMENT)

static GstFlowReturn chain(GstPad *pad, GstObject *self, GstBuffer *buffer) {
  return gst_pad_push(((GstRaParse *)self)->srcpad, buffer);
}

static gboolean has_started(GstPad *srcpad) {
  g_autoptr(GstEvent) start = gst_pad_get_sticky_event(srcpad, GST_EVENT_STREAM_START, 0);
  return start != NULL;
}

/* typefind may send caps before its stream-start. Were they passed on so, parsebin would expose a pad without a stream,
 * for which decodebin3 makes no output. So they are held back, and follow the stream's start. */
static gboolean start_stream(GstPad *sinkpad, GstPad *srcpad, GstEvent *start) {
  g_autoptr(GstCaps) early_caps = has_started(srcpad) ? NULL : gst_pad_get_current_caps(sinkpad);
  gboolean sent = gst_pad_push_event(srcpad, gst_ra_note_uri(sinkpad, start));
  if (early_caps)
    gst_pad_push_event(srcpad, gst_event_new_caps(early_caps));
  return sent;
}

static gboolean sink_event(GstPad *pad, GstObject *self, GstEvent *event) {
  GstPad *srcpad = ((GstRaParse *)self)->srcpad;
  GST_DEBUG_OBJECT(pad, "received %" GST_PTR_FORMAT, (void *)event);
  if (GST_EVENT_TYPE(event) == GST_EVENT_STREAM_START)
    return start_stream(pad, srcpad, event);
  if (GST_EVENT_TYPE(event) == GST_EVENT_CAPS && !has_started(srcpad)) {
    gst_event_unref(event);
    return TRUE;
  }
  if (GST_EVENT_TYPE(event) == GST_EVENT_EOS) {
    g_autoptr(GstQuery) drain = gst_query_new_drain();
    g_autofree char *uri = gst_ra_upstream_uri(pad, NULL);
    g_autofree char *path = gst_ra_uri_path(uri);
    if (path) /* a player that buffers a download does not play until it has seen the end */
      gst_structure_set(gst_query_writable_structure(drain), GST_RA_PLAY_OUT, G_TYPE_BOOLEAN, TRUE, NULL);
    GST_DEBUG_OBJECT(self, "waiting for the decoder before passing the end on");
    gst_pad_peer_query(srcpad, drain);
    GST_DEBUG_OBJECT(self, "the decoder has answered");
  }
  return gst_pad_push_event(srcpad, event);
}

static void gst_ra_parse_init(GstRaParse *self) {
  GstPad *sinkpad = gst_pad_new_from_template(gst_element_get_pad_template(GST_ELEMENT(self), "sink"), "sink");
  gst_pad_set_chain_function(sinkpad, chain);
  gst_pad_set_event_function(sinkpad, sink_event);
  gst_element_add_pad(GST_ELEMENT(self), sinkpad);
  self->srcpad = gst_pad_new_from_template(gst_element_get_pad_template(GST_ELEMENT(self), "src"), "src");
  gst_pad_use_fixed_caps(self->srcpad);
  gst_element_add_pad(GST_ELEMENT(self), self->srcpad);
}

static void gst_ra_parse_class_init(GstRaParseClass *klass) {
  g_autoptr(GstCaps) caps = gst_ra_decoder_caps(NULL);
  gst_element_class_add_pad_template(klass, gst_pad_template_new("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
  gst_element_class_add_pad_template(klass, gst_pad_template_new("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));
  gst_element_class_set_static_metadata(klass, "Old game animation parser", "Codec/Parser/Video",
                                        "Paces the files of a playlist for the retroanim decoders", GST_RA_AUTHOR);
}
