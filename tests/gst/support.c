#include "support.h"

#include <zlib.h>

const char *const playable[][2] = {
    {"slime.bam", "bamdec"},      {"orb.bam", "bamdec"},           {"butterflies.abk", "amaldec"},
    {"paths.abk", "amaldec"},     {"cat.anm", "anmdec"},           {"cat.hg3", "anmdec"},
    {"monsters.amb", "amberdec"}, {"sunset.ani", "spidyanidemux"}, {NULL}};

/* The leak tracer reports at gst_deinit(), with a warning that is fatal here. */
int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_setenv("GST_TRACERS", "leaks", FALSE);
  gst_init(NULL, NULL);
  int status = check_run();
  gst_deinit();
  return status;
}

const char *sample_path(const char *name) {
  return later(g_build_filename(g_getenv("RETROANIM_SAMPLES"), name, NULL));
}

static Frame read_frame(const GstVideoInfo *info, GstBuffer *buffer) {
  Frame result = {GST_BUFFER_PTS(buffer), GST_BUFFER_DURATION(buffer), .discont = GST_BUFFER_IS_DISCONT(buffer)};
  GstVideoFrame frame;
  g_assert_true(gst_video_frame_map(&frame, (GstVideoInfo *)info, buffer, GST_MAP_READ));
  for (guint plane = 0; plane < GST_VIDEO_FRAME_N_PLANES(&frame); plane++) {
    gboolean palette = plane == 1 && GST_VIDEO_FORMAT_INFO_HAS_PALETTE(info->finfo);
    gint rows = palette ? 1 : GST_VIDEO_FRAME_COMP_HEIGHT(&frame, plane);
    gint size =
        palette ? 1024 : GST_VIDEO_FRAME_COMP_WIDTH(&frame, plane) * GST_VIDEO_FRAME_COMP_PSTRIDE(&frame, plane);
    for (gssize y = 0; y < rows; y++)
      result.checksum =
          (guint32)crc32(result.checksum, (guint8 *)frame.data[plane] + y * frame.info.stride[plane], size);
  }
  for (int i = 0; i < 4; i++)
    result.corner = result.corner << 8 | ((guint8 *)frame.data[0])[i];
  gst_video_frame_unmap(&frame);
  return result;
}

