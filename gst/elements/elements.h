/* The elements' types, and what the decoders take. */
#pragma once

#include <glib-object.h>

#define GST_AMAL_DEC_CAPS "video/x-amos-bank"
#define GST_AMBER_DEC_CAPS "video/x-thalion-container"
#define GST_ANM_DEC_CAPS "video/x-catsystem2-anm; image/x-catsystem2-hg3; image/x-catsystem2-hg2"
#define GST_BAM_DEC_CAPS "video/x-infinity-bam"

GType gst_ra_parse_get_type(void);
GType gst_ra_src_get_type(void);
GType gst_amal_dec_get_type(void);
GType gst_amber_dec_get_type(void);
GType gst_anm_dec_get_type(void);
GType gst_bam_dec_get_type(void);
GType gst_spidyani_demux_get_type(void);
