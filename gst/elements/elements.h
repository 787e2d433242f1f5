/* What the plugin registers. */
#pragma once

#include <gst/gst.h>

gboolean gst_ra_register_decoders(GstPlugin *plugin);

GType gst_ra_parse_get_type(void);
GType gst_ra_src_get_type(void);
GType gst_spidyani_demux_get_type(void);
