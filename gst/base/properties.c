#include "base/properties.h"

/* Like any type, it lasts as long as the process. */
static GType register_choices(const RaOption *option) {
  GArray *values = g_array_new(TRUE, TRUE, sizeof(GEnumValue));
  for (const RaChoice *choice = option->choices; choice->name; choice++)
    g_array_append_vals(values, &(GEnumValue){(gint)values->len, choice->description, choice->name}, 1);
  return g_enum_register_static(option->type_name, (GEnumValue *)g_array_free(values, FALSE));
}

static GParamSpec *make_spec(const RaOption *option) {
  const char *name = option->name, *title = option->title, *text = option->description;
  if (ra_option_is_text(option))
    return g_param_spec_string(name, title, text, option->usual_word, GST_RA_PROPERTY_FLAGS);
  if (option->type == RA_TYPE_RATE)
    return gst_param_spec_fraction(name, title, text, 0, 1, (gint)option->most, 1, 0, 1, GST_RA_PROPERTY_FLAGS);
  if (option->type == RA_TYPE_CHOICE) {
    GType type = g_type_from_name(option->type_name);
    return g_param_spec_enum(name, title, text, type ? type : register_choices(option), (gint)option->usual,
                             GST_RA_PROPERTY_FLAGS);
  }
  return option->least < 0 ? g_param_spec_int(name, title, text, (gint)option->least, (gint)option->most,
                                              (gint)option->usual, GST_RA_PROPERTY_FLAGS)
                           : g_param_spec_uint(name, title, text, (guint)option->least, (guint)option->most,
                                               (guint)option->usual, GST_RA_PROPERTY_FLAGS);
}

/* A property keeps its option under this key. */
static GQuark option_key(void) {
  return g_quark_from_static_string("retroanim-option");
}

void gst_ra_install_options(GObjectClass *object_class, RaOptionList options) {
  for (guint i = 0; options[i]; i++) {
    GParamSpec *spec = make_spec(options[i]);
    g_param_spec_set_qdata(spec, option_key(), (gpointer)options[i]);
    g_object_class_install_property(object_class, i + 1, spec);
  }
}

void gst_ra_set_option(GObject *element, RaOptions *options, GParamSpec *spec, const GValue *value) {
  RaValue own = {0};
  if (G_VALUE_HOLDS_STRING(value))
    own.text = (char *)g_value_get_string(value);
  else if (GST_VALUE_HOLDS_FRACTION(value))
    own.rate = (RaRate){gst_value_get_fraction_numerator(value), gst_value_get_fraction_denominator(value)};
  else if (G_VALUE_HOLDS_UINT(value))
    own.number = g_value_get_uint(value);
  else
    own.number = G_VALUE_HOLDS_ENUM(value) ? g_value_get_enum(value) : g_value_get_int(value);
  GST_OBJECT_LOCK(element);
  ra_options_set(options, g_param_spec_get_qdata(spec, option_key()), own);
  GST_OBJECT_UNLOCK(element);
}

void gst_ra_get_option(GObject *element, const RaOptions *options, GParamSpec *spec, GValue *value) {
  const RaOption *option = g_param_spec_get_qdata(spec, option_key());
  g_auto(RaOptions) copy = gst_ra_copy_options(element, options);
  RaValue own = ra_options_get(&copy, option);
  if (G_VALUE_HOLDS_STRING(value))
    g_value_set_string(value, own.text ? own.text : option->usual_word);
  else if (GST_VALUE_HOLDS_FRACTION(value))
    gst_value_set_fraction(value, own.rate.numerator, own.rate.denominator);
  else if (G_VALUE_HOLDS_UINT(value))
    g_value_set_uint(value, (guint)own.number);
  else
    (G_VALUE_HOLDS_ENUM(value) ? g_value_set_enum : g_value_set_int)(value, (gint)own.number);
}

RaOptions gst_ra_copy_options(gpointer element, const RaOptions *options) {
  GST_OBJECT_LOCK(element);
  RaOptions copy = ra_options_copy(options);
  GST_OBJECT_UNLOCK(element);
  return copy;
}
