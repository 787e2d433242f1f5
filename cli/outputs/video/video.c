#include "outputs/video/video.h"

#include "base/negotiation.h"
#include "core/spool.h"
#include "core/system.h"
#include "outputs/video/mp4-header.h"
#include "outputs/video/pipeline.h"
#include "outputs/video/players.h"

#define TRIAL_SIZE 65536

/* Flat colours need a high quality, not a long search. The narrow dead zones keep a sprite's faint changes, and without
 * CABAC it would be half as large again. A film's dithering gains little from CABAC, and more from smaller blocks. */
#define X264 "x264enc pass=quant speed-preset=ultrafast"
#define FOR_SPRITES "quantizer=16 option-string=cabac=1:deadzone-inter=11:deadzone-intra=6"
#define FOR_FILMS "quantizer=18 option-string=partitions=i4x4,p8x8:subme=1:ipratio=1.6"

/* For systems that leave out x264, such as Fedora. */
#define OPENH264 "openh264enc rate-control=quality bitrate=100000000 qp-min=12 qp-max=12 enable-frame-skip=false"

#define VP9 "vp9enc min-quantizer=6 max-quantizer=10 deadline=1 cpu-used=8 lag-in-frames=0"
#define I420 "capsfilter name=frames caps=\"video/x-raw,format=I420,colorimetry=(string)%s\" ! "

/* An element does not always say why it could not write, so the file is tried again here. */
static gboolean run(CliPipeline *pipeline, const CliOutput *output, CliTarget *target, GError **error) {
  g_object_set(cli_pipeline_element(pipeline, "sink"), "fd", target->fd, NULL);
  GstElement *encoder = cli_pipeline_element(pipeline, "encoder");
  if (encoder && output->encoder_threads && g_object_class_find_property(G_OBJECT_GET_CLASS(encoder), "threads"))
    g_object_set(encoder, "threads", output->encoder_threads, NULL);
  g_autoptr(GError) problem = NULL;
  if (cli_pipeline_run(pipeline, output, &problem))
    return cli_target_commit(target, output->force, error);
  g_autofree guint8 *trial = g_malloc0(TRIAL_SIZE);
  if (problem->domain != GST_RESOURCE_ERROR || !target->temporary || cli_target_write(target, trial, TRIAL_SIZE, error))
    g_propagate_error(error, g_steal_pointer(&problem));
  return FALSE;
}

/* To put the header first, mp4mux parks the media in a file, which it removes when it stops. The output's disk is the
 * one known to have room. A pipe's has no name, as an interrupt then ends the process at once. */
static gboolean run_with_parking(CliPipeline *pipeline, const CliOutput *output, CliTarget *target, GError **error) {
  g_autoptr(CliTarget) parking = target->temporary ? cli_target_open(target->path, error) : NULL;
  int unnamed = target->temporary ? -1 : ra_unnamed_file(error);
  if (!parking && unnamed < 0)
    return target->temporary ? FALSE : ra_fail_on_temporary_file(error);
  g_autofree char *path = parking ? g_strdup(parking->temporary) : ra_path_of_descriptor(unnamed);
  g_object_set(cli_pipeline_element(pipeline, "muxer"), "faststart-file", path, NULL);
  gboolean written = run(pipeline, output, target, error);
  if (unnamed >= 0)
    close(unnamed);
  return written;
}

static gint64 height_of(const CliOutput *output) {
  return ra_rect_height(ra_media_padded_canvas(output->media));
}

/* Corrects the header that FFmpeg's encoder gives each frame. */
static GstPadProbeReturn correct_prores_header(GstPad *pad, GstPadProbeInfo *info, gpointer unused) {
  enum { VERSION_OFFSET = 11, COLOUR_FIELDS_OFFSET = 22, ALPHA_OFFSET = 25, ALPHA_TYPE_MASK = 0x0F };
  info->data = gst_buffer_make_writable(info->data);
  /* It leaves the primaries, transfer and matrix unspecified, and FFmpeg believes that over the file's header. */
  gst_buffer_fill(info->data, COLOUR_FIELDS_OFFSET, "\1\1\1", 3);
  /* Before FFmpeg 7 it writes version 0, which the standard allows only without alpha, and sets a reserved bit. Apple's
   * processors are reported to drop the alpha of such frames. */
  gst_buffer_memset(info->data, VERSION_OFFSET, 1, 1);
  guint8 alpha = 0;
  gst_buffer_extract(info->data, ALPHA_OFFSET, &alpha, 1);
  gst_buffer_memset(info->data, ALPHA_OFFSET, alpha & ALPHA_TYPE_MASK, 1);
  return GST_PAD_PROBE_OK;
}

