#include "site/things.h"

#include "core/text.h"
#include "infinity/creature/animation.h"
#include "infinity/creature/ini.h"
#include "media/preview.h"

#define LONGEST_PREFIX 8

/* The keys start with the address of a game's or a folder's place. */
typedef struct {
  const CliInputs *inputs;
  GPtrArray *things;
  GHashTable *by_number, *by_likeness; /* the things that stand for animations */
  GHashTable *sets;                    /* their numbers, by the folded prefix */
  guint set_count;
} Finding;

static void free_thing(gpointer data) {
  CliThing *thing = data;
  g_clear_pointer(&thing->sets, g_array_unref);
  g_free(thing->title);
  g_free(thing);
}

static CliThing *add_thing(Finding *finding, guint index) {
  const CliInput *input = finding->inputs->inputs->pdata[index];
  const CliQuery *query = finding->inputs->query;
  gboolean is_asked_for =
      cli_query_asks_for_record(query, input->name) && !(query->creatures && input->role == CLI_CREATURE);
  CliThing *thing = g_new(CliThing, 1);
  *thing = (CliThing){input, index, .entry = RA_ALL,
                      .is_unasked = input->searched && input->format && input->format->is_creature && !is_asked_for};
  g_ptr_array_add(finding->things, thing);
  return thing;
}

static void draw_from(CliThing *thing, guint set) {
  thing->sets = thing->sets ? thing->sets : g_array_new(FALSE, FALSE, sizeof set);
  for (guint i = 0; i < thing->sets->len; i++)
    if (g_array_index(thing->sets, guint, i) == set)
      return;
  g_array_append_val(thing->sets, set);
}

static char *key_of_prefix(const CliPlace *place, const char *prefix, gsize length) {
  g_autofree char *folded = g_ascii_strdown(prefix, (gssize)length);
  return g_strdup_printf("%p %s", (const void *)place, folded);
}

static void claim_files(Finding *finding, CliThing *thing, const CliPlace *place, const RaAnimation *animation) {
  g_autoptr(GPtrArray) prefixes = ra_animation_prefixes(animation);
  for (guint i = 0; i < prefixes->len; i++) {
    g_autofree char *key = key_of_prefix(place, prefixes->pdata[i], strlen(prefixes->pdata[i]));
    if (!g_hash_table_contains(finding->sets, key))
      g_hash_table_insert(finding->sets, g_strdup(key), GUINT_TO_POINTER(++finding->set_count));
    draw_from(thing, GPOINTER_TO_UINT(g_hash_table_lookup(finding->sets, key)));
  }
}

/* A creature goes under its animation, or one that looks the same. Failing both, it stands for the animation itself. */
static void place_creature(Finding *finding, CliThing *thing) {
  const CliInput *input = thing->input;
  const CliPlace *place = cli_catalogues_find(finding->inputs->catalogues, input->name);
  gboolean may_fold = input->role == CLI_CREATURE && input->searched;
  g_autofree char *key = g_strdup_printf("%p %u", (const void *)place, input->animation);
  if (may_fold && (thing->user_of = g_hash_table_lookup(finding->by_number, key)))
    return;
  g_autoptr(RaSource) source = ra_source_fork(place->source);
  RaAnimation animation;
  if (ra_animation_find(input->animation, source, &animation, NULL)) {
    g_autofree char *likeness = ra_animation_likeness(animation, source);
    g_autofree char *other_key = g_strdup_printf("%p %s", (const void *)place, likeness);
    thing->user_of = may_fold ? g_hash_table_lookup(finding->by_likeness, other_key) : NULL;
    if (!g_hash_table_contains(finding->by_likeness, other_key))
      g_hash_table_insert(finding->by_likeness, g_steal_pointer(&other_key), thing);
    if (!thing->user_of)
      claim_files(finding, thing, place, &animation);
  }
  g_hash_table_insert(finding->by_number, g_steal_pointer(&key), thing->user_of ? (gpointer)thing->user_of : thing);
}

/* An item's or a spell's sprite keeps its tile, however its name starts. */
static void place_sprite(Finding *finding, CliThing *thing) {
  const CliInput *input = thing->input;
  if (input->format != ra_format_named("bam") || input->names || !input->searched)
    return;
  const CliPlace *place = cli_catalogues_find(finding->inputs->catalogues, input->name);
  g_autofree char *name = g_path_get_basename(input->name);
  for (gsize length = MIN(strcspn(name, "."), LONGEST_PREFIX); length > 0 && !thing->behind; length--) {
    g_autofree char *key = key_of_prefix(place, name, length);
    thing->behind = GPOINTER_TO_UINT(g_hash_table_lookup(finding->sets, key));
  }
}

