#include "inputs/properties.h"

#include "bam/look.h"
#include "base/settings.h"
#include "cli.h"

/* The elements' own properties, not those of every GStreamer object. */
static GParamSpec *find_property(GObjectClass *element_class, const char *name) {
  GParamSpec *spec = g_object_class_find_property(element_class, name);
  return spec && spec->owner_type != GST_TYPE_OBJECT ? spec : NULL;
}

static GParamSpec *find_in_any_element(const char *name) {
  GParamSpec *spec = NULL;
  for (const GstRaFormat *format = gst_ra_formats; format->name && !spec; format++) {
    g_autoptr(GTypeClass) element_class = g_type_class_ref(format->element_type());
    spec = find_property(G_OBJECT_CLASS(element_class), name);
  }
  return spec;
}

/* GStreamer's own parser would read 010 as eight, and wrap a negative number into an unsigned one. */
static gboolean parse_integer(const char *text, GValue *value) {
  gboolean hex = g_ascii_strncasecmp(text, "0x", 2) == 0, is_signed = G_VALUE_HOLDS_INT(value);
  gint64 number;
  if (!g_ascii_string_to_signed(hex ? text + 2 : text, hex ? 16 : 10, is_signed ? G_MININT : 0,
                                is_signed ? G_MAXINT : G_MAXUINT, &number, NULL))
    return FALSE;
  if (is_signed)
    g_value_set_int(value, (gint)number);
  else
    g_value_set_uint(value, (guint)number);
  return TRUE;
}

static gboolean parse_decimal_fraction(const char *text, GValue *value) {
  char *end;
  double number = g_ascii_strtod(text, &end);
  if (end == text || *end || !(number >= 0 && number < 1e6))
    return FALSE;
  gint numerator, denominator;
  gst_util_double_to_fraction(number, &numerator, &denominator);
  gst_value_set_fraction(value, numerator, denominator);
  return TRUE;
}

static gboolean parse_value(const char *text, GValue *value) {
  if (G_VALUE_HOLDS_STRING(value)) {
    g_value_set_string(value, text);
    return TRUE;
  }
  if (G_VALUE_HOLDS_INT(value) || G_VALUE_HOLDS_UINT(value))
    return parse_integer(text, value);
  if (GST_VALUE_HOLDS_FRACTION(value) && (!strchr(text, '/') || text[strspn(text, "0123456789/")]))
    return parse_decimal_fraction(text, value);
  return gst_value_deserialize(value, text);
}

static char *describe_values(GParamSpec *spec) {
  GString *text = g_string_new(g_param_spec_get_blurb(spec));
  for (guint i = 0; G_IS_PARAM_SPEC_ENUM(spec) && i < G_PARAM_SPEC_ENUM(spec)->enum_class->n_values; i++)
    g_string_append_printf(text, "%s%s", i ? ", " : ": ", G_PARAM_SPEC_ENUM(spec)->enum_class->values[i].value_nick);
  return g_string_free(text, FALSE);
}

static gboolean add_assignment(GHashTable *properties, const char *assignment) {
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  if (!parts[0] || !parts[1]) {
    cli_usage("--set takes NAME=VALUE, not '%s'", assignment);
    return FALSE;
  }
  GParamSpec *spec = find_in_any_element(parts[0]);
  if (!spec) {
    cli_usage("no element has a property '%s'", parts[0]);
    return FALSE;
  }
  GValue *value = g_value_init(g_new0(GValue, 1), spec->value_type);
  g_hash_table_insert(properties, (gpointer)spec->name, value);
  if (parse_value(parts[1], value) && !g_param_value_validate(spec, value))
    return TRUE;
  g_autofree char *meaning = describe_values(spec);
  cli_usage("'%s' is not a value for %s. %s", parts[1], spec->name, meaning);
  return FALSE;
}

GHashTable *cli_properties_parse(char **assignments) {
  g_autoptr(GHashTable) properties = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, gst_ra_value_free);
  for (char **assignment = assignments; assignment && *assignment; assignment++)
    if (!add_assignment(properties, *assignment))
      return NULL;
  return g_steal_pointer(&properties);
}

void cli_properties_prefer_game(GHashTable *properties) {
  if (!g_hash_table_contains(properties, "look"))
    add_assignment(properties, "look=game");
}

gboolean cli_properties_ask_for_game(GHashTable *properties) {
  const GValue *look = g_hash_table_lookup(properties, "look");
  return look && g_value_get_enum(look) == RA_BAM_LOOK_GAME;
}

GstElement *cli_make_element(const GstRaFormat *format, GHashTable *properties) {
  GObject *element = gst_object_ref_sink(g_object_new(format->element_type(), NULL));
  GHashTableIter iterator;
  gpointer name, value;
  for (g_hash_table_iter_init(&iterator, properties); g_hash_table_iter_next(&iterator, &name, &value);)
    if (find_property(G_OBJECT_GET_CLASS(element), name))
      g_object_set_property(element, name, value);
  return GST_ELEMENT(element);
}
