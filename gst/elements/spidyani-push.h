/* spidyanidemux in push mode: it feeds the film what arrives, and seeks by asking upstream for an offset. */
#pragma once

#include "elements/spidyani-reading.h"

GstFlowReturn gst_spidyani_push_chain(GstPad *pad, GstObject *parent, GstBuffer *buffer);
gboolean gst_spidyani_push_event(GstPad *pad, GstObject *parent, GstEvent *event);
gboolean gst_spidyani_push_seek(GstSpidyaniDemux *self, GstEvent *seek);
