#include "outputs/video/pipeline.h"

#include "cli.h"
#include "outputs/video/missing.h"

#define POLL_INTERVAL (50 * GST_MSECOND)

struct CliPipeline {
  GstElement *bin;
};

static GstElement *parse_tail(const char *tail, GError **error) {
  g_autoptr(GstParseContext) context = gst_parse_context_new();
  GstElement *bin = gst_parse_launch_full(tail, context, GST_PARSE_FLAG_FATAL_ERRORS, error);
  g_auto(GStrv) missing = gst_parse_context_get_missing_elements(context);
  if (!bin && missing && !gst_registry_check_feature_version(gst_registry_get(), missing[0], 0, 0, 0)) {
    g_clear_error(error);
    g_autofree char *system = g_get_os_info("ID");
    g_autofree char *kin = g_get_os_info("ID_LIKE");
    g_autofree char *advice = cli_missing_element_advice(missing[0], system, kin);
    g_set_error_literal(error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN, advice);
  }
  return bin ? gst_object_ref_sink(bin) : NULL;
}

GstElement *cli_pipeline_element(CliPipeline *self, const char *name) {
  g_autoptr(GstElement) element = gst_bin_get_by_name(GST_BIN(self->bin), name);
  return element; /* the bin keeps it */
}

GstPad *cli_pipeline_pad(CliPipeline *self, const char *element, const char *pad) {
  GstElement *owner = cli_pipeline_element(self, element);
  g_autoptr(GstPad) found = owner ? gst_element_get_static_pad(owner, pad) : NULL;
  return found; /* the element keeps it */
}

static void link_pad(GstElement *element, GstPad *pad, gpointer self) {
  GstPad *branch = cli_pipeline_pad(self, g_str_equal(GST_PAD_NAME(pad), "audio") ? "audio" : "video", "sink");
  if (branch)
    gst_pad_link_full(pad, branch, GST_PAD_LINK_CHECK_NOTHING);
}

CliPipeline *cli_pipeline_new(const CliInput *input, const CliFacts *facts, const char *tail, GError **error) {
  GstElement *bin = parse_tail(tail, error);
  if (!bin)
    return NULL;
  CliPipeline *self = g_new(CliPipeline, 1);
  *self = (CliPipeline){.bin = bin};
  GstElement *element = facts->element;
  gst_bin_add(GST_BIN(bin), element);
  if (facts->opened.clip) {
    gst_ra_decoder_adopt(GST_RA_DECODER(element), &facts->opened);
  } else {
    GstElement *source =
        gst_element_factory_make_full(input->member ? "retroanimsrc" : "filesrc", "location", input->path, NULL);
    gst_bin_add(GST_BIN(bin), source);
    gst_element_link_pads_full(source, "src", element, "sink", GST_PAD_LINK_CHECK_NOTHING);
  }
  if (element->srcpads)
    link_pad(element, element->srcpads->data, self);
  g_signal_connect(element, "pad-added", G_CALLBACK(link_pad), self);
  return self;
}

void cli_pipeline_free(CliPipeline *self) {
  gst_element_set_state(self->bin, GST_STATE_NULL);
  gst_object_unref(self->bin);
  g_free(self);
}

static GstPadProbeReturn count_frame(GstPad *pad, GstPadProbeInfo *info, gpointer frames) {
  g_atomic_int_inc((gint *)frames);
  return GST_PAD_PROBE_OK;
}

static void take_error(GstMessage *message, GError **error) {
  g_autoptr(GError) cause = NULL;
  g_autofree char *debug = NULL;
  const GstStructure *details = NULL;
  gst_message_parse_error(message, &cause, &debug);
  gst_message_parse_error_details(message, &details);
  const char *reason = details ? gst_structure_get_string(details, "reason") : NULL;
  const char *explanation = debug ? strrchr(debug, '\n') : NULL;
  if (reason || !explanation)
    g_set_error_literal(error, cause->domain, cause->code, reason ? reason : cause->message);
  else
    g_set_error(error, cause->domain, cause->code, "%s (%s)", cause->message, explanation + 1);
}

static void take_warning(GstMessage *message, char **warning) {
  const GstStructure *details = NULL;
  gst_message_parse_warning_details(message, &details);
  if (warning && !*warning && details)
    *warning = g_strdup(gst_structure_get_string(details, "reason"));
}

static gboolean wait_for_end(CliPipeline *self, char **warning, GError **error) {
  while (!cli_interrupted(error)) {
    g_autoptr(GstMessage) message = gst_bus_timed_pop_filtered(
        GST_ELEMENT_BUS(self->bin), POLL_INTERVAL, GST_MESSAGE_EOS | GST_MESSAGE_ERROR | GST_MESSAGE_WARNING);
    GstMessageType type = message ? GST_MESSAGE_TYPE(message) : GST_MESSAGE_UNKNOWN;
    if (type == GST_MESSAGE_WARNING)
      take_warning(message, warning);
    if (type == GST_MESSAGE_ERROR)
      take_error(message, error);
    if (type == GST_MESSAGE_ERROR || type == GST_MESSAGE_EOS)
      return type == GST_MESSAGE_EOS;
  }
  return FALSE;
}

static gboolean play(CliPipeline *self, char **warning, GError **error) {
  if (gst_element_set_state(self->bin, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE)
    return wait_for_end(self, warning, error);
  g_autoptr(GstMessage) message = gst_bus_pop_filtered(GST_ELEMENT_BUS(self->bin), GST_MESSAGE_ERROR);
  if (message)
    take_error(message, error);
  else
    g_set_error_literal(error, GST_CORE_ERROR, GST_CORE_ERROR_STATE_CHANGE, "the pipeline cannot start");
  return FALSE;
}

gboolean cli_pipeline_run(CliPipeline *self, gint *frames, char **warning, GError **error) {
  gst_pad_add_probe(cli_pipeline_pad(self, "video", "src"), GST_PAD_PROBE_TYPE_BUFFER, count_frame, frames, NULL);
  gboolean ended = play(self, warning, error);
  gst_element_set_state(self->bin, GST_STATE_NULL);
  return ended;
}
