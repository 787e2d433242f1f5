#include "inputs/values.h"

#include <string.h>

#define BACKGROUND "background"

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

static gboolean parse_by_type(const char *text, GValue *value) {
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

static gboolean parse_colour(const char *text, GValue *value) {
  static const struct {
    const char *name;
    guint argb;
  } names[] = {{"transparent", 0},    {"black", 0xFF000000}, {"white", 0xFFFFFFFF},
               {"grey", 0xFF808080},  {"gray", 0xFF808080},  {"red", 0xFFFF0000},
               {"green", 0xFF008000}, {"blue", 0xFF0000FF},  {"magenta", 0xFFFF00FF}};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    if (g_ascii_strcasecmp(text, names[i].name) == 0) {
      g_value_set_uint(value, names[i].argb);
      return TRUE;
    }
  }
  if (!g_regex_match_simple("^#[[:xdigit:]]{6}([[:xdigit:]]{2})?$", text, G_REGEX_RAW, 0))
    return FALSE;
  guint32 digits = (guint32)g_ascii_strtoull(text + 1, NULL, 16);
  g_value_set_uint(value, strlen(text) == strlen("#rrggbb") ? 0xFF000000 | digits : digits << 24 | digits >> 8);
  return TRUE;
}

gboolean cli_parse_value(GParamSpec *spec, const char *text, GValue *value) {
  return (g_str_equal(spec->name, BACKGROUND) && parse_colour(text, value)) ||
         (parse_by_type(text, value) && !g_param_value_validate(spec, value));
}

char *cli_describe_values(GParamSpec *spec) {
  if (g_str_equal(spec->name, BACKGROUND))
    return g_strdup("Colour to draw on: a name such as white, #rrggbb, #rrggbbaa or 0xAARRGGBB");
  GString *text = g_string_new(g_param_spec_get_blurb(spec));
  for (guint i = 0; G_IS_PARAM_SPEC_ENUM(spec) && i < G_PARAM_SPEC_ENUM(spec)->enum_class->n_values; i++)
    g_string_append_printf(text, "%s%s", i ? ", " : ": ", G_PARAM_SPEC_ENUM(spec)->enum_class->values[i].value_nick);
  return g_string_free(text, FALSE);
}
