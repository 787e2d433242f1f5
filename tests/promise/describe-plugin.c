/* Lists what programs can rely on in the plugin, a fact a line. */
#include <gst/gst.h>

static void describe_formats(const char *prefix, const GstStructure *structure) {
  const GValue *formats = gst_structure_get_value(structure, "format");
  gboolean is_list = formats && GST_VALUE_HOLDS_LIST(formats);
  g_print("%s caps %s\n", prefix, gst_structure_get_name(structure));
  for (guint i = 0; formats && i < (is_list ? gst_value_list_get_size(formats) : 1); i++)
    g_print("%s caps %s format %s\n", prefix, gst_structure_get_name(structure),
            g_value_get_string(is_list ? gst_value_list_get_value(formats, i) : formats));
}

static void describe_pads(GstElementFactory *factory) {
  for (const GList *link = gst_element_factory_get_static_pad_templates(factory); link; link = link->next) {
    GstStaticPadTemplate *pad = link->data;
    g_autofree char *prefix = g_strdup_printf("element %s pad %s", GST_OBJECT_NAME(factory), pad->name_template);
    g_print("%s %s %s\n", prefix, pad->direction == GST_PAD_SRC ? "source" : "sink",
            pad->presence == GST_PAD_ALWAYS ? "always" : "sometimes");
    g_autoptr(GstCaps) caps = gst_static_pad_template_get_caps(pad);
    for (guint i = 0; i < gst_caps_get_size(caps); i++)
      describe_formats(prefix, gst_caps_get_structure(caps, i));
  }
}

static void describe_property(GstElement *element, const char *name, GParamSpec *spec) {
  g_auto(GValue) value = G_VALUE_INIT;
  g_object_get_property(G_OBJECT(element), spec->name, &value);
  g_autofree char *text = G_VALUE_HOLDS_STRING(&value) ? g_value_dup_string(&value) : gst_value_serialize(&value);
  g_print("element %s property %s %s default %s\n", name, spec->name, g_type_name(spec->value_type),
          text ? text : "unset");
  for (guint i = 0; G_IS_PARAM_SPEC_ENUM(spec) && i < G_PARAM_SPEC_ENUM(spec)->enum_class->n_values; i++) {
    const GEnumValue *choice = &G_PARAM_SPEC_ENUM(spec)->enum_class->values[i];
    g_print("element %s property %s value %d %s\n", name, spec->name, choice->value, choice->value_nick);
  }
}

static void describe_element(GstElementFactory *factory) {
  const char *name = GST_OBJECT_NAME(factory);
  g_autoptr(GstElement) element = gst_object_ref_sink(gst_element_factory_create(factory, NULL));
  g_print("element %s\n", name);
  describe_pads(factory);
  for (const char *const *scheme = gst_element_factory_get_uri_protocols(factory); scheme && *scheme; scheme++)
    g_print("element %s scheme %s\n", name, *scheme);
  guint count;
  g_autofree GParamSpec **specs = g_object_class_list_properties(G_OBJECT_GET_CLASS(element), &count);
  for (guint i = 0; i < count; i++)
    if (specs[i]->owner_type != GST_TYPE_OBJECT && specs[i]->owner_type != g_type_from_name("GstBaseSrc"))
      describe_property(element, name, specs[i]);
}

int main(void) {
  gst_init(NULL, NULL);
  GList *features = gst_registry_get_feature_list_by_plugin(gst_registry_get(), "retroanim");
  for (GList *link = features; link; link = link->next) {
    if (GST_IS_ELEMENT_FACTORY(link->data))
      describe_element(link->data);
    else
      g_print("typefinder %s\n", GST_OBJECT_NAME(link->data));
  }
  gst_plugin_feature_list_free(features);
  return 0;
}
