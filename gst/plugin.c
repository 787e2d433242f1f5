#include "config.h"
#include "formats.h"

GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, retroanim, GST_RA_DESCRIPTION, gst_ra_register, VERSION, "LGPL",
                  PACKAGE, PACKAGE)
