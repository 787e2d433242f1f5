/* Properties that only hold a value. An element reads them with g_object_get() when it opens its input, so a change
 * counts from the next start. */
#pragma once

#include <gst/gst.h>

#include "core/clip.h"

#define GST_RA_SETTING (G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_READY)

/* Frees a GValue that is on the heap. */
void gst_ra_value_free(gpointer value);

void gst_ra_install_setting(gpointer element_class, GParamSpec *spec);

void gst_ra_install_framerate(gpointer element_class);

void gst_ra_install_scale(gpointer element_class);

/* The `framerate` property; its numerator is 0 for the format's own rate. */
gboolean gst_ra_get_framerate(gpointer element, RaRate *rate, GError **error);

/* `seed` and `max-frames`. */
void gst_ra_install_script_settings(gpointer element_class);
