#include "inputs/shows.h"

#include "cli.h"

gboolean cli_shows_of(const CliInput *input, const CliFacts *facts, RaAmosContents *contents) {
  if (input->format->probe != ra_amos_probe)
    return FALSE;
  g_autofree char *sprites = NULL;
  RaAmosOptions options = {RA_ALL, RA_ALL};
  g_object_get(facts->element, "sprites", &sprites, "seed", &options.seed, NULL);
  options.sprites = sprites && *sprites ? sprites : NULL;
  ra_amos_survey(facts->opened.source, &options, facts->opened.clip->show, contents);
  return TRUE;
}

void cli_mention_shows(const CliInput *input, const CliFacts *facts, GHashTable *properties,
                       const RaAmosContents *contents) {
  const char *shown = facts->opened.clip->show;
  g_autofree char *others =
      shown && !g_hash_table_contains(properties, "show") ? ra_amos_list_shows(contents, shown) : NULL;
  if (!others || !*others)
    return;
  g_autofree char *example = contents->shows[RA_AMOS_SHOW_SCENE] && !g_str_equal(shown, "scene")
                                 ? g_strdup("scene")
                                 : g_strndup(others, strcspn(others, ","));
  cli_say(input->name, "showing its %s; it also has %s: try --show %s", shown, others, example);
}