static gboolean write_quicktime(const CliOutput *output, const char *video, const char *audio, const char *muxer,
                                GError **error) {
  g_autoptr(CliPipeline) pipeline = cli_pipeline_new(output->media, video, audio, muxer, error);
  g_autoptr(CliTarget) target = pipeline ? cli_target_open(output->path, error) : NULL;
  if (!target)
    return FALSE;
  g_autoptr(GstPad) muxed = gst_element_get_static_pad(cli_pipeline_element(pipeline, "muxer"), "src");
  if (!output->is_chapter && output->media->clip->chapters->len > 0)
    cli_mp4_add_chapters(muxed, output->media);
  GstElement *prores = cli_pipeline_element(pipeline, "prores");
  g_autoptr(GstPad) encoded = prores ? gst_element_get_static_pad(prores, "src") : NULL;
  if (encoded)
    gst_pad_add_probe(encoded, GST_PAD_PROBE_TYPE_BUFFER, correct_prores_header, NULL, NULL);
  if (cli_pipeline_element(pipeline, "aac"))
    cli_mp4_skip_priming(muxed);
  return run_with_parking(pipeline, output, target, error);
}

static gboolean write_mp4(const CliOutput *output, GError **error) {
  gboolean substitute = !cli_has_element("x264enc") && cli_has_element("openh264enc");
  const char *encoder = substitute                   ? OPENH264 " name=encoder ! h264parse"
                        : output->media->is_streamed ? X264 " " FOR_FILMS " name=encoder"
                                                     : X264 " " FOR_SPRITES " name=encoder";
  g_autofree char *video = g_strdup_printf(I420 "%s", gst_ra_exact_colorimetry(height_of(output)), encoder);
  return write_quicktime(
      output, video,
      "audioresample ! audio/x-raw,rate=" G_STRINGIFY(CLI_AAC_RATE) " ! avenc_aac name=aac bitrate=96000",
      "mp4mux faststart=true", error);
}

/* Editors take ProRes for BT.709 at any size. The encoder does not tell the muxer its variant. */
static gboolean write_mov(const CliOutput *output, GError **error) {
  enum { SMALLEST_SIDE = 16 }; /* of qtmux; only a film is not padded to it */
  RaRect canvas = ra_media_padded_canvas(output->media);
  if (MIN(ra_rect_width(canvas), ra_rect_height(canvas)) < SMALLEST_SIDE)
    return ra_fail(error, CHOICE, "a MOV needs at least 16x16 pixels; enlarge the film with --scale");
  return write_quicktime(output,
                         "videoconvert name=frames dither=none ! video/x-raw,format=A444_10LE,colorimetry=bt709 ! "
                         "avenc_prores_ks profile=4444 vendor=apl0 threads=0 ! capssetter name=prores "
                         "caps=\"video/x-prores,variant=(string)4444\"",
                         "audio/x-raw,format=S16LE", "qtmux faststart=true", error);
}

static gboolean write_matroska(const CliOutput *output, const char *video, const char *audio, const char *muxer,
                               GError **error) {
  g_autoptr(CliPipeline) pipeline = cli_pipeline_new(output->media, video, audio, muxer, error);
  g_autoptr(CliTarget) target = pipeline ? cli_target_open(output->path, error) : NULL;
  if (target)
    g_object_set(cli_pipeline_element(pipeline, "muxer"), "streamable", target->temporary == NULL, NULL);
  return target && run(pipeline, output, target, error);
}

/* vp9enc records a matrix only under its usual name, so the exact one is given to the muxer afterwards. */
static gboolean write_webm(const CliOutput *output, GError **error) {
  g_autofree char *video =
      g_strdup_printf(I420 VP9 " name=encoder ! capssetter caps=\"video/x-vp9,colorimetry=(string)%s\"",
                      gst_ra_usual_colorimetry(height_of(output)), gst_ra_exact_colorimetry(height_of(output)));
  return write_matroska(output, video, "audioresample ! audio/x-raw,rate=48000 ! opusenc bitrate=64000", "webmmux",
                        error);
}

static gboolean write_mkv(const CliOutput *output, GError **error) {
  return write_matroska(output, "videoconvert name=frames ! video/x-raw,format=BGRA ! avenc_ffv1",
                        "audio/x-raw,format=S16LE", "matroskamux", error);
}

const CliWriter cli_mp4_writer = {.write = write_mp4, .adapt = cli_suit_players, .holds_frames_back = TRUE};
const CliWriter cli_webm_writer = {
    .write = write_webm, .adapt = cli_suit_players, .holds_frames_back = TRUE, .is_slow_to_stop = TRUE};
const CliWriter cli_mov_writer = {
    .write = write_mov, .adapt = cli_enlarge, .holds_frames_back = TRUE, .is_slow_to_stop = TRUE};
const CliWriter cli_mkv_writer = {.write = write_mkv, .holds_frames_back = TRUE, .is_slow_to_stop = TRUE};
