/* The library's options as an element's properties. An element takes a copy of them when it opens its input, so a
 * change counts from the next start. */
#pragma once

#include <gst/gst.h>

#include "media/options.h"

#define GST_RA_PROPERTY_FLAGS (G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_READY)

void gst_ra_install_options(GObjectClass *object_class, RaOptionList options);

/* For an element's set_property and get_property; `options` is its own, and under its lock. */
void gst_ra_set_option(GObject *element, RaOptions *options, GParamSpec *spec, const GValue *value);
void gst_ra_get_option(GObject *element, const RaOptions *options, GParamSpec *spec, GValue *value);
RaOptions gst_ra_copy_options(gpointer element, const RaOptions *options);
