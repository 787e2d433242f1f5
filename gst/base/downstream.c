#include "base/downstream.h"

#include <gst/video/video.h>

#include "base/common.h"

#define MAX_PADS 1024 /* that are looked at, as a pipeline may have a cycle */

/* What the formats of one structure have among them. */
typedef struct {
  guint count;
  gboolean i420, rgb, alpha, palette;
} Formats;

/* A pad by which the frames enter an element or a bin. */
typedef struct {
  GstPad *pad;
  GstElement *element; /* NULL for a bin's pads, which only pass things on */
  gboolean is_after_fork;
} Hop;

/* What to do after looking at one. */
typedef enum { GO_ON, END_BRANCH, FOUND } Verdict;

typedef Verdict (*Visitor)(const Hop *hop, gpointer data);

static Formats formats_of(const GstStructure *structure) {
  const GValue *value = gst_structure_get_value(structure, "format");
  Formats formats = {0};
  if (!value)
    return formats;
  gboolean is_list = GST_VALUE_HOLDS_LIST(value);
  for (guint i = 0; i < (is_list ? gst_value_list_get_size(value) : 1); i++) {
    const GValue *name = is_list ? gst_value_list_get_value(value, i) : value;
    if (!G_VALUE_HOLDS_STRING(name))
      continue;
    const GstVideoFormatInfo *info = gst_video_format_get_info(gst_video_format_from_string(g_value_get_string(name)));
    if (!info || info->n_components == 0) /* such as DMA_DRM, which stands for any */
      continue;
    formats.count++;
    formats.i420 |= info->format == GST_VIDEO_FORMAT_I420;
    formats.rgb |= GST_VIDEO_FORMAT_INFO_IS_RGB(info);
    formats.alpha |= GST_VIDEO_FORMAT_INFO_HAS_ALPHA(info);
    formats.palette |= GST_VIDEO_FORMAT_INFO_HAS_PALETTE(info);
  }
  return formats;
}

/* Of the first structure for raw video. encodebin puts the encoded kind first, which it could pass through. */
static Formats first_choice(const GstCaps *caps) {
  for (guint i = 0; i < gst_caps_get_size(caps); i++)
    if (gst_structure_has_name(gst_caps_get_structure(caps, i), "video/x-raw"))
      return formats_of(gst_caps_get_structure(caps, i));
  return (Formats){0};
}

static Formats first_choice_at(const Hop *hop) {
  g_autoptr(GstCaps) caps = gst_pad_query_caps(hop->pad, NULL);
  return first_choice(caps);
}

static gboolean is_a(const Hop *hop, const char *kind) {
  const char *kinds = hop->element ? gst_element_get_metadata(hop->element, GST_ELEMENT_METADATA_KLASS) : NULL;
  return kinds && strstr(kinds, kind);
}

static gboolean is_decoding_bin(GstObject *object) {
  return GST_IS_BIN(object) && is_a(&(Hop){.element = GST_ELEMENT(object)}, "Decoder");
}

/* Whether raw frames go no further. */
static gboolean is_end(const Hop *hop) {
  return is_a(hop, "Encoder") || is_a(hop, "Muxer") || is_a(hop, "Sink");
}

/* The source pads by which what enters `sinkpad` goes on. */
static GPtrArray *ways_on(GstPad *sinkpad) {
  GPtrArray *pads = g_ptr_array_new_with_free_func(gst_object_unref);
  g_autoptr(GstIterator) links = gst_pad_iterate_internal_links(sinkpad);
  g_auto(GValue) link = G_VALUE_INIT;
  while (links && gst_iterator_next(links, &link) == GST_ITERATOR_OK)
    g_ptr_array_add(pads, g_value_dup_object(&link));
  return pads;
}

static gboolean add_if_waiting_for_video(GstElement *element, GstPad *sinkpad, gpointer pads) {
  if (gst_pad_is_linked(sinkpad))
    return TRUE;
  g_autoptr(GstCaps) caps = gst_pad_query_caps(sinkpad, NULL);
  g_autoptr(GstCaps) video = gst_caps_new_empty_simple("video/x-raw");
  if (gst_caps_can_intersect(caps, video))
    g_ptr_array_add(pads, gst_object_ref(sinkpad));
  return TRUE;
}

