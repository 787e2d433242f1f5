#include "base/negotiation.h"

#include "base/downstream.h"
#include "paint/painter.h"

#define MOST_STANDARD_LINES 576

static GstCaps *caps_for(const GstRaVideo *video, GstVideoFormat format) {
  gint64 width = ra_rect_width(video->canvas) * video->scale, height = ra_rect_height(video->canvas) * video->scale;
  gboolean padded = format == GST_VIDEO_FORMAT_RGBA || format == GST_VIDEO_FORMAT_I420;
  return gst_caps_new_simple("video/x-raw", "format", G_TYPE_STRING, gst_video_format_to_string(format), "width",
                             G_TYPE_INT, (gint)(padded ? ra_padded_side(width) : width), "height", G_TYPE_INT,
                             (gint)(padded ? ra_padded_side(height) : height), "framerate", GST_TYPE_FRACTION,
                             video->rate.numerator, video->rate.denominator, "pixel-aspect-ratio", GST_TYPE_FRACTION, 1,
                             1, "interlace-mode", G_TYPE_STRING, "progressive", NULL);
}

GstCaps *gst_ra_video_native_caps(const GstRaVideo *video) {
  return caps_for(video, video->native);
}

GstCaps *gst_ra_video_all_caps(const GstRaVideo *video) {
  GstCaps *caps = gst_ra_video_native_caps(video);
  gst_caps_append(caps, caps_for(video, GST_VIDEO_FORMAT_I420));
  if (video->native == GST_VIDEO_FORMAT_RGB8P)
    gst_caps_append(caps, caps_for(video, GST_VIDEO_FORMAT_RGBx));
  return caps;
}

/* The matrix is the one that players assume at that size, should the tag get lost on the way. */
const char *gst_ra_exact_colorimetry(gint64 height) {
  return height > MOST_STANDARD_LINES ? "2:3:7:1" : "2:4:7:1";
}

const char *gst_ra_usual_colorimetry(gint64 height) {
  return height > MOST_STANDARD_LINES ? GST_VIDEO_COLORIMETRY_BT709 : GST_VIDEO_COLORIMETRY_BT601;
}

/* Takes the peer's value for a field if it has any, with `preferred` as the first choice and `second` as the next. */
static void settle(GstStructure *ours, const GstStructure *theirs, const char *field, const char *preferred,
                   const char *second) {
  const GValue *value = theirs ? gst_structure_get_value(theirs, field) : NULL;
  if (!value) {
    gst_structure_set(ours, field, G_TYPE_STRING, preferred, NULL);
    return;
  }
  gst_structure_set_value(ours, field, value);
  gst_structure_fixate_field_string(ours, field, preferred);
  if (g_strcmp0(gst_structure_get_string(ours, field), preferred) != 0) {
    gst_structure_set_value(ours, field, value);
    gst_structure_fixate_field_string(ours, field, second);
  }
}

/* NULL if the peer does not take I420. */
static GstCaps *i420_caps_for(GstCaps *peer, const GstRaVideo *video) {
  g_autoptr(GstCaps) caps = caps_for(video, GST_VIDEO_FORMAT_I420);
  g_autoptr(GstCaps) common = gst_caps_intersect_full(peer, caps, GST_CAPS_INTERSECT_FIRST);
  if (gst_caps_is_empty(common))
    return NULL;
  caps = gst_caps_make_writable(caps); /* with a peer that takes anything, `common` is the same object */
  GstStructure *ours = gst_caps_get_structure(caps, 0);
  gint height = 0;
  gst_structure_get_int(ours, "height", &height);
  /* BT.709 has sRGB's primaries. It is preferred because vp9enc records a matrix only under its usual name. */
  const char *exact = gst_ra_exact_colorimetry(height), *usual = gst_ra_usual_colorimetry(height);
  gboolean is_large = height > MOST_STANDARD_LINES;
  settle(ours, gst_caps_get_structure(common, 0), "colorimetry", is_large ? usual : exact, is_large ? exact : usual);
  settle(ours, gst_caps_get_structure(common, 0), "chroma-site", "jpeg", "jpeg");
  return g_steal_pointer(&caps);
}

GstCaps *gst_ra_choose_caps(GstPad *pad, const GstRaVideo *video) {
  g_autoptr(GstCaps) peer = gst_ra_downstream_caps(pad);
  g_autoptr(GstCaps) native = gst_ra_video_native_caps(video);
  g_autoptr(GstCaps) i420 = i420_caps_for(peer, video);
  gboolean takes_native = gst_caps_can_intersect(peer, native);
  if (i420 && gst_ra_downstream_wants_i420(pad, peer))
    return g_steal_pointer(&i420);
  if (video->native == GST_VIDEO_FORMAT_RGB8P &&
      !(takes_native && gst_ra_downstream_takes_palette(pad, peer, native))) {
    g_autoptr(GstCaps) rgbx = caps_for(video, GST_VIDEO_FORMAT_RGBx);
    if (gst_caps_can_intersect(peer, rgbx))
      return g_steal_pointer(&rgbx);
  }
  return i420 && !takes_native ? g_steal_pointer(&i420) : g_steal_pointer(&native);
}

static gboolean activate(GstBufferPool *pool, GstQuery *query, guint size, guint min, guint max) {
  GstCaps *caps;
  gst_query_parse_allocation(query, &caps, NULL);
  GstStructure *config = gst_buffer_pool_get_config(pool);
  gst_buffer_pool_config_set_params(config, caps, size, min, max);
  if (gst_query_get_n_allocation_params(query) > 0) {
    g_autoptr(GstAllocator) allocator = NULL;
    GstAllocationParams params;
    gst_query_parse_nth_allocation_param(query, 0, &allocator, &params);
    gst_buffer_pool_config_set_allocator(config, allocator, &params);
  }
  if (gst_query_find_allocation_meta(query, GST_VIDEO_META_API_TYPE, NULL))
    gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);

  if (!gst_buffer_pool_set_config(pool, config)) {
    /* The pool may have changed the configuration into one that it takes. */
    config = gst_buffer_pool_get_config(pool);
    if (!gst_buffer_pool_config_validate_params(config, caps, size, min, max)) {
      gst_structure_free(config);
      return FALSE;
    }
    if (!gst_buffer_pool_set_config(pool, config))
      return FALSE;
  }
  return gst_buffer_pool_set_active(pool, TRUE);
}

GstBufferPool *gst_ra_choose_pool(GstPad *pad, GstCaps *caps, guint kept, GstBufferPool *current) {
  GstVideoInfo info;
  gst_video_info_from_caps(&info, caps);
  g_autoptr(GstQuery) query = gst_query_new_allocation(caps, TRUE);
  if (gst_pad_peer_query(pad, query) && gst_query_get_n_allocation_pools(query) > 0) {
    g_autoptr(GstBufferPool) offered = NULL;
    guint size, min, max;
    gst_query_parse_nth_allocation_pool(query, 0, &offered, &size, &min, &max);
    if (offered && (offered == current ||
                    activate(offered, query, MAX(size, (guint)info.size), min, max ? MAX(max, min + kept) : 0)))
      return g_steal_pointer(&offered);
  }
  g_autoptr(GstBufferPool) own = gst_video_buffer_pool_new();
  return activate(own, query, (guint)info.size, 0, 0) ? g_steal_pointer(&own) : NULL;
}
