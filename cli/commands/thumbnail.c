/* retroanim thumbnail: one frame as a small PNG, for file managers. */
#include <gst/video/video.h>

#include "base/timing.h"
#include "cli.h"
#include "inputs/facts.h"
#include "inputs/properties.h"
#include "outputs/pipeline.h"
#include "outputs/target.h"

#define CANDIDATES 32
#define LATEST_FILM_FRAME 180 /* ten seconds in: a film is decoded from its start */

/* First frames are often empty or black. Of a clip, the frame that covers the most is taken. */
static guint64 choose_frame(const CliFacts *facts) {
  RaClip *clip = facts->opened.clip;
  if (!clip)
    return MIN(facts->frames / 3, LATEST_FILM_FRAME);
  g_autoptr(GArray) scene = ra_scene_new();
  guint best = 0;
  gint64 best_area = -1;
  for (guint i = 0; i < CANDIDATES; i++) {
    guint frame = (guint)((guint64)clip->frames * i / CANDIDATES);
    ra_clip_scene(clip, frame, scene);
    gint64 area = ra_rect_width(ra_scene_rect(scene)) * ra_rect_height(ra_scene_rect(scene));
    if (area > best_area || (area == best_area && i <= CANDIDATES / 2)) {
      best = frame;
      best_area = area;
    }
  }
  return best;
}

static GstSample *encode(GstSample *frame, gint size, GError **error) {
  GstVideoInfo info;
  gst_video_info_from_caps(&info, gst_sample_get_caps(frame));
  gint longest = MAX(MAX(info.width, info.height), size);
  g_autoptr(GstCaps) caps = gst_caps_new_simple("image/png", "width", G_TYPE_INT, MAX(info.width * size / longest, 1),
                                                "height", G_TYPE_INT, MAX(info.height * size / longest, 1), NULL);
  return gst_video_convert_sample(frame, caps, GST_CLOCK_TIME_NONE, error);
}

static gboolean make_thumbnail(const CliInputs *found, GHashTable *properties, const char *output, gint size,
                               GError **error) {
  const CliInput *input = found->inputs->pdata[0];
  g_auto(CliFacts) facts = {0};
  if (!cli_facts_of(&facts, input, properties, error))
    return FALSE;
  g_autofree const char **needs = cli_facts_needs(&facts);
  if (cli_target_check(output, TRUE, found, needs, error) == CLI_TARGET_REFUSED)
    return FALSE;
  if (facts.opened.clip && !g_hash_table_contains(properties, "scale"))
    cli_facts_set_scale(&facts, (guint)MAX(size / MAX(facts.width, facts.height), 1));

  g_autoptr(CliPipeline) pipeline =
      cli_pipeline_new(input, &facts, "videoconvert name=video ! video/x-raw,format=RGBA ! fakesink name=sink", error);
  g_autoptr(GstSample) frame =
      pipeline ? cli_pipeline_sample_at(pipeline, gst_ra_time_of(facts.rate, choose_frame(&facts)), error) : NULL;
  g_autoptr(GstSample) png = frame ? encode(frame, size, error) : NULL;
  if (!png)
    return FALSE;
  g_autofree gpointer data = NULL;
  gsize length;
  gst_buffer_extract_dup(gst_sample_get_buffer(png), 0, gst_buffer_get_size(gst_sample_get_buffer(png)), &data,
                         &length);
  return cli_write_file(output, data, length, TRUE, error);
}

int cli_thumbnail(char **arguments) {
  g_autofree char *output = NULL;
  g_auto(GStrv) assignments = NULL;
  gint size = 256;
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "The PNG file to write, in place of any that exists", "FILE"},
      {"size", 0, 0, G_OPTION_ARG_INT, &size, "The most pixels a side (default: 256)", "N"},
      CLI_SET_OPTION(&assignments),
      {0},
  };
  g_auto(GStrv) operands = cli_parse(arguments, "INPUT", "Writes one frame as a small PNG. File managers call this.",
                                     "Example:\n  retroanim thumbnail dragon.bam -o dragon.png --size 128\n", options);
  g_autoptr(GHashTable) properties = operands ? cli_properties_parse(assignments) : NULL;
  if (!properties)
    return CLI_USAGE;
  if (!output || !*output)
    return cli_usage("-o must name the file to write");
  if (size < 1 || size > RA_MAX_SIDE)
    return cli_usage("--size must be from 1 to %d", RA_MAX_SIDE);
  cli_properties_prefer_game(properties);
  cli_catch_interrupts();
  g_autoptr(CliInputs) found = cli_inputs_find_one(operands);
  if (!found)
    return CLI_USAGE;

  g_autoptr(GError) error = NULL;
  if (make_thumbnail(found, properties, output, size, &error))
    return CLI_DONE;
  cli_say(operands[0], "%s", error->message);
  return CLI_FAILED;
}