static void add_waiting_pads(const GValue *element, gpointer pads) {
  gst_element_foreach_sink_pad(g_value_get_object(element), add_if_waiting_for_video, pads);
}

/* uridecodebin3 may show its pads only once a frame has come. Those that wait for it are in the same bin as it. */
static void add_likely_peers(GstPad *unlinked, GPtrArray *pads) {
  g_autoptr(GstObject) outside = NULL;
  for (GstObject *object = gst_object_ref(unlinked), *parent; object; object = parent) {
    parent = gst_object_get_parent(object);
    if (is_decoding_bin(object))
      gst_object_replace(&outside, parent);
    gst_object_unref(object);
  }
  if (!outside || !GST_IS_BIN(outside))
    return;
  g_autoptr(GstIterator) elements = gst_bin_iterate_elements(GST_BIN(outside));
  gst_iterator_foreach(elements, add_waiting_pads, pads);
}

/* The sink pads that come next after `sinkpad`. */
static GPtrArray *next_pads(GstPad *sinkpad) {
  GPtrArray *pads = g_ptr_array_new_with_free_func(gst_object_unref);
  g_autoptr(GPtrArray) sources = ways_on(sinkpad);
  for (guint i = 0; i < sources->len; i++) {
    GstPad *peer = gst_pad_get_peer(sources->pdata[i]);
    if (peer)
      g_ptr_array_add(pads, peer);
    else
      add_likely_peers(sources->pdata[i], pads);
  }
  return pads;
}

typedef struct {
  Visitor visit;
  gpointer data;
  guint pads_left;
} Search;

static gboolean search_from(Search *search, GstPad *sinkpad, gboolean is_after_fork) {
  if (search->pads_left == 0)
    return FALSE;
  search->pads_left--;
  g_autoptr(GstObject) parent = gst_pad_get_parent(sinkpad);
  Hop hop = {.pad = sinkpad, .is_after_fork = is_after_fork};
  if (parent && GST_IS_ELEMENT(parent) && !GST_IS_BIN(parent))
    hop.element = GST_ELEMENT(parent);
  Verdict verdict = search->visit(&hop, search->data);
  GST_LOG_OBJECT(sinkpad, "looked downstream: verdict %d", verdict);
  if (verdict != GO_ON || is_end(&hop))
    return verdict == FOUND;
  g_autoptr(GPtrArray) next = next_pads(sinkpad);
  for (guint i = 0; i < next->len; i++)
    if (search_from(search, next->pdata[i], is_after_fork || next->len > 1))
      return TRUE;
  return FALSE;
}

/* Whether `visit` finds what it looks for on some way from `pad` to a sink or an encoder. */
static gboolean find(GstPad *pad, Visitor visit, gpointer data) {
  Search search = {.visit = visit, .data = data, .pads_left = MAX_PADS};
  g_autoptr(GstPad) peer = gst_pad_get_peer(pad);
  return peer && search_from(&search, peer, FALSE);
}

static Verdict take_caps_unless_any(const Hop *hop, gpointer result) {
  if (hop->is_after_fork)
    return END_BRANCH;
  gst_caps_take(result, gst_pad_query_caps(hop->pad, NULL));
  return gst_caps_is_any(*(GstCaps **)result) ? GO_ON : FOUND;
}

GstCaps *gst_ra_downstream_caps(GstPad *pad) {
  GstCaps *caps = gst_pad_peer_query_caps(pad, NULL);
  if (gst_caps_is_any(caps))
    find(pad, take_caps_unless_any, &caps);
  return caps;
}

/* The GL and GTK sinks take RGBA, and say by a property that they will not use its alpha. */
static gboolean ignores_alpha(const Hop *hop) {
  gboolean ignores = FALSE;
  if (hop->element && GST_IS_VIDEO_SINK(hop->element) &&
      g_object_class_find_property(G_OBJECT_GET_CLASS(hop->element), "ignore-alpha"))
    g_object_get(hop->element, "ignore-alpha", &ignores, NULL);
  return ignores;
}

