#include "infinity/format.h"

#include "infinity/bam/bam.h"
#include "infinity/creature/creature.h"
#include "infinity/creature/kinds.h"

/* In the order of RaBamLook. */
static const RaChoice looks[] = {
    {"plain", "The palette as it is"},
    {"creature", "Index 1 is a half-transparent black shadow"},
    {"effect", "A spell painted on black: brightness becomes alpha"},
    {"game", "Shadow or glow as the file seems to need, false colours replaced, stills in pieces joined"},
    {0},
};

static const RaOption cycle_option = {
    .name = "cycle",
    .title = "Cycle",
    .description = "Cycle to play, from 0 (-1 = all in turn, a chapter each)",
    RA_PART_NUMBER,
};

static const RaOption look_option = {
    .name = "look",
    .title = "Look",
    .description = "How to draw what the file does not record",
    .type = RA_TYPE_CHOICE,
    .choices = looks,
    .type_name = "GstBamLook",
    .game_value = "game",
};

static const RaOption colors_option = {
    .name = "colors",
    .title = "Colours",
    .description = "Metal, minor colour, major colour, skin, leather, armour and hair, between commas: each a row of "
                   "the game's table, from 0, or #rrggbb (unset = the creature's own, or as the look has them)",
    .type = RA_TYPE_TEXT,
};

static const RaOption facing_option = {
    .name = "facing",
    .title = "Facing",
    .description = "Where the creature looks, by the compass: west is left (all = each in turn, a chapter each)",
    .type = RA_TYPE_TEXT,
    .chooses_part = TRUE,
    .words = ra_facing_names,
    .usual_word = RA_USUAL_FACING,
};

static const RaOption *const bam_options[] = {RA_CLIP_OPTIONS, &cycle_option,     &look_option,
                                              &colors_option,  &ra_layers_option, NULL};

static RaClip *open_bam(RaSource *source, const RaOptions *options, GError **error) {
  RaBamOptions own = {(gint)ra_options_number(options, &cycle_option),
                      (RaBamLook)ra_options_number(options, &look_option), ra_options_text(options, &colors_option),
                      ra_options_text(options, &ra_layers_option)};
  return ra_bam_open(source, &own, error);
}

const RaFormat ra_bam_format = {
    .name = "bam",
    .title = "BAM",
    .game = "Infinity Engine",
    .media_type = "video/x-infinity-bam",
    .extensions = "bam",
    .element = "bamdec",
    .options = bam_options,
    .probe = ra_bam_probe,
    .open = open_bam,
};

static const RaOption *const creature_options[] = {RA_CLIP_OPTIONS, &colors_option, &ra_action_option, &facing_option,
                                                   NULL};

static RaCreatureOptions creature_options_of(const RaOptions *options) {
  return (RaCreatureOptions){ra_options_text(options, &ra_action_option), ra_options_text(options, &facing_option),
                             ra_options_text(options, &colors_option)};
}

static RaClip *open_creature(RaSource *source, const RaOptions *options, GError **error) {
  RaCreatureOptions own = creature_options_of(options);
  return ra_creature_open(source, &own, error);
}

static void list_creature(RaSource *source, const RaOptions *options, const RaClip *clip, GArray *choices) {
  RaCreatureOptions own = creature_options_of(options);
  GPtrArray *actions = g_ptr_array_new();
  g_autoptr(GPtrArray) facings = g_ptr_array_new();
  ra_creature_list_choices(source, &own, actions, facings);
  ra_choices_add_words(choices, &ra_action_option, "actions", actions);
  if (facings->len > 0)
    ra_choices_add_words(choices, &facing_option, "facings", g_steal_pointer(&facings));
}

const RaFormat ra_creature_format = {
    .name = "creature",
    .title = "Creature",
    .game = "Infinity Engine",
    .media_type = "video/x-infinity-creature",
    .extensions = "cre,ini",
    .element = "credec",
    .options = creature_options,
    .is_creature = TRUE,
    .probe = ra_creature_probe,
    .open = open_creature,
    .list_choices = list_creature,
};
