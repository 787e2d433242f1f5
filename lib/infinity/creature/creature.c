/* Which actions and facings are played, and what is said of those that a creature lacks. Few have all. */
#include "infinity/creature/creature.h"

#include "core/text.h"
#include "infinity/creature/ini.h"
#include "infinity/creature/sprites.h"

#define UNKNOWN (-2)
#define SOUTH_WEST 2

/* Each is a number, RA_ALL or UNKNOWN. */
typedef struct {
  gint action, facing;
} Choice;

RaMatch ra_creature_probe(const RaProbe *probe) {
  RaReader head = ra_probe_read(probe, 0, strlen("CRE V1.0"));
  return ra_cre_recognise(&head) ? RA_MATCH_CERTAIN : ra_ini_probe(probe);
}

static gint index_of(const char *word, const char *const *names, gint count) {
  for (gint i = 0; names[i]; i++)
    if (g_ascii_strcasecmp(word, names[i]) == 0)
      return i < count ? i : RA_ALL;
  return UNKNOWN;
}

static Choice parse_choice(const RaCreatureOptions *options) {
  g_auto(GStrv) words = g_strsplit(options->action ? options->action : "all", "-", 2);
  const char *facing = words[0] && words[1] ? words[1] : options->facing ? options->facing : RA_USUAL_FACING;
  return (Choice){index_of(words[0] ? words[0] : "all", ra_action_names, RA_ACTIONS),
                  index_of(facing, ra_facing_names, RA_FACINGS)};
}

static gboolean includes(gint chosen, guint number) {
  return chosen == RA_ALL || chosen == (gint)number;
}

/* With eight facings, each odd one is the same as the one before it. */
static gboolean has_distinct(RaCreature *creature, RaAction action, guint facing, RaPose *pose) {
  RaPose before;
  return ra_creature_has(creature, action, facing, pose) &&
         !(facing % 2 &&
           ra_pose_find(&creature->animation, &creature->equipment, action, facing - 1, creature->source, &before) &&
           memcmp(&before, pose, sizeof before) == 0);
}

static gboolean has_facing(RaCreature *creature, gint chosen_action, guint facing) {
  RaPose pose;
  for (RaAction action = 0; action < RA_ACTIONS; action++)
    if (includes(chosen_action, action) && has_distinct(creature, action, facing, &pose))
      return TRUE;
  return FALSE;
}

/* The nearest to the usual one that has the action; or UNKNOWN. */
static gint find_facing(RaCreature *creature, gint action) {
  for (guint i = 0; i < RA_FACINGS; i++) {
    guint facing = (i % 2 ? SOUTH_WEST + RA_FACINGS - (i + 1) / 2 : SOUTH_WEST + i / 2) % RA_FACINGS;
    if (has_facing(creature, action, facing))
      return (gint)facing;
  }
  return UNKNOWN;
}

static void list_choices(RaCreature *creature, gint chosen_action, GPtrArray *actions, GPtrArray *facings) {
  for (gint action = 0; action < RA_ACTIONS; action++)
    if (find_facing(creature, action) != UNKNOWN)
      g_ptr_array_add(actions, (gpointer)ra_action_names[action]);
  for (guint facing = 0; facing < RA_FACINGS; facing++)
    if (has_facing(creature, chosen_action, facing))
      g_ptr_array_add(facings, (gpointer)ra_facing_names[facing]);
}

void ra_creature_list_choices(RaSource *source, const RaCreatureOptions *options, GPtrArray *actions,
                              GPtrArray *facings) {
  g_auto(RaCreature) creature = {0};
  if (ra_creature_init(&creature, source, NULL, NULL))
    list_choices(&creature, parse_choice(options).action, actions, facings);
}

