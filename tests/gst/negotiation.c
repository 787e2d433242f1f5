/* Formats, pools and buffers. */
#include <gst/check/gstharness.h>

#include "support.h"

static Run *into(const char *sample, const char *element, const char *downstream) {
  return run_play(run_new(sample_path(sample),
                          "filesrc name=source ! %s ! video/x-raw ! identity name=video ! %s ! fakesink", element,
                          downstream));
}

static GstVideoFormat format_for(const char *downstream) {
  return GST_VIDEO_INFO_FORMAT(&into("slime.bam", "bamdec", downstream)->info);
}

TEST(i420_only_where_the_first_choice_takes_it_and_no_rgb) {
  g_assert_cmpint(format_for("videoconvert ! x264enc speed-preset=ultrafast"), ==, GST_VIDEO_FORMAT_I420);
  g_assert_cmpint(format_for("videoconvert ! video/x-raw,format={Y444,I420}"), ==, GST_VIDEO_FORMAT_I420);
  g_assert_cmpint(format_for("videoconvert ! video/x-raw,format={I420,BGRx}"), ==, GST_VIDEO_FORMAT_RGBA);
  g_assert_cmpint(format_for("videoconvert ! video/x-raw,format=NV12"), ==, GST_VIDEO_FORMAT_RGBA);
  g_assert_cmpint(format_for("videoconvert"), ==, GST_VIDEO_FORMAT_RGBA);
  g_assert_cmpint(format_for("capsfilter caps=\"video/x-raw,format=NV12;video/x-raw,format=I420\""), ==,
                  GST_VIDEO_FORMAT_I420);
  g_assert_cmpint(
      GST_VIDEO_INFO_FORMAT(&into("sunset.ani", "spidyanidemux", "videoconvert ! video/x-raw,format=I420")->info), ==,
      GST_VIDEO_FORMAT_I420);
}

static GstVideoFormat film_format_for(const char *downstream) {
  return GST_VIDEO_INFO_FORMAT(&into("sunset.ani", "spidyanidemux", downstream)->info);
}

TEST(a_film_keeps_its_palette_where_that_is_asked_for_or_anything_is_taken) {
  g_assert_cmpint(film_format_for("queue"), ==, GST_VIDEO_FORMAT_RGB8P);
  g_assert_cmpint(film_format_for("videoconvert ! videorate"), ==, GST_VIDEO_FORMAT_RGB8P);
  g_assert_cmpint(film_format_for("videoconvert ! avenc_png"), ==, GST_VIDEO_FORMAT_RGB8P);
  g_assert_cmpint(film_format_for("video/x-raw,format=RGB8P ! videoconvert ! videoflip"), ==, GST_VIDEO_FORMAT_RGB8P);
  g_assert_cmpint(film_format_for("videoconvert ! videocrop"), ==, GST_VIDEO_FORMAT_RGBx);
  g_assert_cmpint(film_format_for("videoscale ! video/x-raw,width=99"), ==, GST_VIDEO_FORMAT_RGBx);
}

/* It stands for the uridecodebin3 in a playbin3, which now and then stalls when it has subtitles. */
typedef GstBin Subtitled;
typedef GstBinClass SubtitledClass;
GType subtitled_get_type(void);
G_DEFINE_TYPE(Subtitled, subtitled, GST_TYPE_BIN)

static void get_uri(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  g_value_set_string(value, "file:///a.srt");
}

static void subtitled_init(Subtitled *self) {}

static void subtitled_class_init(SubtitledClass *klass) {
  G_OBJECT_CLASS(klass)->get_property = get_uri;
  g_object_class_install_property(G_OBJECT_CLASS(klass), 1,
                                  g_param_spec_string("suburi", NULL, NULL, NULL, G_PARAM_READABLE));
  gst_element_class_set_static_metadata(GST_ELEMENT_CLASS(klass), "Subtitled", "Generic/Bin/Decoder", "A bin",
                                        "The tests");
}

