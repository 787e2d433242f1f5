/* What a video source pad agrees on with its peer: caps, and a pool. */
#pragma once

#include <gst/video/video.h>

#include "core/clip.h"

/* The template caps for a pad with those formats. */
#define GST_RA_VIDEO_CAPS(formats)                                                                                     \
  "video/x-raw, format = (string) { " formats " }, width = (int) [ 1, 8192 ], "                                        \
  "height = (int) [ 1, 8192 ], framerate = " GST_VIDEO_FPS_RANGE

typedef struct {
  GstVideoFormat native; /* RGBA; or RGB8P, for scenes of one indexed sprite that fills the canvas */
  RaRect canvas;
  guint scale;
  RaPixel background;
  RaRate rate;
} GstRaVideo;

GstCaps *gst_ra_video_native_caps(const GstRaVideo *video);

/* A structure for each format that can be made, the native one first. */
GstCaps *gst_ra_video_all_caps(const GstRaVideo *video);

/* The two names for I420 of that height. The first is exact: the pixels are sRGB, and only a matrix is applied. The
 * second is the usual one for that matrix, which also claims a television's primaries and transfer. */
const char *gst_ra_exact_colorimetry(gint64 height);
const char *gst_ra_usual_colorimetry(gint64 height);

/* I420 if downstream wants that: a converter left to choose would pick 4:4:4, which browsers do not play. Otherwise the
 * native format; but RGBx in place of a palette that a filter would spoil. */
GstCaps *gst_ra_choose_caps(GstPad *pad, const GstRaVideo *video);

/* An active pool, the peer's if it offers one, that can spare `kept` buffers. `current` may be returned again. */
GstBufferPool *gst_ra_choose_pool(GstPad *pad, GstCaps *caps, guint kept, GstBufferPool *current);
