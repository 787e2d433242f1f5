#include "outputs/formats.h"

#include "cli.h"
#include "config.h"
#include "core/nearest.h"
#include "outputs/pictures/writers.h"
#include "outputs/wav.h"

#ifdef HAVE_GSTREAMER
#include "outputs/video/video.h"
#define VIDEO(writer) &(writer)
#else
static const CliWriter no_video = {"GStreamer"};
#define VIDEO(writer) &no_video
#endif

/* In the order in which the page offers them. */
const CliFormat cli_formats[] = {
    {"webp", ".webp", "WebP", &cli_webp_writer},
    {"apng", ".apng", "APNG", &cli_apng_writer, ".png"},
    {"gif", ".gif", "GIF", &cli_gif_writer},
    {"mp4", ".mp4", "MP4", VIDEO(cli_mp4_writer)},
    {"webm", ".webm", "WebM", VIDEO(cli_webm_writer)},
    {"mkv", ".mkv", "Matroska", VIDEO(cli_mkv_writer)},
    {"mov", ".mov", "ProRes 4444", VIDEO(cli_mov_writer)},
    {"sheet", ".json", "Sprite sheet", &cli_sheet_writer, ".png", TRUE},
    {"grid", ".json", "Grid of frames", &cli_grid_writer, ".png", TRUE},
    {"png", ".png", "PNG frames", &cli_png_sequence_writer},
    {"wav", ".wav", "Sound as WAV", &cli_wav_writer},
    {0},
};

const CliFormat *cli_format_named(const char *name) {
  for (const CliFormat *format = cli_formats; format->name; format++)
    if (g_ascii_strcasecmp(name, format->name) == 0)
      return format;
  return NULL;
}

const CliFormat *cli_format_with_suffix(const char *suffix) {
  for (const CliFormat *format = cli_formats; format->name; format++)
    if (g_ascii_strcasecmp(suffix, format->suffix) == 0)
      return format;
  return NULL;
}

gboolean cli_check_format(const CliFormat *format, GError **error) {
  if (!format->writer->lacking)
    return TRUE;
  g_autoptr(GString) others = g_string_new(NULL);
  for (const CliFormat *other = cli_formats; other->name; other++)
    if (!other->writer->lacking)
      g_string_append_printf(others, "%s%s", others->len ? ", " : "", other->name);
  if (g_str_equal(format->writer->lacking, "GStreamer"))
    g_string_append(others, RA_HOW_TO_GET_VIDEO);
  g_set_error(error, CLI_LACKING, 0, "%s needs %s, which this build was made without; --format can be %s", format->name,
              format->writer->lacking, others->str);
  return FALSE;
}

char *cli_list_formats(void) {
  GString *text = g_string_new(NULL);
  for (const CliFormat *format = cli_formats; format->name; format++)
    g_string_append_printf(text, "%s%s", text->len ? ", " : "", format->name);
  return g_string_free(text, FALSE);
}

char *cli_offer_format(const char *name) {
  g_auto(RaNearest) nearest = ra_nearest(name);
  for (const CliFormat *format = cli_formats; format->name; format++)
    ra_nearest_consider(&nearest, format->name);
  return ra_nearest_offer(&nearest, "");
}
