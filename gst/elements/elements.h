/* The elements' types, for the table of formats. */
#pragma once

#include <glib-object.h>

GType gst_amal_dec_get_type(void);
GType gst_amber_dec_get_type(void);
GType gst_anm_dec_get_type(void);
GType gst_bam_dec_get_type(void);
GType gst_spidyani_demux_get_type(void);
