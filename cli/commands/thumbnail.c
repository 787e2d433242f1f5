/* retroanim thumbnail: one frame as a small PNG, for file managers. */
#include "cli.h"
#include "core/visibility.h"
#include "inputs/properties.h"
#include "outputs/pictures/png.h"
#include "outputs/target.h"

#define LONGEST_AVERAGED_SIDE 2048

static guint64 choose_frame(const CliFacts *facts) {
  return facts->opened.clip ? ra_clip_representative_frame(facts->opened.clip) : cli_facts_telling_film_frame(facts);
}

/* Weighted by alpha, so that clear pixels do not darken an edge. */
static RaPixel mean_of(const CliImage *image, RaRect area) {
  guint64 red = 0, green = 0, blue = 0, alpha = 0;
  for (gint64 y = area.top; y < area.bottom; y++) {
    for (const RaPixel *pixel = cli_image_at(image, area.left, y); pixel < cli_image_at(image, area.right, y);
         pixel++) {
      red += ra_red(*pixel) * ra_alpha(*pixel);
      green += ra_green(*pixel) * ra_alpha(*pixel);
      blue += ra_blue(*pixel) * ra_alpha(*pixel);
      alpha += ra_alpha(*pixel);
    }
  }
  return alpha ? ra_rgba((guint)(red / alpha), (guint)(green / alpha), (guint)(blue / alpha),
                         (guint)(alpha / (guint64)(ra_rect_width(area) * ra_rect_height(area))))
               : 0;
}

static GBytes *encode(const CliImage *image, gint64 width, gint64 height, gint64 size) {
  gint64 longest = MAX(MAX(width, height), size), across = MAX(width * size / longest, 1),
         down = MAX(height * size / longest, 1);
  g_autofree RaPixel *pixels = g_try_new(RaPixel, across * down);
  if (!pixels)
    return NULL;
  for (gint64 y = 0; y < down; y++)
    for (gint64 x = 0; x < across; x++)
      pixels[y * across + x] = mean_of(
          image, (RaRect){x * width / across, y * height / down, (x + 1) * width / across, (y + 1) * height / down});
  return cli_png_make(&(CliImage){pixels, (gsize)across}, (guint)across, (guint)down, TRUE);
}

static gboolean make_thumbnail(const CliInputs *found, GHashTable *properties, const char *output, gint size,
                               GError **error) {
  const CliInput *input = found->inputs->pdata[0];
  g_auto(CliFacts) facts = {0};
  if (!cli_facts_of(&facts, input, properties, error))
    return FALSE;
  /* A file manager would keep the wrong picture. Some run this where it cannot see the input's folder. */
  if (facts.opened.clip && facts.opened.clip->lacks_files)
    return ra_fail(error, MISSING, "no thumbnail is made of stand-ins: %s", facts.warning);
  g_autofree const char **needs = cli_facts_needs(&facts);
  if (cli_target_check(output, TRUE, found, needs, error) == CLI_TARGET_REFUSED)
    return FALSE;
  if (facts.opened.clip && !g_hash_table_contains(properties, "scale"))
    cli_facts_set_scale(&facts, (guint)MAX(size / MAX(facts.drawn_width, facts.drawn_height), 1));

  g_autoptr(CliFrameReader) reel = cli_frame_reader_new(
      input, &facts, (CliSelection){choose_frame(&facts), 1, (guint)MAX(size, LONGEST_AVERAGED_SIDE)}, error);
  guint64 frames;
  g_autoptr(CliFrame) shot = reel ? cli_frame_reader_next(reel, &frames, error) : NULL;
  if (!shot)
    return FALSE;
  g_autoptr(CliRenderer) easel = cli_renderer_new(cli_frame_reader_info(reel));
  if (!easel)
    return ra_fail(error, LIMIT, "out of memory");
  CliImage image = cli_renderer_draw(easel, shot);
  g_autoptr(GBytes) png = encode(&image, cli_frame_reader_info(reel)->width, cli_frame_reader_info(reel)->height, size);
  return png ? cli_write_into(output, png, error) : ra_fail(error, LIMIT, "out of memory");
}

int cli_thumbnail(char **arguments) {
  g_autofree char *output = NULL;
  gint size = 256;
  const GOptionEntry options[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "The PNG file to write; one that exists is overwritten",
       "FILE"},
      {"size", 0, 0, G_OPTION_ARG_INT, &size, "The most pixels a side (default: 256)", "N"},
      {0},
  };
  g_autoptr(GHashTable) properties = NULL;
  g_auto(GStrv) operands = cli_parse_with_properties(
      arguments, "INPUT", "Writes one frame as a small PNG. File managers call this.",
      "Example:\n  retroanim thumbnail dragon.bam -o dragon.png --size 128\n", options, &properties);
  if (!operands)
    return CLI_USAGE;
  if (!output || !*output)
    return cli_usage("-o must name the file to write");
  if (size < 1 || size > RA_MAX_SIDE)
    return cli_usage("--size must be from 1 to %d", RA_MAX_SIDE);
  cli_properties_prefer_game(properties);
  if (cli_is_stream(output))
    cli_stop_at_interrupts();
  else
    cli_catch_interrupts();
  g_autoptr(CliInputs) found = cli_inputs_find_one(operands);
  if (!found)
    return CLI_USAGE;

  cli_warn_of_unused_properties(found);
  g_autoptr(GError) error = NULL;
  if (make_thumbnail(found, properties, output, size, &error))
    return CLI_DONE;
  cli_say(operands[0], "%s", error->message);
  return CLI_FAILED;
}
