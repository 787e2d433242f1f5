#include "outputs/formats.h"

#include "base/negotiation.h"
#include "core/nearest.h"

#define WANTED_LINES 480
#define MAX_ENLARGED_WIDTH 1920

static const CliEncoding encodings[] = {
    {"mp4", ".mp4", CLI_MP4, TRUE, CLI_X264 " name=encoder",
     "audioresample ! audio/x-raw,rate=" G_STRINGIFY(CLI_AAC_RATE) " ! avenc_aac bitrate=96000",
     "mp4mux faststart=true"},
    {"webm", ".webm", CLI_WEBM, TRUE,
     "vp9enc name=encoder min-quantizer=6 max-quantizer=10 deadline=1 cpu-used=5 lag-in-frames=0",
     "audioresample ! audio/x-raw,rate=48000 ! opusenc bitrate=64000", "webmmux"},
    {"mkv", ".mkv", CLI_MKV, FALSE, "videoconvert ! video/x-raw,format=BGRA ! avenc_ffv1 name=encoder",
     "audio/x-raw,format=S16LE", "matroskamux"},
    {"gif", ".gif", CLI_GIF, .animation = &cli_gif_format},
    {"apng", ".apng", CLI_APNG, .animation = &cli_apng_format},
    {"webp", ".webp", CLI_WEBP, .animation = &cli_webp_format},
    {"png", ".png", CLI_PNG},
    {"sheet", ".json", CLI_SHEET},
};

/* For systems that leave out x264, such as Fedora. */
static const char openh264[] = "openh264enc name=encoder rate-control=quality "
                               "bitrate=100000000 qp-min=12 qp-max=12 enable-frame-skip=false ! h264parse";

static gboolean has_element(const char *name) {
  return gst_registry_check_feature_version(gst_registry_get(), name, 0, 0, 0);
}

const CliEncoding *cli_encoding_named(const char *name) {
  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++)
    if (g_ascii_strcasecmp(name, encodings[i].name) == 0)
      return &encodings[i];
  return NULL;
}

const CliEncoding *cli_encoding_with_suffix(const char *suffix) {
  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++)
    if (g_ascii_strcasecmp(suffix, encodings[i].suffix) == 0)
      return &encodings[i];
  return NULL;
}

char *cli_encoding_offer(const char *name) {
  g_auto(RaNearest) nearest = ra_nearest(name);
  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++)
    ra_nearest_consider(&nearest, encodings[i].name);
  return ra_nearest_offer(&nearest, "");
}

char *cli_encoding_tail(const CliEncoding *encoding, gint64 height, gboolean with_sound) {
  gboolean substitute = encoding->id == CLI_MP4 && !has_element("x264enc") && has_element("openh264enc");
  GString *tail = g_string_new(NULL);
  g_string_printf(tail, "%s name=video ! ", with_sound ? "queue" : "identity");
  /* vp9enc records a matrix only under its usual name, so the exact one is given to the muxer afterwards. */
  const char *exact = gst_ra_exact_colorimetry(height);
  if (encoding->subsampled)
    g_string_append_printf(tail, "video/x-raw,format=I420,colorimetry=(string)%s ! ",
                           encoding->id == CLI_WEBM ? gst_ra_usual_colorimetry(height) : exact);
  g_string_append(tail, substitute ? openh264 : encoding->video);
  if (encoding->id == CLI_WEBM)
    g_string_append_printf(tail, " ! capssetter caps=\"video/x-vp9,colorimetry=(string)%s\"", exact);
  g_string_append_printf(tail, " ! %s name=muxer ! fdsink name=sink sync=false", encoding->muxer);
  /* The sound has to wait for all the frames that the video encoder holds back. */
  if (with_sound)
    g_string_append_printf(tail,
                           " queue name=audio max-size-time=0 max-size-buffers=0 max-size-bytes=0 ! audioconvert "
                           "dithering=none ! %s ! muxer.",
                           encoding->audio);
  return g_string_free(tail, FALSE);
}

guint cli_enlargement(gint64 width, gint64 height) {
  if (height < 1 || height >= WANTED_LINES || width > MAX_ENLARGED_WIDTH)
    return 1;
  gint64 half = MIN((WANTED_LINES + height) / (2 * height), MAX_ENLARGED_WIDTH / (2 * width));
  return 2 * (guint)MAX(half, 1);
}
