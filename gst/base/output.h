/* A video source pad's caps and buffers: it turns scenes into frames of the format that downstream is best served
 * with. Only the streaming thread uses it. */
#pragma once

#include <gst/video/video.h>

#include "core/clip.h"

/* The template caps for a pad whose own format is `native`. */
#define GST_RA_VIDEO_CAPS(native)                                                                                      \
  "video/x-raw, format = (string) { " native ", I420 }, width = (int) [ 1, 8192 ], "                                   \
  "height = (int) [ 1, 8192 ], framerate = " GST_VIDEO_FPS_RANGE

typedef struct {
  GstVideoFormat native; /* RGBA; or RGB8P, for scenes of one indexed sprite that fills the canvas */
  RaRect canvas;
  guint scale;
  RaPixel background;
  RaRate rate;
} GstRaVideo;

typedef struct GstRaOutput GstRaOutput;

GstCaps *gst_ra_video_native_caps(const GstRaVideo *video);

/* Asks the pad's peer and settles the caps for good. It borrows `pad`. */
GstRaOutput *gst_ra_output_new(GstPad *pad, const GstRaVideo *video);
void gst_ra_output_free(GstRaOutput *output);

/* FALSE if the peer refuses them. */
gboolean gst_ra_output_send_caps(GstRaOutput *output);

/* Pushes `scene` as frame number `frame`. A scene that is the same as the last shares its memory. */
GstFlowReturn gst_ra_output_push(GstRaOutput *output, const GArray *scene, guint64 frame, gboolean discont);
