/* The files beside an input that is not local, fetched with whichever GStreamer source takes its URI. */
#pragma once

#include <gst/gst.h>

#include "core/files.h"

/* A server's folder cannot be listed, so a name is tried as given, in lower case and in upper case. Fetching stops when
 * `pad` is flushing. */
RaFiles *gst_ra_remote_files(const char *uri, GstPad *pad);