static void add_monsters(Finding *finding, CliThing *container, const RaOptions *options) {
  const CliInput *input = container->input;
  if (!input->format || !ra_option_list_find(input->format->options, "entry"))
    return;
  g_autoptr(RaMedia) media = cli_input_open(input, options, NULL);
  GPtrArray *actions = media ? media->clip->actions : NULL;
  container->is_monster = actions && g_ptr_array_find_with_equal_func(actions, "attack", g_str_equal, NULL);
  if (!container->is_monster || media->clip->chapters->len < 2 || !g_str_equal(media->clip->part_name, "entry"))
    return;
  container->behind = ++finding->set_count;
  for (guint i = 0; i < media->clip->chapters->len; i++) {
    CliThing *monster = add_thing(finding, container->input_index);
    monster->entry = (gint)ra_media_chapter(media, i)->number;
    monster->title = g_strdup(ra_media_chapter(media, i)->title);
    monster->is_monster = TRUE;
    draw_from(monster, container->behind);
  }
}

const char *cli_thing_name(const CliThing *thing) {
  const GPtrArray *names = thing->input->names;
  return thing->title ? thing->title : names && names->len ? names->pdata[0] : NULL;
}

static int rank_of(const CliThing *thing) {
  enum { CREATURES, MONSTERS, EFFECTS, ICONS, REST, FOLDED, USERS };
  CliRole role = thing->input->role;
  if (thing->user_of || thing->behind)
    return thing->user_of ? USERS : FOLDED;
  if (role == CLI_CREATURE || role == CLI_ANIMATION)
    return CREATURES;
  return thing->is_monster ? MONSTERS : role == CLI_EFFECT ? EFFECTS : role == CLI_ICON ? ICONS : REST;
}

static int compare_things(gconstpointer a, gconstpointer b) {
  const CliThing *first = *(CliThing *const *)a, *second = *(CliThing *const *)b;
  const char *one = first->title ? NULL : cli_thing_name(first), *other = second->title ? NULL : cli_thing_name(second);
  int order = rank_of(first) - rank_of(second);
  return order ? order : one && other ? g_ascii_strcasecmp(one, other) : !one - !other;
}

GPtrArray *cli_things_find(const CliInputs *inputs, const RaOptions *options) {
  GPtrArray *things = g_ptr_array_new_with_free_func(free_thing);
  g_autoptr(GHashTable) by_number = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) by_likeness = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) sets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Finding finding = {inputs, things, by_number, by_likeness, sets};
  guint count = inputs->inputs->len;
  for (guint i = 0; i < count; i++)
    add_thing(&finding, i);
  const CliRole turns[] = {CLI_ANIMATION, CLI_CREATURE};
  for (gsize turn = 0; turn < G_N_ELEMENTS(turns); turn++)
    for (guint i = 0; i < count; i++)
      if (((CliThing *)things->pdata[i])->input->role == turns[turn])
        place_creature(&finding, things->pdata[i]);
  for (guint i = 0; i < count; i++) {
    if (g_hash_table_size(sets) > 0)
      place_sprite(&finding, things->pdata[i]);
    add_monsters(&finding, things->pdata[i], options);
  }
  g_ptr_array_sort(things, compare_things);
  for (guint i = 0; i < things->len; i++)
    ((CliThing *)things->pdata[i])->number = i;
  return things;
}

RaMedia *cli_thing_open(const CliThing *thing, const RaOptions *options, GError **error) {
  g_auto(RaOptions) own = ra_options_copy(options);
  if (thing->entry != RA_ALL)
    ra_options_set(&own, ra_option_list_find(ra_all_options(), "entry"), (RaValue){.number = thing->entry});
  RaMedia *media = cli_input_open(thing->input, &own, error);
  return media ? ra_media_prefer_best_show(media) : NULL;
}

/* All of a dragon's actions are hundreds of files. */
RaMedia *cli_thing_open_for_preview(const CliThing *thing, const RaOptions *options, GError **error) {
  static const char *const actions[] = {"walk", "stand"};
  const RaFormat *format = thing->input->format;
  RaMedia *media = NULL;
  gboolean chooses_action = format && format->is_creature && !ra_options_given(options, &ra_action_option);
  for (gsize i = 0; chooses_action && !media && i < G_N_ELEMENTS(actions); i++) {
    g_auto(RaOptions) own = ra_options_copy(options);
    ra_options_set(&own, &ra_action_option, (RaValue){.text = (char *)actions[i]});
    media = cli_thing_open(thing, &own, NULL);
  }
  return media ? media : cli_thing_open(thing, options, error);
}