static Verdict is_screen_without_alpha(const Hop *hop, gpointer unused) {
  if (is_a(hop, "Compositor"))
    return END_BRANCH;
  return ignores_alpha(hop) ? FOUND : GO_ON;
}

static gboolean may_pass_alpha(const Hop *hop) {
  g_autoptr(GstCaps) caps = gst_pad_query_caps(hop->pad, NULL);
  for (guint i = 0; i < gst_caps_get_size(caps); i++) {
    Formats formats = formats_of(gst_caps_get_structure(caps, i));
    if (formats.alpha || formats.count == 0)
      return TRUE;
  }
  return gst_caps_is_any(caps);
}

static Verdict is_branch_with_alpha(const Hop *hop, gpointer unused) {
  if (!may_pass_alpha(hop))
    return END_BRANCH;
  gboolean is_compositor = is_a(hop, "Compositor");
  if (!is_compositor && !is_end(hop))
    return GO_ON;
  gboolean uses_alpha = is_compositor || (first_choice_at(hop).alpha && !ignores_alpha(hop));
  return hop->is_after_fork && uses_alpha ? FOUND : END_BRANCH;
}

static Verdict is_branch_for_i420(const Hop *hop, gpointer unused) {
  if (is_a(hop, "Compositor"))
    return END_BRANCH;
  if (!hop->is_after_fork)
    return GO_ON;
  Formats formats = first_choice_at(hop);
  if (formats.count == 0)
    return GO_ON;
  return formats.i420 && !formats.rgb ? FOUND : END_BRANCH;
}

gboolean gst_ra_downstream_wants_i420(GstPad *pad, const GstCaps *peer) {
  Formats formats = first_choice(peer);
  gboolean is_wanted = (formats.i420 && !formats.rgb) || find(pad, is_branch_for_i420, NULL);
  return is_wanted && !find(pad, is_branch_with_alpha, NULL);
}

gboolean gst_ra_downstream_loses_alpha(GstPad *pad) {
  g_autoptr(GstCaps) caps = gst_pad_peer_query_caps(pad, NULL);
  Formats formats = first_choice(caps);
  gboolean is_lost = (formats.count > 0 && !formats.alpha) || find(pad, is_screen_without_alpha, NULL);
  return is_lost && !find(pad, is_branch_with_alpha, NULL);
}

/* One that takes every format, as a queue does, cannot look into the frames. A converter leaves them alone if what
 * follows takes them as they are. */
static gboolean is_filter(const Hop *hop) {
  if (!hop->element || is_a(hop, "Converter") || is_end(hop))
    return FALSE;
  g_autoptr(GstCaps) template = gst_pad_get_pad_template_caps(hop->pad);
  return first_choice(template).count > 0;
}

static Verdict changes_frames(const Hop *hop, gpointer frames) {
  g_autoptr(GstCaps) caps = gst_pad_query_caps(hop->pad, NULL);
  return is_filter(hop) || !gst_caps_can_intersect(caps, frames) ? FOUND : GO_ON;
}

/* playbin3 adds its subtitles' overlay only once a frame has come. Its uridecodebin3 is asked, as the player itself
 * takes a lock to answer. */
static gboolean is_in_player_with_subtitles(GstPad *pad) {
  g_autofree char *uri = NULL;
  for (GstObject *object = gst_object_ref(pad), *parent; object; object = parent) {
    if (!uri && is_decoding_bin(object) && g_object_class_find_property(G_OBJECT_GET_CLASS(object), "suburi"))
      g_object_get(object, "suburi", &uri, NULL);
    parent = gst_object_get_parent(object);
    gst_object_unref(object);
  }
  return uri != NULL;
}

gboolean gst_ra_downstream_takes_palette(GstPad *pad, const GstCaps *peer, GstCaps *caps) {
  Formats formats = first_choice(peer);
  if (formats.palette && formats.count == 1)
    return TRUE;
  return !find(pad, changes_frames, caps) && !is_in_player_with_subtitles(pad);
}
