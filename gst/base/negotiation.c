#include "base/negotiation.h"

#include "paint/painter.h"

static GstCaps *caps_for(const GstRaVideo *video, GstVideoFormat format) {
  gint64 width = ra_rect_width(video->canvas) * video->scale, height = ra_rect_height(video->canvas) * video->scale;
  gboolean padded = format != GST_VIDEO_FORMAT_RGB8P;
  return gst_caps_new_simple("video/x-raw", "format", G_TYPE_STRING, gst_video_format_to_string(format), "width",
                             G_TYPE_INT, (gint)(padded ? ra_padded_side(width) : width), "height", G_TYPE_INT,
                             (gint)(padded ? ra_padded_side(height) : height), "framerate", GST_TYPE_FRACTION,
                             video->rate.numerator, video->rate.denominator, "pixel-aspect-ratio", GST_TYPE_FRACTION, 1,
                             1, "interlace-mode", G_TYPE_STRING, "progressive", NULL);
}

GstCaps *gst_ra_video_native_caps(const GstRaVideo *video) {
  return caps_for(video, video->native);
}

#define MOST_STANDARD_LINES 576
#define MAX_HOPS 256 /* from pad to pad, on the way to a sink */

/* What the formats of one structure have among them. */
typedef struct {
  gboolean any, i420, rgb, alpha;
} Offer;

static Offer offer_of(const GstStructure *structure) {
  const GValue *formats = gst_structure_get_value(structure, "format");
  gboolean is_list = formats && GST_VALUE_HOLDS_LIST(formats);
  Offer offer = {0};
  for (guint i = 0; formats && i < (is_list ? gst_value_list_get_size(formats) : 1); i++) {
    const GValue *name = is_list ? gst_value_list_get_value(formats, i) : formats;
    if (!G_VALUE_HOLDS_STRING(name))
      continue;
    const GstVideoFormatInfo *info = gst_video_format_get_info(gst_video_format_from_string(g_value_get_string(name)));
    if (!info || info->n_components == 0) /* such as DMA_DRM, which stands for any */
      continue;
    offer.any = TRUE;
    offer.i420 |= info->format == GST_VIDEO_FORMAT_I420;
    offer.rgb |= GST_VIDEO_FORMAT_INFO_IS_RGB(info);
    offer.alpha |= GST_VIDEO_FORMAT_INFO_HAS_ALPHA(info);
  }
  return offer;
}

static gboolean wants_i420(const GstStructure *structure) {
  Offer offer = offer_of(structure);
  return offer.i420 && !offer.rgb;
}

/* The source pad by which what enters `sinkpad` goes on, if there is just one. */
static GstPad *way_on(GstPad *sinkpad) {
  g_autoptr(GstIterator) links = gst_pad_iterate_internal_links(sinkpad);
  g_auto(GValue) first = G_VALUE_INIT;
  g_auto(GValue) second = G_VALUE_INIT;
  return links && gst_iterator_next(links, &first) == GST_ITERATOR_OK &&
                 gst_iterator_next(links, &second) == GST_ITERATOR_DONE
             ? g_value_dup_object(&first)
             : NULL;
}

/* The GL and GTK sinks take RGBA, and say by a property that they will not use its alpha. A mixer on the way does. */
static gboolean screen_ignores_alpha(GstPad *pad) {
  g_autoptr(GstPad) source = gst_object_ref(pad);
  for (int hop = 0; hop < MAX_HOPS && source; hop++) {
    g_autoptr(GstPad) peer = gst_pad_get_peer(source);
    g_autoptr(GstElement) element = peer ? gst_pad_get_parent_element(peer) : NULL;
    const char *kind = element ? gst_element_get_metadata(element, GST_ELEMENT_METADATA_KLASS) : NULL;
    if (!peer || (kind && strstr(kind, "Compositor")))
      return FALSE;
    if (element && GST_IS_VIDEO_SINK(element) &&
        g_object_class_find_property(G_OBJECT_GET_CLASS(element), "ignore-alpha")) {
      gboolean ignores = FALSE;
      g_object_get(element, "ignore-alpha", &ignores, NULL);
      return ignores;
    }
    gst_object_unref(source);
    source = way_on(peer);
  }
  return FALSE;
}

gboolean gst_ra_alpha_gets_lost(GstPad *pad) {
  g_autoptr(GstCaps) peer = gst_pad_peer_query_caps(pad, NULL);
  Offer offer = gst_caps_get_size(peer) ? offer_of(gst_caps_get_structure(peer, 0)) : (Offer){0};
  return (offer.any && !offer.alpha) || screen_ignores_alpha(pad);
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

/* decodebin3 tells a demuxer that anything goes, so the question is put to what comes after it. */
static GstCaps *caps_downstream(GstPad *pad) {
  GstCaps *caps = gst_pad_peer_query_caps(pad, NULL);
  g_autoptr(GstPad) peer = gst_pad_get_peer(pad);
  for (int hop = 0; hop < MAX_HOPS && peer && gst_caps_is_any(caps); hop++) {
    g_autoptr(GstPad) source = way_on(peer);
    gst_object_unref(peer);
    peer = source ? gst_pad_get_peer(source) : NULL;
    if (peer)
      gst_caps_take(&caps, gst_pad_query_caps(peer, NULL));
  }
  return caps;
}

GstCaps *gst_ra_choose_caps(GstPad *pad, const GstRaVideo *video) {
  g_autoptr(GstCaps) peer = caps_downstream(pad);
  g_autoptr(GstCaps) native = gst_ra_video_native_caps(video);
  if (gst_caps_get_size(peer) == 0 ||
      (!wants_i420(gst_caps_get_structure(peer, 0)) && gst_caps_can_intersect(peer, native)))
    return g_steal_pointer(&native);

  g_autoptr(GstCaps) caps = caps_for(video, GST_VIDEO_FORMAT_I420);
  g_autoptr(GstCaps) common = gst_caps_intersect_full(peer, caps, GST_CAPS_INTERSECT_FIRST);
  if (gst_caps_is_empty(common))
    return g_steal_pointer(&native);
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
