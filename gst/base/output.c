/* The last few buffers stay referenced here. That makes them read-only downstream, so what they hold is known: once
 * one is free again, only the part that it showed has to be cleared. */
#include "base/output.h"

#include "base/common.h"
#include "base/downstream.h"
#include "base/timing.h"
#include "paint/painter.h"

#define SLOTS 3
#define OFFER_KEY "retroanim-offer"

typedef struct {
  GstBuffer *buffer;
  RaRect stale;
} Slot;

struct GstRaOutput {
  GstPad *pad;
  GstRaVideo video;
  gboolean settled; /* the peer that will get the frames has been asked */
  GstCaps *caps;
  GstVideoInfo info;
  RaPainter *painter; /* NULL for RGB8P and RGBx, which are a film's frames as they are, without padding */
  GstBufferPool *pool;
  Slot slots[SLOTS]; /* the newest first */
  GArray *shown;     /* the scene in the newest */
};

static RaPainter *make_painter(const GstRaVideo *video, const GstVideoInfo *info) {
  if (!GST_VIDEO_INFO_IS_YUV(info))
    return ra_painter_new(video->canvas, video->scale, video->background, NULL);
  double red, blue;
  if (!gst_video_color_matrix_get_Kr_Kb(info->colorimetry.matrix, &red, &blue))
    gst_video_color_matrix_get_Kr_Kb(GST_VIDEO_COLOR_MATRIX_BT601, &red, &blue);
  RaYuvMatrix matrix = ra_yuv_matrix(red, blue, info->colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255);
  return ra_painter_new(video->canvas, video->scale, video->background, &matrix);
}

static void choose_caps(GstRaOutput *self) {
  gst_clear_caps(&self->caps);
  self->caps = gst_ra_choose_caps(self->pad, &self->video);
  GST_DEBUG_OBJECT(self->pad, "chose %" GST_PTR_FORMAT, (void *)self->caps);
  gst_video_info_from_caps(&self->info, self->caps);
}

/* The pad holds them, as any thread may ask it. Takes `caps`, which may be NULL. */
static void set_offer(GstPad *pad, GstCaps *caps) {
  g_object_set_data_full(G_OBJECT(pad), OFFER_KEY, caps, caps ? (GDestroyNotify)gst_mini_object_unref : NULL);
}

static gpointer ref_offer(gpointer caps, gpointer unused) {
  return caps ? gst_caps_ref(caps) : NULL;
}

gboolean gst_ra_output_query_caps(GstPad *pad, GstQuery *query) {
  g_autoptr(GstCaps) offer = g_object_dup_data(G_OBJECT(pad), OFFER_KEY, ref_offer, NULL);
  if (!offer)
    return gst_pad_query_default(pad, GST_OBJECT_PARENT(pad), query);
  GstCaps *filter;
  gst_query_parse_caps(query, &filter);
  if (filter)
    gst_caps_take(&offer, gst_caps_intersect_full(filter, offer, GST_CAPS_INTERSECT_FIRST));
  gst_query_set_caps_result(query, offer);
  return TRUE;
}

GstRaOutput *gst_ra_output_new(GstPad *pad, const GstRaVideo *video) {
  GstRaOutput *self = g_new0(GstRaOutput, 1);
  self->pad = pad;
  self->video = *video;
  choose_caps(self);
  set_offer(pad, gst_ra_video_all_caps(video));
  self->shown = ra_scene_new();
  return self;
}

/* Takes `pool`. */
static void set_pool(GstRaOutput *self, GstBufferPool *pool) {
  for (int i = 0; i < SLOTS; i++)
    gst_clear_buffer(&self->slots[i].buffer);
  if (self->pool && self->pool != pool)
    gst_buffer_pool_set_active(self->pool, FALSE);
  gst_clear_object(&self->pool);
  self->pool = pool;
}

void gst_ra_output_free(GstRaOutput *self) {
  set_offer(self->pad, NULL);
  set_pool(self, NULL);
  g_clear_pointer(&self->painter, ra_painter_free);
  g_array_unref(self->shown);
  gst_caps_unref(self->caps);
  g_free(self);
}

gboolean gst_ra_output_send_caps(GstRaOutput *self) {
  return gst_pad_push_event(self->pad, gst_event_new_caps(self->caps));
}

/* decodebin links our pad only once it has seen caps, and holds a serialized query until it has. FALSE if a flush
 * comes between. */
static gboolean settle(GstRaOutput *self) {
  g_autoptr(GstQuery) drain = gst_query_new_drain();
  GST_DEBUG_OBJECT(self->pad, "waiting for downstream to be linked");
  gst_pad_peer_query(self->pad, drain);
  choose_caps(self);
  g_autoptr(GstCaps) sent = gst_pad_get_current_caps(self->pad);
  if (!sent || !gst_caps_is_equal(sent, self->caps))
    gst_ra_output_send_caps(self);
  if (GST_PAD_IS_FLUSHING(self->pad))
    return FALSE;
  set_offer(self->pad, NULL);
  if (GST_VIDEO_INFO_HAS_ALPHA(&self->info) && gst_ra_downstream_loses_alpha(self->pad))
    self->video.background = ra_with_alpha(self->video.background, 255);
  GstVideoFormat format = GST_VIDEO_INFO_FORMAT(&self->info);
  if (format == GST_VIDEO_FORMAT_RGBA || format == GST_VIDEO_FORMAT_I420)
    self->painter = make_painter(&self->video, &self->info);
  return TRUE;
}

