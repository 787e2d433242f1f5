#include "formats/options.h"

#include "core/system.h"
#include "infinity/bam/look.h"
#include "infinity/creature/creature.h"
#include "infinity/creature/kinds.h"

#define MAX_FRAMES_PER_SECOND 1000

/* At one frame in ten minutes the longest stream still has a duration that fits in 64 bits of nanoseconds. */
#define MAX_SECONDS_PER_FRAME 600

/* In the order of RaBamLook and RaAmosShow. */
static const RaChoice looks[] = {
    {"plain", "The palette as it is"},
    {"creature", "Index 1 is a half-transparent black shadow"},
    {"effect", "A spell painted on black: brightness becomes alpha"},
    {"game", "Shadow or glow as the file seems to need, false colours replaced, stills in pieces joined"},
    {0},
};
static const RaChoice shows[] = {
    {"auto", "The first of these that the file has"},      {"movements", "Each recorded movement in turn"},
    {"programs", "The AMAL bank's programs, all at once"}, {"sprites", "The sprite bank's images in turn"},
    {"icons", "The icon bank's images in turn"},           {"scene", "The AMAL in a program's BASIC, on its screen"},
    {"pictures", "The packed pictures in turn"},           {0},
};

#define PART RA_TYPE_NUMBER, RA_ALL, G_MAXINT, RA_ALL

/* In the order of RaOptionId. */
const RaOption ra_option_table[] = {
    {"framerate", "Frame rate", "Frames a second: the same frames, faster or slower (0/1 = the format's own)",
     RA_TYPE_RATE, 0, MAX_FRAMES_PER_SECOND},
    {"loops", "Loops", "How many times to play", RA_TYPE_NUMBER, 1, G_MAXINT, 1},
    {"scale", "Scale", "Whole-number enlargement, by nearest neighbour", RA_TYPE_NUMBER, 1, RA_MAX_SIDE, 1},
    {"background", "Background",
     "Colour to draw on, as 0xAARRGGBB; where the output has no alpha its RGB shows (0 = transparent black)",
     RA_TYPE_COLOUR, 0, G_MAXUINT32},
    {"directory", "Directory",
     "Folder or game with the textures, images or palettes that the input needs, besides the input's own folder",
     RA_TYPE_PATH},
    {"cycle", "Cycle", "Cycle to play, from 0 (-1 = all in turn, a chapter each)", PART},
    {"look", "Look", "How to draw what the file does not record", RA_TYPE_CHOICE, .choices = looks,
     .type_name = "GstBamLook"},
    {"colors", "Colours",
     "Metal, minor colour, major colour, skin, leather, armour and hair, between commas: each a row of the game's "
     "table, from 0, or #rrggbb (unset = the creature's own, or as the look has them)",
     RA_TYPE_TEXT},
    {"layers", "Layers",
     "BAMs, or scripts and images, beside the input to draw over it, between commas; *, ? and [...] match in name "
     "order",
     RA_TYPE_PATHS},
    {"action", "Action",
     "What the creature does (unset = all that it can). For Thalion's games also appear, a number from 1, or 0 for the "
     "stored frames",
     RA_TYPE_TEXT, .words = ra_action_names},
    {"facing", "Facing", "Where the creature looks, by the compass: west is left (all = each in turn, a chapter each)",
     RA_TYPE_TEXT, .words = ra_facing_names, .usual_word = RA_USUAL_FACING},
    {"show", "Show", "What to play, unless movement, program or script is set", RA_TYPE_CHOICE, .choices = shows,
     .type_name = "GstAmosShow"},
    {"movement", "Movement", "Movement to play, from 1 (-1 = all in turn, a chapter each)", PART},
    {"program", "Program", "Program to run, from 0 (-1 = all at once, if the bank has no movements)", PART},
    {"script", "Script", "AMAL text, or an animation such as (1,5)(2,5)L, to run (unset = what the bank holds)",
     RA_TYPE_TEXT},
    {"sprites", "Sprites",
     "File with the sprite or icon bank to draw with (unset = the input's own, else a marker and its trail)",
     RA_TYPE_PATH},
    {"images", "Images",
     "HG-3 or HG-2 file to draw with (unset = the one named like the script or in anmtable.csv, else numbered PNG "
     "files)",
     RA_TYPE_PATH},
    {"seed", "Seed", "Starts the script's random numbers: the same seed gives the same frames", RA_TYPE_NUMBER, 0,
     G_MAXUINT},
    {"max-frames", "Maximum frames",
     "Cut at this many frames (0 = play to the end; an endless script until it repeats, or for ten seconds)",
     RA_TYPE_NUMBER, 0, G_MAXINT},
    {"entry", "Entry", "Entry to play, from 1 (-1 = all in turn, a chapter each)", PART},
    {"audio-delay", "Audio delay",
     "How many frames late the sound starts (-1 = as known for the game's file of this name, else 0)", RA_TYPE_NUMBER,
     -1, RA_MAX_FRAMES, -1},
};

RaOptions ra_options_default(void) {
  RaOptions options = {0};
  for (RaOptionId id = 0; id < RA_OPTION_COUNT; id++)
    options.values[id] = (RaValue){ra_option_table[id].usual, {0, 1}};
  return options;
}

RaOptions ra_options_copy(const RaOptions *options) {
  RaOptions copy = *options;
  for (RaOptionId id = 0; id < RA_OPTION_COUNT; id++)
    copy.values[id].text = g_strdup(options->values[id].text);
  return copy;
}

void ra_options_clear(RaOptions *options) {
  for (RaOptionId id = 0; id < RA_OPTION_COUNT; id++)
    g_clear_pointer(&options->values[id].text, g_free);
}

void ra_options_set(RaOptions *options, RaOptionId id, RaValue value) {
  if (!value.text || !*value.text)
    value.text = NULL;
  else if (ra_option_names_files(&ra_option_table[id]))
    value.text = ra_path_from_user(value.text);
  else
    value.text = g_strdup(value.text);
  g_free(options->values[id].text);
  options->values[id] = value;
  options->given |= 1U << id;
}

gboolean ra_options_get_rate(const RaOptions *options, RaRate *rate, GError **error) {
  *rate = options->values[RA_OPTION_FRAMERATE].rate;
  return rate->numerator == 0 || rate->denominator <= (gint64)rate->numerator * MAX_SECONDS_PER_FRAME ||
         ra_fail(error, LIMIT, "framerate %d/%d is below the limit of 1/%d", rate->numerator, rate->denominator,
                 MAX_SECONDS_PER_FRAME);
}

void ra_options_prefer_game(RaOptions *options) {
  if (!ra_option_given(options, LOOK))
    ra_option_number(options, LOOK) = RA_BAM_LOOK_GAME;
}
