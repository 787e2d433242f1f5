/* retroanim trace: what a script does on each tick, as CSV. */
#include <stdio.h>

#include "cli.h"
#include "inputs/facts.h"
#include "inputs/properties.h"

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
  g_autoptr(GHashTable) properties = NULL;
  const GOptionEntry options[] = {{0}};
  g_auto(GStrv) operands = cli_parse_with_properties(
      arguments, "SCRIPT",
      "Runs AMAL, an AMOS program's scene or an ANM script, and writes a CSV row for each tick and object.",
      "Examples:\n  retroanim trace paths.abk --movement 2\n  retroanim trace blink.anm --seed 5 --max-frames 600\n",
      options, &properties);
  g_autoptr(CliInputs) found = operands ? cli_inputs_find_one(operands) : NULL;
  if (!found)
    return CLI_USAGE;

  cli_warn_of_unused_properties(found);
  const CliInput *input = found->inputs->pdata[0];
  g_auto(CliFacts) facts = {0};
  g_autoptr(GError) error = NULL;
  if (!cli_facts_of(&facts, input, properties, &error)) {
    cli_say(input->name, "%s", error->message);
    return CLI_FAILED;
  }
  if (!facts.opened.clip || !facts.opened.clip->class->objects) {
    cli_say(input->name, "there is no script to trace: this is %s, not AMAL or ANM%s", facts.codec,
            facts.opened.clip && facts.opened.clip->show ? "; the show property may choose another part" : "");
    return CLI_FAILED;
  }
  if (facts.warning)
    cli_say(input->name, "warning: %s", facts.warning);
  print_rows(facts.opened.clip, facts.frames);
  return cli_flush_output(CLI_DONE);
}
