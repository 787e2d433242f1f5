#include "base/common.h"

GST_DEBUG_CATEGORY(gst_ra_debug);

void gst_ra_init_debug(void) {
  GST_DEBUG_CATEGORY_INIT(gst_ra_debug, "retroanim", 0, GST_RA_DESCRIPTION);
}
