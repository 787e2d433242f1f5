/* What every part of the plugin shares. */
#pragma once

#include <gst/gst.h>

#define GST_RA_DESCRIPTION "Animations from old games"
#define GST_RA_AUTHOR "The retroanim developers"

GST_DEBUG_CATEGORY_EXTERN(gst_ra_debug);
#define GST_CAT_DEFAULT gst_ra_debug

void gst_ra_init_debug(void);
