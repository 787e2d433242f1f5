/* A property's value as people type it. */
#pragma once

#include <gst/gst.h>

/* `value` has the property's type. FALSE if the text is no value, or is out of range. */
gboolean cli_parse_value(GParamSpec *spec, const char *text, GValue *value);

/* What the property means and takes. */
char *cli_describe_values(GParamSpec *spec);
