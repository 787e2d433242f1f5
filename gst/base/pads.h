/* Small things that every element does with its pads. */
#pragma once

#include <gst/gst.h>

/* An activate function for a sink pad: pull mode where upstream can be read anywhere, else push mode. */
gboolean gst_ra_activate_sink(GstPad *pad, GstObject *parent);

/* The bytes of a buffer, which this takes. NULL if it cannot be mapped. */
GBytes *gst_ra_buffer_bytes(GstBuffer *buffer);

/* `name` tells apart the streams of one element, and may be NULL. */
GstEvent *gst_ra_stream_start(GstPad *pad, GstElement *element, const char *name, guint group_id);

/* A pad that has ended takes a segment again only after a flush or this. */
void gst_ra_reopen_pad(GstPad *pad);