static void add_chapters(RaCreature *creature, Choice choice) {
  RaPose pose;
  for (RaAction action = 0; action < RA_ACTIONS; action++) {
    for (guint facing = 0; includes(choice.action, action) && facing < RA_FACINGS; facing++) {
      if (!includes(choice.facing, facing) ||
          !(choice.facing == RA_ALL ? has_distinct : ra_creature_has)(creature, action, facing, &pose))
        continue;
      ra_creature_add_frames(creature, &pose);
      g_autofree char *both = g_strconcat(ra_action_names[action], "-", ra_facing_names[facing], NULL);
      const char *value = choice.facing == RA_ALL ? both : ra_action_names[action];
      RaChapter *chapter = ra_clip_end_chapter(creature->clip, creature->clip->chapters->len, g_strdup(value));
      if (chapter) {
        chapter->value = g_strdup(value);
        chapter->label = g_steal_pointer(&both);
      }
    }
  }
  creature->clip->facing = choice.facing >= 0 ? ra_facing_names[choice.facing] : NULL;
}

static gboolean explain_no_sprites(RaCreature *creature, GError **error) {
  if (creature->source->damage.count &&
      ra_animation_has_sprites(&creature->animation, &creature->equipment, creature->source))
    return ra_fail(error, DAMAGED, "%s", creature->source->damage.first);
  RaPose pose;
  if (ra_animation_has_sprites(&creature->animation, &creature->equipment, creature->source))
    return ra_fail(error, NO_PICTURES, "its BAMs, named %s..., hold nothing for any action",
                   creature->animation.prefix.text);
  ra_pose_find(&creature->animation, &creature->equipment, RA_STAND, SOUTH_WEST, creature->source, &pose);
  g_autofree char *name = g_strconcat(pose.layers[0].stem, ".BAM", NULL);
  g_autoptr(GError) missing = NULL;
  g_bytes_unref(ra_source_read_beside(creature->source, name, &missing));
  return ra_fail(error, MISSING, "its body, of the kind %s and the prefix %s, has no file at all: %s",
                 creature->animation.kind->name, creature->animation.prefix.text, missing ? missing->message : name);
}

static gboolean explain_nothing(RaCreature *creature, const RaCreatureOptions *options, Choice choice, GError **error) {
  g_autofree char *damage =
      creature->source->damage.count ? g_strconcat("; ", creature->source->damage.first, NULL) : g_strdup("");
  g_autoptr(GPtrArray) actions = g_ptr_array_new();
  g_autoptr(GPtrArray) facings = g_ptr_array_new();
  list_choices(creature, choice.action, actions, facings);
  if (actions->len == 0)
    return explain_no_sprites(creature, error);
  g_autofree char *listed = ra_text_list(facings->len ? facings : actions);
  g_autofree char *action = ra_text_printable(options->action ? options->action : "any action");
  if (facings->len == 0)
    return ra_fail(error, NO_PART, "it has no action %s; it has %s%s", action, listed, damage);
  return ra_fail(error, NO_PART, "it has no facing %s for %s; it has %s%s",
                 choice.facing >= 0 ? ra_facing_names[choice.facing] : "of that name", action, listed, damage);
}

RaClip *ra_creature_open(RaSource *source, const RaCreatureOptions *options, GError **error) {
  g_auto(RaCreature) creature = {0};
  if (!ra_creature_init(&creature, source, options->colors, error))
    return NULL;
  RaClip *clip = creature.clip;
  clip->part_name = "action";
  clip->dithers_alpha = TRUE;
  clip->is_movement = TRUE;
  Choice choice = parse_choice(options);
  add_chapters(&creature, choice);
  if (clip->frames == 0 && !options->facing && !(options->action && strchr(options->action, '-'))) {
    add_chapters(&creature, (Choice){choice.action, find_facing(&creature, choice.action)});
    if (clip->frames)
      ra_source_warn(source, "it lacks the facing " RA_USUAL_FACING ", so %s is shown", clip->facing);
  }
  if (creature.error) {
    g_propagate_error(error, g_steal_pointer(&creature.error));
    return NULL;
  }
  if (clip->frames == 0) {
    explain_nothing(&creature, options, choice, error);
    return NULL;
  }
  if (!ra_clip_prepare(clip, source, error))
    return NULL;
  return g_steal_pointer(&creature.clip);
}