static GstPadProbeReturn on_video(GstPad *pad, GstPadProbeInfo *info, gpointer data) {
  Run *run = data;
  GstCaps *caps;
  if (info->type & GST_PAD_PROBE_TYPE_BUFFER) {
    Frame frame = read_frame(&run->info, info->data);
    frame.running_time = gst_segment_to_running_time(&run->segment, GST_FORMAT_TIME, frame.time);
    g_array_append_val(run->frames, frame);
  } else if (GST_EVENT_TYPE(info->data) == GST_EVENT_CAPS) {
    gst_event_parse_caps(info->data, &caps);
    g_assert_true(gst_video_info_from_caps(&run->info, caps));
  } else if (GST_EVENT_TYPE(info->data) == GST_EVENT_SEGMENT) {
    gst_event_copy_segment(info->data, &run->segment);
  } else if (GST_EVENT_TYPE(info->data) == GST_EVENT_FLUSH_STOP) {
    g_array_set_size(run->frames, 0);
  }
  return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn on_audio(GstPad *pad, GstPadProbeInfo *info, gpointer data) {
  Run *run = data;
  if (info->type & GST_PAD_PROBE_TYPE_BUFFER) {
    guint before = run->sound->len;
    gsize size = gst_buffer_get_size(info->data);
    run->sound_start = before ? run->sound_start : GST_BUFFER_PTS(info->data);
    gst_buffer_extract(info->data, 0, g_byte_array_set_size(run->sound, before + (guint)size)->data + before, size);
  } else if (GST_EVENT_TYPE(info->data) == GST_EVENT_FLUSH_STOP) {
    g_byte_array_set_size(run->sound, 0);
  }
  return GST_PAD_PROBE_OK;
}

static void free_run(gpointer data) {
  Run *run = data;
  gst_element_set_state(run->pipeline, GST_STATE_NULL);
  gst_object_unref(run->pipeline);
  g_array_unref(run->frames);
  g_byte_array_unref(run->sound);
  g_string_free(run->warnings, TRUE);
  g_free(run->error);
  g_free(run);
}

GstElement *run_element(Run *run, const char *name) {
  g_autoptr(GstElement) element = gst_bin_get_by_name(GST_BIN(run->pipeline), name);
  for (const char *const *slot = (const char *[]){"video-sink", "audio-sink", NULL}; !element && *slot; slot++)
    if (g_str_has_prefix(*slot, name) && g_object_class_find_property(G_OBJECT_GET_CLASS(run->pipeline), *slot))
      g_object_get(run->pipeline, *slot, &element, NULL); /* a playbin's */
  return element;
}

GstPad *run_pad(Run *run, const char *element, const char *pad) {
  g_autoptr(GstPad) found = gst_element_get_static_pad(run_element(run, element), pad);
  return found;
}

Run *run_new(const char *path, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *description = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autoptr(GError) error = NULL;
  Run *run = g_new(Run, 1);
  *run = (Run){gst_object_ref_sink(gst_parse_launch(description, &error)), g_array_new(FALSE, FALSE, sizeof(Frame)),
               g_byte_array_new(), .warnings = g_string_new(NULL)};
  g_assert_no_error(error);
  if (path)
    g_object_set(run_element(run, "source"), "location", path, NULL);
  const GstPadProbeType everything =
      GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH;
  if (run_element(run, "video"))
    gst_pad_add_probe(run_pad(run, "video", "sink"), everything, on_video, run, NULL);
  if (run_element(run, "audio"))
    gst_pad_add_probe(run_pad(run, "audio", "sink"), everything, on_audio, run, NULL);
  return check_later(run, free_run);
}

/* uridecodebin3 starts its source before its decodebin3 has left READY, which now and then loses the first data. */
static void start_decodebin3_first(GstElement *player, GstElement *source) {
  g_autoptr(GstIterator) found = gst_bin_iterate_all_by_element_factory_name(GST_BIN(player), "decodebin3");
  g_auto(GValue) decodebin = G_VALUE_INIT;
  if (gst_iterator_next(found, &decodebin) == GST_ITERATOR_OK &&
      GST_STATE(g_value_get_object(&decodebin)) < GST_STATE_PAUSED)
    gst_element_sync_state_with_parent(g_value_get_object(&decodebin));
}

Run *run_player(const char *player, const char *uri) {
  Run *run =
      run_new(NULL, "%s uri=\"%s\" flags=video+audio+native-video+native-audio video-sink=fakesink audio-sink=fakesink",
              player, uri);
  g_signal_connect(run->pipeline, "source-setup", G_CALLBACK(start_decodebin3_first), NULL);
  return run;
}

Run *run_until(Run *run, GstMessageType type) {
  gst_element_set_state(run->pipeline, GST_STATE_PLAYING);
  for (;;) {
    g_autoptr(GstMessage) message = gst_bus_timed_pop_filtered(GST_ELEMENT_BUS(run->pipeline), PATIENCE,
                                                               type | GST_MESSAGE_ERROR | GST_MESSAGE_WARNING);
    g_autoptr(GError) problem = NULL;
    g_assert_nonnull(message);
    if (message->type == GST_MESSAGE_WARNING) {
      gst_message_parse_warning(message, &problem, NULL);
      g_string_append_printf(run->warnings, "%s\n", problem->message);
      continue;
    }
    if (message->type == GST_MESSAGE_ERROR) {
      gst_message_parse_error(message, &problem, NULL);
      g_free(run->error);
      run->error = g_strdup(problem->message);
    }
    return run;
  }
}

Run *run_play(Run *run) {
  g_assert_cmpstr(run_until(run, GST_MESSAGE_EOS)->error, ==, NULL);
  return run;
}

static void settle(Run *run) {
  g_assert_cmpint(gst_element_get_state(run->pipeline, NULL, NULL, PATIENCE), ==, GST_STATE_CHANGE_SUCCESS);
}

Run *run_pause(Run *run) {
  gst_element_set_state(run->pipeline, GST_STATE_PAUSED);
  settle(run);
  return run;
}

gboolean run_seek(Run *run, double speed, GstSeekFlags flags, gint64 start, gint64 stop) {
  gboolean done =
      gst_element_seek(run->pipeline, speed, GST_FORMAT_TIME, flags, GST_SEEK_TYPE_SET, start, GST_SEEK_TYPE_SET, stop);
  settle(run);
  return done;
}

const Frame *run_frame(const Run *run, guint number) {
  g_assert_cmpuint(number, <, run->frames->len);
  return &g_array_index(run->frames, Frame, number);
}

GstClockTime run_time_of(const Run *run, guint64 frame) {
  return frame * GST_SECOND * run->info.fps_d / run->info.fps_n;
}

void assert_frames(const Run *run, const Run *whole, guint first, guint count, gint step) {
  g_assert_cmpuint(run->frames->len, ==, count);
  for (guint i = 0, number = first; i < count; i++, number += step) {
    g_assert_cmpuint(run_frame(run, i)->time, ==, run_time_of(whole, number));
    g_assert_cmpuint(run_frame(run, i)->duration, ==, run_time_of(whole, number + 1) - run_time_of(whole, number));
    g_assert_cmphex(run_frame(run, i)->checksum, ==, run_frame(whole, number)->checksum);
  }
}