TEST(a_player_that_has_been_given_subtitles_gets_no_palette) {
  g_assert_true(gst_element_register(NULL, "subtitled", GST_RANK_NONE, subtitled_get_type()));
  const Run *run = run_play(run_new(sample_path("sunset.ani"), "pipeline.( subtitled.( " PULLED VIDEO_SINK " ) )",
                                    "spidyanidemux ! video/x-raw"));
  g_assert_cmpint(GST_VIDEO_INFO_FORMAT(&run->info), ==, GST_VIDEO_FORMAT_RGBx);
}

#define TO_RGB " ! videoconvert ! video/x-raw,format=RGB" VIDEO_SINK

TEST(a_film_as_rgbx_has_the_same_pixels_and_no_padding) {
  const char *path = scratch_file(scratch_folder(), "a.ani", numbered_film(3, "PF"));
  for (int scale = 1; scale <= 3; scale += 2) {
    const char *indexed = later(g_strdup_printf("spidyanidemux scale=%d ! video/x-raw,format=RGB8P", scale));
    const char *direct = later(g_strdup_printf("spidyanidemux scale=%d ! video/x-raw,format=RGBx", scale));
    const Run *run = run_play(run_new(path, PULLED TO_RGB, direct));
    g_assert_cmpint(run->info.width, ==, 8 * scale);
    assert_frames(run, run_play(run_new(path, PULLED TO_RGB, indexed)), 0, 3, 1);
  }
}

TEST(i420_behind_every_decodebin_too) {
  const char *const
      names[] = {"slime.bam", "sunset.ani"},
      *tail = "video/x-raw ! identity name=video ! videoconvert ! x264enc speed-preset=ultrafast ! mp4mux ! fakesink";
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const char *path = sample_path(names[i]);
    const Run *runs[] = {
        run_play(run_new(path, "filesrc name=source ! decodebin ! %s", tail)),
        run_play(run_new(NULL, "uridecodebin uri=\"%s\" ! %s", (char *)later(gst_filename_to_uri(path, NULL)), tail)),
        run_play(run_new(NULL, "filesrc location=\"%s\" ! decodebin3 ! %s", path, tail))};
    for (gsize k = 0; k < G_N_ELEMENTS(runs); k++)
      g_assert_cmpint(GST_VIDEO_INFO_FORMAT(&runs[k]->info), ==, GST_VIDEO_FORMAT_I420);
  }
}

static guint32 corner_for(const char *element, const char *downstream) {
  return run_frame(into("orb.bam", element, downstream), 0)->corner;
}

TEST(a_sink_without_alpha_gets_frames_drawn_on_the_background) {
  g_assert_cmphex(corner_for("bamdec background=0x102030", "videoconvert ! video/x-raw,format=BGRx"), ==, 0x102030FF);
  g_assert_cmphex(corner_for("decodebin", "videoconvert ! video/x-raw,format=BGRx"), ==, 0x000000FF);
  g_assert_cmphex(corner_for("bamdec", "videoconvert ! video/x-raw,format={BGRx,BGRA}"), ==, 0);
  g_assert_cmphex(corner_for("bamdec", "videoconvert"), ==, 0);
}

/* A sink that takes anything, with the property of the GL and GTK sinks. */
typedef GstVideoSink Screen;
typedef GstVideoSinkClass ScreenClass;
GType screen_get_type(void);
G_DEFINE_TYPE(Screen, screen, GST_TYPE_VIDEO_SINK)

static void get_true(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  g_value_set_boolean(value, TRUE);
}

static void screen_init(Screen *self) {}

