/* A video source pad's caps and buffers: it turns scenes into frames of the format that downstream is best served
 * with. Only the streaming thread uses it. */
#pragma once

#include "base/negotiation.h"

typedef struct GstRaOutput GstRaOutput;

/* Asks the pad's peer for caps, and again before the first frame. It borrows `pad`. */
GstRaOutput *gst_ra_output_new(GstPad *pad, const GstRaVideo *video);
void gst_ra_output_free(GstRaOutput *output);

/* Answers a caps query on a source pad, from any thread. decodebin shows a pad only once it has caps, and what is then
 * linked to it may want another format; so until the first frame, a pad with an output offers all that it can make. */
gboolean gst_ra_output_query_caps(GstPad *pad, GstQuery *query);

/* FALSE if the peer refuses them. */
gboolean gst_ra_output_send_caps(GstRaOutput *output);

/* Pushes `scene` as frame number `frame`. A scene that is the same as the last shares its memory. */
GstFlowReturn gst_ra_output_push(GstRaOutput *output, const GArray *scene, guint64 frame, gboolean discont);
