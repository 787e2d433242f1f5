/**
 * SECTION:element-spidyanidemux
 *
 * Plays the films of Imperium Galactica, with their sound. x264enc holds back more frames than a default queue holds
 * sound, hence the limits lifted here:
 *
 * |[
 * gst-launch-1.0 filesrc location=F.ANI ! spidyanidemux name=d \
 *     d.video ! queue ! videoconvert ! x264enc ! mp4mux name=m ! filesink location=F.mp4 \
 *     d.audio ! queue max-size-time=0 max-size-buffers=0 ! audioconvert ! avenc_aac ! m.
 * ]|
 */
#include "base/common.h"
#include "base/pads.h"
#include "base/properties.h"
#include "elements/elements.h"
#include "elements/spidyani-push.h"
#include "formats.h"

typedef GstElementClass GstSpidyaniDemuxClass;
G_DEFINE_TYPE(GstSpidyaniDemux, gst_spidyani_demux, GST_TYPE_ELEMENT)

static GstStaticPadTemplate sink_template =
    GST_STATIC_PAD_TEMPLATE("sink", GST_PAD_SINK, GST_PAD_ALWAYS, GST_STATIC_CAPS("video/x-spidyani"));

static gboolean src_query(GstPad *pad, GstObject *parent, GstQuery *query) {
  return gst_ra_playhead_query(&((GstSpidyaniDemux *)parent)->playhead, pad, query);
}

static void run_task(gpointer data) {
  GstSpidyaniDemux *self = data;
  guint64 offset;
  gst_spidyani_follow_playhead(self, &offset);
  GstFlowReturn flow = gst_ra_playhead_has_moved(&self->playhead) ? GST_FLOW_FLUSHING : gst_spidyani_ensure_film(self);
  if (flow == GST_FLOW_OK)
    flow = gst_spidyani_step(self);
  if (flow != GST_FLOW_OK)
    gst_ra_playhead_finish(&self->playhead, flow == GST_SPIDYANI_STARVED ? self->pull_flow : flow);
}

static gboolean src_event(GstPad *pad, GstObject *parent, GstEvent *event) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)parent;
  if (GST_EVENT_TYPE(event) == GST_EVENT_QOS && g_str_equal(GST_PAD_NAME(pad), "video"))
    return gst_ra_playhead_take_qos(&self->playhead, event);
  if (GST_EVENT_TYPE(event) != GST_EVENT_SEEK)
    return gst_pad_event_default(pad, parent, event);
  g_autoptr(GstEvent) seek = event;
  return gst_spidyani_is_pulling(self) ? gst_ra_playhead_seek_task(&self->playhead, seek, self->sinkpad)
                                       : gst_spidyani_push_seek(self, seek);
}

static gboolean sink_activate_mode(GstPad *pad, GstObject *parent, GstPadMode mode, gboolean active) {
  return gst_ra_playhead_activate(&((GstSpidyaniDemux *)parent)->playhead, mode, active);
}

static GstStateChangeReturn change_state(GstElement *element, GstStateChange transition) {
  GstStateChangeReturn result = GST_ELEMENT_CLASS(gst_spidyani_demux_parent_class)->change_state(element, transition);
  if (transition == GST_STATE_CHANGE_PAUSED_TO_READY)
    gst_spidyani_forget_film((GstSpidyaniDemux *)element);
  return result;
}

static void set_property(GObject *self, guint id, const GValue *value, GParamSpec *spec) {
  gst_ra_set_option(self, &((GstSpidyaniDemux *)self)->properties, spec, value);
}

static void get_property(GObject *self, guint id, GValue *value, GParamSpec *spec) {
  gst_ra_get_option(self, &((GstSpidyaniDemux *)self)->properties, spec, value);
}

static void finalize(GObject *object) {
  GstSpidyaniDemux *self = (GstSpidyaniDemux *)object;
  ra_options_clear(&self->properties);
  gst_ra_playhead_clear(&self->playhead);
  g_mutex_clear(&self->seek_lock);
  G_OBJECT_CLASS(gst_spidyani_demux_parent_class)->finalize(object);
}

static void gst_spidyani_demux_init(GstSpidyaniDemux *self) {
  self->properties = ra_options_default();
  self->sinkpad = gst_pad_new_from_static_template(&sink_template, "sink");
  gst_pad_set_activate_function(self->sinkpad, gst_ra_activate_sink);
  gst_pad_set_activatemode_function(self->sinkpad, sink_activate_mode);
  gst_pad_set_chain_function(self->sinkpad, gst_spidyani_push_chain);
  gst_pad_set_event_function(self->sinkpad, gst_spidyani_push_event);
  gst_element_add_pad(GST_ELEMENT(self), self->sinkpad);
  gst_ra_playhead_init(&self->playhead, GST_ELEMENT(self), self->sinkpad, run_task, FALSE);
  g_mutex_init(&self->seek_lock);
  self->src_event = src_event;
  self->src_query = src_query;
}

static void gst_spidyani_demux_class_init(GstSpidyaniDemuxClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  klass->change_state = change_state;
  gst_element_class_add_static_pad_template(klass, &sink_template);
  gst_spidyani_streams_add_templates(klass);
  gst_element_class_set_static_metadata(klass, "SpidyAni demuxer", "Codec/Demuxer",
                                        "Plays the films of Imperium Galactica, with their sound", GST_RA_AUTHOR);
  G_OBJECT_CLASS(klass)->set_property = set_property;
  G_OBJECT_CLASS(klass)->get_property = get_property;
  gst_ra_install_options(G_OBJECT_CLASS(klass), ra_format_named("spidyani")->options);
}