static void screen_class_init(ScreenClass *klass) {
  static GstStaticPadTemplate sink =
      GST_STATIC_PAD_TEMPLATE("sink", GST_PAD_SINK, GST_PAD_ALWAYS, GST_STATIC_CAPS("video/x-raw,format=RGBA"));
  G_OBJECT_CLASS(klass)->get_property = get_true;
  g_object_class_install_property(G_OBJECT_CLASS(klass), 1,
                                  g_param_spec_boolean("ignore-alpha", NULL, NULL, TRUE, G_PARAM_READABLE));
  gst_element_class_add_static_pad_template(GST_ELEMENT_CLASS(klass), &sink);
  gst_element_class_set_static_metadata(GST_ELEMENT_CLASS(klass), "Screen", "Sink/Video", "Shows nothing", "The tests");
}

TEST(so_does_a_screen_that_ignores_alpha_unless_a_mixer_comes_first) {
  g_assert_true(gst_element_register(NULL, "screen", GST_RANK_NONE, screen_get_type()));
  for (int mixed = 0; mixed < 2; mixed++) {
    const Run *run =
        run_play(run_new(sample_path("orb.bam"), PULLED " ! identity name=video ! queue ! %s ! screen sync=false",
                         "decodebin", mixed ? "compositor" : "videoconvert"));
    g_assert_cmphex(run_frame(run, 0)->corner, ==, mixed ? 0 : 0x000000FF);
  }
}

static guint luma_of_red(const char *properties, const char *caps) {
  return run_frame(into("slime.bam", later(g_strconcat("bamdec cycle=1 background=0xFF0000 ", properties, NULL)), caps),
                   0)
             ->corner >>
         24;
}

TEST(i420_is_on_the_background_in_the_colorimetry_of_its_caps) {
  g_assert_cmpuint(luma_of_red("", "video/x-raw,format=I420"), ==, 81);
  g_assert_cmpuint(luma_of_red("scale=12", "video/x-raw,format=I420"), ==, 63);
  g_assert_cmpuint(luma_of_red("", "video/x-raw,format=I420,colorimetry=bt709"), ==, 63);
  g_assert_cmpuint(luma_of_red("", "video/x-raw,format=I420,colorimetry=(string)1:4:0:0"), ==, 76);
}

TEST(a_peer_that_takes_neither_is_an_error) {
  Run *run = run_new(sample_path("slime.bam"), PULLED " ! video/x-raw,width=7" VIDEO_SINK, "bamdec");
  g_assert_nonnull(run_until(run, GST_MESSAGE_EOS)->error);
}

static GstPadProbeReturn offer_padded_pool(GstPad *pad, GstPadProbeInfo *info, gpointer pool) {
  if (info->type & GST_PAD_PROBE_TYPE_BUFFER) {
    g_assert_cmpint(gst_buffer_get_video_meta(info->data)->stride[0] % 128, ==, 0);
    return GST_PAD_PROBE_OK;
  }
  if (GST_QUERY_TYPE(info->data) != GST_QUERY_ALLOCATION)
    return GST_PAD_PROBE_OK;
  GstStructure *config = gst_buffer_pool_get_config(pool);
  GstCaps *caps;
  gst_query_parse_allocation(info->data, &caps, NULL);
  gst_buffer_pool_config_set_params(config, caps, 1 << 20, 0, 0);
  gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);
  gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_ALIGNMENT);
  gst_buffer_pool_config_set_video_alignment(
      config, &(GstVideoAlignment){.padding_top = 2, .padding_right = 10, .stride_align = {127, 127, 127, 127}});
  gst_buffer_pool_set_config(pool, config);
  gst_query_add_allocation_pool(info->data, pool, 1 << 20, 1, 2);
  gst_query_add_allocation_meta(info->data, GST_VIDEO_META_API_TYPE, NULL);
  return GST_PAD_PROBE_HANDLED;
}