static gboolean is_free(const Slot *slot) {
  return slot->buffer && gst_buffer_is_writable(slot->buffer) && gst_buffer_is_all_memory_writable(slot->buffer);
}

/* Makes the first slot one that may be drawn into. */
static GstFlowReturn take_slot(GstRaOutput *self) {
  int index = 0;
  while (index < SLOTS - 1 && !is_free(&self->slots[index]))
    index++;
  Slot slot = self->slots[index];
  memmove(self->slots + 1, self->slots, index * sizeof(Slot));
  GstFlowReturn flow = GST_FLOW_OK;
  if (!is_free(&slot)) {
    gst_clear_buffer(&slot.buffer);
    slot.stale = ra_rect(0, 0, self->info.width, self->info.height);
    GST_LOG_OBJECT(self->pad, "waiting for a buffer");
    flow = gst_buffer_pool_acquire_buffer(self->pool, &slot.buffer, NULL);
  }
  self->slots[0] = slot;
  return flow;
}

static void copy_indexed(const RaPicture *picture, gsize scale, const RaSurface *surface) {
  for (gsize y = 0; y < picture->height * scale; y++) {
    guint8 *out = surface->planes[0] + y * surface->strides[0];
    const guint8 *row = picture->pixels + y / scale * picture->width;
    if (scale == 1 || y % scale != 0)
      memcpy(out, scale == 1 ? row : out - surface->strides[0], picture->width * scale);
    else
      for (gsize x = 0; x < picture->width; x++)
        memset(out + x * scale, row[x], scale);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(picture->palette->colours); i++) {
    RaPixel colour = picture->palette->colours[i];
    guint32 argb = ra_alpha(colour) << 24 | ra_red(colour) << 16 | ra_green(colour) << 8 | ra_blue(colour);
    memcpy(surface->planes[1] + i * sizeof argb, &argb, sizeof argb);
  }
}

static void copy_as_rgbx(const RaPicture *picture, gsize scale, const RaSurface *surface) {
  const RaPixel *colours = picture->palette->colours;
  for (gsize y = 0; y < picture->height * scale; y++) {
    guint8 *out = surface->planes[0] + y * surface->strides[0];
    if (y % scale != 0) {
      memcpy(out, out - surface->strides[0], picture->width * scale * sizeof(RaPixel));
      continue;
    }
    const guint8 *row = picture->pixels + y / scale * picture->width;
    for (gsize x = 0; x < picture->width; x++)
      for (gsize copy = 0; copy < scale; copy++, out += sizeof(RaPixel))
        memcpy(out, &colours[row[x]], sizeof(RaPixel));
  }
}

static GstFlowReturn draw(GstRaOutput *self, const GArray *scene) {
  GstFlowReturn flow = take_slot(self);
  if (flow != GST_FLOW_OK)
    return flow;
  Slot *slot = &self->slots[0];
  GstVideoFrame frame = GST_VIDEO_FRAME_INIT;
  if (!gst_video_frame_map(&frame, &self->info, slot->buffer,
                           (GstMapFlags)(GST_MAP_READWRITE | GST_VIDEO_FRAME_MAP_FLAG_NO_REF))) {
    gst_clear_buffer(&slot->buffer);
    if (GST_PAD_PARENT(self->pad))
      GST_ELEMENT_ERROR(GST_PAD_PARENT(self->pad), RESOURCE, WRITE, ("cannot write to a video buffer"), (NULL));
    return GST_FLOW_ERROR;
  }
  const gint *strides = frame.info.stride;
  RaSurface surface = {{frame.data[0], frame.data[1], frame.data[2]}, {strides[0], strides[1], strides[2]}};
  if (self->painter)
    slot->stale = ra_painter_paint(self->painter, scene, &surface, slot->stale);
  else if (GST_VIDEO_INFO_FORMAT(&self->info) == GST_VIDEO_FORMAT_RGBx)
    copy_as_rgbx(g_array_index(scene, RaSprite, 0).picture, self->video.scale, &surface);
  else
    copy_indexed(g_array_index(scene, RaSprite, 0).picture, self->video.scale, &surface);
  gst_video_frame_unmap(&frame);
  g_array_append_vals(g_array_set_size(self->shown, 0), scene->data, scene->len);
  return GST_FLOW_OK;
}

GstFlowReturn gst_ra_output_push(GstRaOutput *self, const GArray *scene, guint64 frame, gboolean discont) {
  self->settled = self->settled || settle(self);
  if (!self->settled)
    return GST_FLOW_FLUSHING;
  if (gst_pad_check_reconfigure(self->pad) || !self->pool)
    set_pool(self, gst_ra_choose_pool(self->pad, self->caps, SLOTS, self->pool));
  if (!self->pool)
    return GST_FLOW_NOT_NEGOTIATED;

  gboolean held = self->slots[0].buffer && ra_scene_equal(scene, self->shown);
  GstFlowReturn flow = held ? GST_FLOW_OK : draw(self, scene);
  if (flow != GST_FLOW_OK)
    return flow;
  GstBuffer *buffer = self->slots[0].buffer;
  gboolean borrowed = !gst_buffer_is_writable(buffer);
  if (borrowed)
    buffer = gst_buffer_copy(buffer); /* which shares the memory */
  gst_ra_stamp(buffer, (RaRate){self->info.fps_n, self->info.fps_d}, frame, 1, discont);
  GST_LOG_OBJECT(self->pad, "pushing frame %" G_GUINT64_FORMAT, frame);
  return gst_pad_push(self->pad, borrowed ? buffer : gst_buffer_ref(buffer));
}
