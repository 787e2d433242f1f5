/* retroanim trace: what a script does on each tick, as CSV. */
#include <stdio.h>

#include "arguments.h"
#include "cli.h"
#include "inputs/inputs.h"

static void print_rows(RaClip *clip, guint64 ticks) {
  gboolean blends = clip->class->objects_blend;
  g_autoptr(GArray) objects = g_array_new(FALSE, FALSE, sizeof(RaObject));
  printf("tick,channel,x,y,image%s\n", blends ? ",blend,display" : "");
  for (guint64 tick = 0; tick < ticks && !ferror(stdout); tick++) {
    clip->class->objects(clip, (guint)(tick % clip->frames), g_array_set_size(objects, 0));
    for (guint i = 0; i < objects->len; i++) {
      const RaObject *object = &g_array_index(objects, RaObject, i);
      printf("%" G_GUINT64_FORMAT ",%u,%d,%d,%d", tick, object->channel, object->x, object->y, object->image);
      if (blends)
        printf(",%u,%d", object->blend, object->display);
      putchar('\n');
    }
  }
}

int cli_trace(char **arguments) {
  g_auto(RaOptions) options = ra_options_default();
  const CliSyntax syntax = {
      "SCRIPT", "Runs AMAL, an AMOS program's scene or an ANM script, and writes a CSV row for each tick and object.",
      "Examples:\n  retroanim trace paths.abk --movement 2\n  retroanim trace blink.anm --seed 5 --max-frames 600\n"};
  g_auto(GStrv) operands = cli_parse_arguments(arguments, &syntax, &options);
  g_autoptr(CliInputs) found = operands ? cli_inputs_find_one(operands, &options) : NULL;
  if (!found)
    return CLI_USAGE;

  const CliInput *input = found->inputs->pdata[0];
  g_autoptr(GError) error = NULL;
  g_autoptr(RaMedia) media = cli_input_open(input, &options, &error);
  if (!media)
    return cli_report(input->name, error);
  if (!media->clip->class->objects) {
    cli_say(input->name, "there is no script to trace: this is %s, not AMAL or ANM%s", media->clip->codec,
            media->clip->show ? "; the show property may choose another part" : "");
    return CLI_FAILED;
  }
  cli_warn_of_damage(input, media);
  print_rows(media->clip, ra_media_frames(media));
  return cli_flush_output(CLI_DONE);
}
