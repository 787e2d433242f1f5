#include "amos/format.h"

#include "amos/amos.h"

/* In the order of RaAmosShow. */
static const RaChoice shows[] = {
    {"auto", "The first of these that the file has"},      {"movements", "Each recorded movement in turn"},
    {"programs", "The AMAL bank's programs, all at once"}, {"sprites", "The sprite bank's images in turn"},
    {"icons", "The icon bank's images in turn"},           {"scene", "The AMAL in a program's BASIC, on its screen"},
    {"pictures", "The packed pictures in turn"},           {0},
};

static const RaOption show_option = {
    .name = "show",
    .title = "Show",
    .description = "What to play, unless movement, program or script is set",
    .type = RA_TYPE_CHOICE,
    .chooses_part = TRUE,
    .choices = shows,
    .type_name = "GstAmosShow",
};

static const RaOption movement_option = {
    .name = "movement",
    .title = "Movement",
    .description = "Movement to play, from 1 (-1 = all in turn, a chapter each)",
    RA_PART_NUMBER,
    .overrides_show = TRUE,
};

static const RaOption program_option = {
    .name = "program",
    .title = "Program",
    .description = "Program to run, from 0 (-1 = all at once, if the bank has no movements)",
    RA_PART_NUMBER,
    .overrides_show = TRUE,
};

static const RaOption script_option = {
    .name = "script",
    .title = "Script",
    .description = "AMAL text, or an animation such as (1,5)(2,5)L, to run (unset = what the bank holds)",
    .type = RA_TYPE_TEXT,
    .overrides_show = TRUE,
};

static const RaOption sprites_option = {
    .name = "sprites",
    .title = "Sprites",
    .description =
        "File with the sprite or icon bank to draw with (unset = the input's own, else a marker and its trail)",
    .type = RA_TYPE_PATH,
};

static const RaOption *const amos_options[] = {RA_CLIP_OPTIONS, &show_option,          &movement_option,
                                               &program_option, &script_option,        &sprites_option,
                                               &ra_seed_option, &ra_max_frames_option, NULL};

static RaAmosOptions amos_options_of(const RaOptions *options) {
  return (RaAmosOptions){(gint)ra_options_number(options, &movement_option),
                         (gint)ra_options_number(options, &program_option),
                         ra_options_text(options, &script_option),
                         ra_options_text(options, &sprites_option),
                         (guint)ra_options_number(options, &ra_seed_option),
                         (guint)ra_options_number(options, &ra_max_frames_option),
                         (RaAmosShow)ra_options_number(options, &show_option)};
}

static RaClip *open_amos(RaSource *source, const RaOptions *options, GError **error) {
  RaAmosOptions own = amos_options_of(options);
  return ra_amos_open(source, &own, error);
}

static void list_amos(RaSource *source, const RaOptions *options, const RaClip *clip, GArray *choices) {
  RaAmosOptions own = amos_options_of(options);
  g_auto(RaAmosContents) contents = {0};
  ra_amos_survey(source, &own, clip->show, &contents);
  ra_choices_add_words(choices, &show_option, "shows", ra_amos_list_shows(&contents));
  ra_choices_add_numbers(choices, &program_option, "programs", g_steal_pointer(&contents.programs));
  ra_choices_add_numbers(choices, &movement_option, "movements", g_steal_pointer(&contents.movements));
}

const RaFormat ra_amos_format = {
    .name = "amos",
    .title = "AMOS",
    .game = "Amiga",
    .media_type = "video/x-amos-bank",
    .extensions = "abk,amos",
    .element = "amaldec",
    .options = amos_options,
    .show_option = &show_option,
    .best_show = "scene",
    .probe = ra_amos_probe,
    .open = open_amos,
    .list_choices = list_amos,
};
