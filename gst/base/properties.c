#include "base/properties.h"

#define MAX_FRAMES_PER_SECOND 1000

/* At one frame in ten minutes the longest stream still has a duration that fits in a GstClockTime. */
#define MAX_SECONDS_PER_FRAME 600

void gst_ra_value_free(gpointer value) {
  g_value_unset(value);
  g_free(value);
}

static void set_setting(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  GValue *copy = g_value_init(g_new0(GValue, 1), spec->value_type);
  g_value_copy(value, copy);
  GST_OBJECT_LOCK(object);
  g_object_set_qdata_full(object, g_param_spec_get_name_quark(spec), copy, gst_ra_value_free);
  GST_OBJECT_UNLOCK(object);
}

static void get_setting(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  GST_OBJECT_LOCK(object);
  const GValue *stored = g_object_get_qdata(object, g_param_spec_get_name_quark(spec));
  g_value_copy(stored ? stored : g_param_spec_get_default_value(spec), value);
  GST_OBJECT_UNLOCK(object);
}

void gst_ra_install_setting(gpointer element_class, GParamSpec *spec) {
  GObjectClass *object_class = element_class;
  object_class->set_property = set_setting;
  object_class->get_property = get_setting;
  g_object_class_install_property(object_class, g_param_spec_get_name_quark(spec), spec);
}

void gst_ra_install_framerate(gpointer element_class) {
  gst_ra_install_setting(
      element_class,
      gst_param_spec_fraction("framerate", "Frame rate",
                              "Frames a second: the same frames, faster or slower (0/1 = the format's own)", 0, 1,
                              MAX_FRAMES_PER_SECOND, 1, 0, 1, GST_RA_SETTING));
}

void gst_ra_install_scale(gpointer element_class) {
  gst_ra_install_setting(element_class,
                         g_param_spec_uint("scale", "Scale", "Whole-number enlargement, by nearest neighbour", 1,
                                           RA_MAX_SIDE, 1, GST_RA_SETTING));
}

gboolean gst_ra_get_framerate(gpointer element, RaRate *rate, GError **error) {
  g_object_get(element, "framerate", &rate->numerator, &rate->denominator, NULL);
  return rate->numerator == 0 || rate->denominator <= (gint64)rate->numerator * MAX_SECONDS_PER_FRAME ||
         ra_fail(error, LIMIT, "framerate %d/%d is below the limit of 1/%d", rate->numerator, rate->denominator,
                 MAX_SECONDS_PER_FRAME);
}

void gst_ra_install_script_settings(gpointer element_class) {
  gst_ra_install_setting(element_class,
                         g_param_spec_uint("seed", "Seed",
                                           "Starts the script's random numbers: the same seed gives the same frames", 0,
                                           G_MAXUINT, 0, GST_RA_SETTING));
  gst_ra_install_setting(
      element_class,
      g_param_spec_uint(
          "max-frames", "Maximum frames",
          "Cut at this many frames (0 = play to the end; an endless script until it repeats, or for ten seconds)", 0,
          G_MAXINT, 0, GST_RA_SETTING));
}