TEST(downstreams_pool_and_strides_are_used) {
  const char *const cases[][2] = {{"slime.bam", "bamdec"},
                                  {"slime.bam", "bamdec ! video/x-raw,format=I420"},
                                  {"sunset.ani", "spidyanidemux ! video/x-raw,format=I420"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const Run *plain = run_play(run_new(sample_path(cases[i][0]), PULLED VIDEO_SINK, cases[i][1]));
    Run *run = run_new(sample_path(cases[i][0]), PULLED VIDEO_SINK, cases[i][1]);
    gst_pad_add_probe(run_pad(run, "video", "sink"),
                      GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM | GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_PUSH,
                      offer_padded_pool, gst_video_buffer_pool_new(), gst_object_unref);
    assert_frames(run_play(run), plain, 0, plain->frames->len, 1);
  }
}

static GstPadProbeReturn scribble(GstPad *pad, GstPadProbeInfo *info, gpointer unused) {
  info->data = gst_buffer_make_writable(GST_PAD_PROBE_INFO_BUFFER(info));
  gst_buffer_memset(info->data, 0, 0x55, gst_buffer_get_size(info->data));
  if (GST_BUFFER_OFFSET(info->data) == 20)
    gst_pad_push_event(pad, gst_event_new_reconfigure());
  return GST_PAD_PROBE_OK;
}

TEST(what_downstream_draws_does_not_come_back) {
  const Run *plain = run_play(run_new(sample_path("slime.bam"), PULLED VIDEO_SINK, "bamdec"));
  Run *run = run_new(sample_path("slime.bam"), PULLED VIDEO_SINK, "bamdec");
  gst_pad_add_probe(run_pad(run, "video", "sink"), GST_PAD_PROBE_TYPE_BUFFER, scribble, NULL, NULL);
  assert_frames(run_play(run), plain, 0, plain->frames->len, 1);
}

static void push_segment(GstHarness *harness) {
  GstSegment segment;
  gst_segment_init(&segment, GST_FORMAT_BYTES);
  gst_harness_push_event(harness, gst_event_new_segment(&segment));
}

static GstHarness *harness_for(const char *element) {
  GstHarness *harness = check_later(gst_harness_new_parse(element), (GDestroyNotify)gst_harness_teardown);
  push_segment(harness);
  return harness;
}

static void push_file(GstHarness *harness, GByteArray *file) {
  g_assert_cmpint(gst_harness_push(harness, gst_buffer_new_memdup(file->data, file->len)), ==, GST_FLOW_OK);
  g_byte_array_unref(file);
}

static GstBuffer *pull(GstHarness *harness) {
  GstBuffer *buffer = gst_harness_pull(harness);
  g_assert_nonnull(buffer);
  return check_later(buffer, (GDestroyNotify)gst_mini_object_unref);
}

TEST(a_held_picture_shares_its_memory) {
  GstHarness *harness = harness_for("anmdec");
  push_file(harness, write_anm("1 2; 2 1"));
  gst_harness_push_event(harness, gst_event_new_eos());
  GstMemory *first = gst_buffer_peek_memory(pull(harness), 0);
  g_assert_true(gst_buffer_peek_memory(pull(harness), 0) == first);
  g_assert_true(gst_buffer_peek_memory(pull(harness), 0) != first);

  harness = harness_for("amaldec script=\"Move 9,0,1; Pause; Pause\"");
  push_file(harness, sample_paths());
  gst_harness_push_event(harness, gst_event_new_eos());
  first = gst_buffer_peek_memory(pull(harness), 0);
  g_assert_true(gst_buffer_peek_memory(pull(harness), 0) == first);
}

TEST(a_flush_in_mid_load_starts_the_input_over) {
  GstHarness *harness = harness_for("bamdec");
  push_file(harness, bytes_cut(sample_orb(), 100));
  gst_harness_push_event(harness, gst_event_new_flush_start());
  gst_harness_push_event(harness, gst_event_new_flush_stop(TRUE));
  push_segment(harness);
  push_file(harness, sample_slime());
  gst_harness_push_event(harness, gst_event_new_eos());
  for (guint64 frame = 0; frame < 40; frame++)
    g_assert_cmpuint(GST_BUFFER_OFFSET(pull(harness)), ==, frame);
}
