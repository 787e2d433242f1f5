#include "formats/formats.h"

#include "amber/amber.h"
#include "amos/amos.h"
#include "cs2/layers.h"
#include "infinity/bam/bam.h"
#include "infinity/creature/creature.h"

#define ANY (RA_OPTION(FRAMERATE) | RA_OPTION(SCALE))
#define CLIP (ANY | RA_OPTION(LOOPS) | RA_OPTION(BACKGROUND) | RA_OPTION(DIRECTORY))
#define SCRIPT (CLIP | RA_OPTION(SEED) | RA_OPTION(MAX_FRAMES))

static RaClip *open_bam(RaSource *source, const RaOptions *options, GError **error) {
  RaBamOptions own = {(gint)ra_option_number(options, CYCLE), (RaBamLook)ra_option_number(options, LOOK),
                      ra_option_text(options, COLORS), ra_option_text(options, LAYERS)};
  return ra_bam_open(source, &own, error);
}

static RaCreatureOptions creature_options_of(const RaOptions *options) {
  return (RaCreatureOptions){ra_option_text(options, ACTION), ra_option_text(options, FACING),
                             ra_option_text(options, COLORS)};
}

static RaClip *open_creature(RaSource *source, const RaOptions *options, GError **error) {
  RaCreatureOptions own = creature_options_of(options);
  return ra_creature_open(source, &own, error);
}

static void list_creature(RaSource *source, const RaOptions *options, const RaChoices *choices) {
  RaCreatureOptions own = creature_options_of(options);
  ra_creature_list_choices(source, &own, choices->actions, choices->facings);
}

gboolean ra_spidy_options_of(const RaOptions *options, const char *name, RaSpidyOptions *own, GError **error) {
  *own = (RaSpidyOptions){name, (gint)ra_option_number(options, AUDIO_DELAY)};
  return ra_options_get_rate(options, &own->rate, error);
}

RaAmosOptions ra_amos_options_of(const RaOptions *options) {
  return (RaAmosOptions){(gint)ra_option_number(options, MOVEMENT),
                         (gint)ra_option_number(options, PROGRAM),
                         ra_option_text(options, SCRIPT),
                         ra_option_text(options, SPRITES),
                         (guint)ra_option_number(options, SEED),
                         (guint)ra_option_number(options, MAX_FRAMES),
                         (RaAmosShow)ra_option_number(options, SHOW)};
}

static RaClip *open_amos(RaSource *source, const RaOptions *options, GError **error) {
  RaAmosOptions own = ra_amos_options_of(options);
  return ra_amos_open(source, &own, error);
}

static RaClip *open_cs2(RaSource *source, const RaOptions *options, GError **error) {
  RaCs2Options own = {ra_option_text(options, IMAGES), (guint)ra_option_number(options, SEED),
                      (guint)ra_option_number(options, MAX_FRAMES)};
  const char *layers = ra_option_text(options, LAYERS);
  return layers ? ra_cs2_open_layered(source, &own, layers, error) : ra_cs2_open(source, &own, error);
}

static RaClip *open_amber(RaSource *source, const RaOptions *options, GError **error) {
  return ra_amber_open(source, (gint)ra_option_number(options, ENTRY), ra_option_text(options, ACTION), error);
}

const RaFormat ra_formats[] = {
    {"spidyani", "SpidyAni", "Imperium Galactica", "video/x-spidyani", "ani", "spidyanidemux",
     ANY | RA_OPTION(AUDIO_DELAY), .probe = ra_spidy_probe},
    {"bam", "BAM", "Infinity Engine", "video/x-infinity-bam", "bam", "bamdec",
     CLIP | RA_OPTION(CYCLE) | RA_OPTION(LOOK) | RA_OPTION(COLORS) | RA_OPTION(LAYERS), .probe = ra_bam_probe,
     open_bam},
    {"creature", "Creature", "Infinity Engine", "video/x-infinity-creature", "cre,ini", "credec",
     CLIP | RA_OPTION(ACTION) | RA_OPTION(FACING) | RA_OPTION(COLORS), .probe = ra_creature_probe, open_creature,
     list_creature, .is_creature = TRUE},
    {"amos", "AMOS", "Amiga", "video/x-amos-bank", "abk,amos", "amaldec",
     SCRIPT | RA_OPTION(SHOW) | RA_OPTION(MOVEMENT) | RA_OPTION(PROGRAM) | RA_OPTION(SCRIPT) | RA_OPTION(SPRITES),
     .probe = ra_amos_probe, open_amos},
    {"anm", "ANM", "CatSystem2", "video/x-catsystem2-anm", "anm", "anmdec",
     SCRIPT | RA_OPTION(IMAGES) | RA_OPTION(LAYERS), .probe = ra_anm_probe, open_cs2},
    {"hg3", "HG-3", "CatSystem2", "image/x-catsystem2-hg3", "hg3", "anmdec", SCRIPT | RA_OPTION(LAYERS),
     .probe = ra_hg3_probe, open_cs2},
    {"hg2", "HG-2", "CatSystem2", "image/x-catsystem2-hg2", "hg2", "anmdec", SCRIPT | RA_OPTION(LAYERS),
     .probe = ra_hg2_probe, open_cs2},
    {"amber", "Amberstar and Ambermoon", "Thalion", "video/x-thalion-container", "amb,udo", "amberdec",
     CLIP | RA_OPTION(ENTRY) | RA_OPTION(ACTION), .probe = ra_amber_probe, open_amber},
    {0},
};

const RaFormat *ra_format_named(const char *name) {
  const RaFormat *format = ra_formats;
  while (format->name && !g_str_equal(format->name, name))
    format++;
  return format->name ? format : NULL;
}

const RaFormat *ra_format_by_extension(const char *file_name) {
  const char *dot = strrchr(file_name, '.');
  for (const RaFormat *format = ra_formats; dot && format->name; format++) {
    g_auto(GStrv) extensions = g_strsplit(format->extensions, ",", -1);
    for (char **extension = extensions; *extension; extension++)
      if (g_ascii_strcasecmp(dot + 1, *extension) == 0)
        return format;
  }
  return NULL;
}

const RaFormat *ra_format_by_content(const RaProbe *probe, RaMatch least) {
  const RaFormat *best = NULL;
  for (const RaFormat *format = ra_formats; format->name; format++) {
    RaMatch match = format->probe(probe);
    best = match > least ? format : best;
    least = MAX(least, match);
  }
  return best;
}
