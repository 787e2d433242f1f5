#include "formats.h"

#include "amber/amber.h"
#include "amos/amos.h"
#include "cs2/layers.h"
#include "infinity/bam/bam.h"
#include "infinity/creature/creature.h"
#include "spidyani/reader.h"

static RaClip *open_bam(RaSource *source, const RaOptions *options, GError **error) {
  RaBamOptions own = {(gint)ra_options_number(options, &ra_cycle_option),
                      (RaBamLook)ra_options_number(options, &ra_look_option),
                      ra_options_text(options, &ra_colors_option), ra_options_text(options, &ra_layers_option)};
  return ra_bam_open(source, &own, error);
}

static RaCreatureOptions creature_options_of(const RaOptions *options) {
  return (RaCreatureOptions){ra_options_text(options, &ra_action_option), ra_options_text(options, &ra_facing_option),
                             ra_options_text(options, &ra_colors_option)};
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
    ra_choices_add_words(choices, &ra_facing_option, "facings", g_steal_pointer(&facings));
}

gboolean ra_spidy_options_of(const RaOptions *options, const char *name, RaSpidyOptions *own, GError **error) {
  *own = (RaSpidyOptions){name, (gint)ra_options_number(options, &ra_audio_delay_option)};
  return ra_options_get_rate(options, &own->rate, error);
}

static RaDecoder *open_film(RaSource *source, const char *path, const RaOptions *options, GError **error) {
  RaSpidyOptions own;
  if (!ra_spidy_options_of(options, source->name, &own, error))
    return NULL;
  return ra_spidy_reader_open(path ? NULL : source->bytes, path, &own, error);
}

static RaAmosOptions amos_options_of(const RaOptions *options) {
  return (RaAmosOptions){(gint)ra_options_number(options, &ra_movement_option),
                         (gint)ra_options_number(options, &ra_program_option),
                         ra_options_text(options, &ra_script_option),
                         ra_options_text(options, &ra_sprites_option),
                         (guint)ra_options_number(options, &ra_seed_option),
                         (guint)ra_options_number(options, &ra_max_frames_option),
                         (RaAmosShow)ra_options_number(options, &ra_show_option)};
}

static RaClip *open_amos(RaSource *source, const RaOptions *options, GError **error) {
  RaAmosOptions own = amos_options_of(options);
  return ra_amos_open(source, &own, error);
}

static void list_amos(RaSource *source, const RaOptions *options, const RaClip *clip, GArray *choices) {
  RaAmosOptions own = amos_options_of(options);
  g_auto(RaAmosContents) contents = {0};
  ra_amos_survey(source, &own, clip->show, &contents);
  ra_choices_add_words(choices, &ra_show_option, "shows", ra_amos_list_shows(&contents));
  ra_choices_add_numbers(choices, &ra_program_option, "programs", g_steal_pointer(&contents.programs));
  ra_choices_add_numbers(choices, &ra_movement_option, "movements", g_steal_pointer(&contents.movements));
}

static RaClip *open_cs2(RaSource *source, const RaOptions *options, GError **error) {
  RaCs2Options own = {ra_options_text(options, &ra_images_option), (guint)ra_options_number(options, &ra_seed_option),
                      (guint)ra_options_number(options, &ra_max_frames_option)};
  const char *layers = ra_options_text(options, &ra_layers_option);
  return layers ? ra_cs2_open_layered(source, &own, layers, error) : ra_cs2_open(source, &own, error);
}

static RaClip *open_amber(RaSource *source, const RaOptions *options, GError **error) {
  return ra_amber_open(source, (gint)ra_options_number(options, &ra_entry_option),
                       ra_options_text(options, &ra_action_option), error);
}

static void list_amber(RaSource *source, const RaOptions *options, const RaClip *clip, GArray *choices) {
  if (clip->actions)
    ra_choices_add_words(choices, &ra_action_option, "actions", g_ptr_array_ref(clip->actions));
}

typedef struct {
  RaEntries entries;
  RaAmberContainer *container;
} Entries;

static GBytes *read_entry(RaEntries *entries, guint number, GError **error) {
  return ra_amber_container_entry(((Entries *)entries)->container, number, error);
}

static void free_entries(RaEntries *entries) {
  ra_amber_container_free(((Entries *)entries)->container);
  g_free(entries);
}

static RaEntries *open_entries(RaSource *source, GError **error) {
  RaAmberContainer *container = ra_amber_container_open(source->bytes, source, error);
  if (!container)
    return NULL;
  Entries *self = g_new(Entries, 1);
  self->entries = (RaEntries){.count = ra_amber_container_count(container), .read = read_entry, .free = free_entries};
  self->container = container;
  return &self->entries;
}

static const RaOption *const film_options[] = {&ra_framerate_option, &ra_scale_option, &ra_audio_delay_option, NULL};
static const RaOption *const bam_options[] = {RA_CLIP_OPTIONS,   &ra_cycle_option,  &ra_look_option,
                                              &ra_colors_option, &ra_layers_option, NULL};
static const RaOption *const creature_options[] = {RA_CLIP_OPTIONS, &ra_colors_option, &ra_action_option,
                                                   &ra_facing_option, NULL};
static const RaOption *const amos_options[] = {RA_CLIP_OPTIONS,    &ra_show_option,       &ra_movement_option,
                                               &ra_program_option, &ra_script_option,     &ra_sprites_option,
                                               &ra_seed_option,    &ra_max_frames_option, NULL};
static const RaOption *const script_options[] = {RA_CLIP_OPTIONS, &ra_layers_option,     &ra_images_option,
                                                 &ra_seed_option, &ra_max_frames_option, NULL};
static const RaOption *const image_options[] = {RA_CLIP_OPTIONS, &ra_layers_option, &ra_seed_option,
                                                &ra_max_frames_option, NULL};
static const RaOption *const amber_options[] = {RA_CLIP_OPTIONS, &ra_action_option, &ra_entry_option, NULL};

const RaFormat ra_formats[] = {
    {"spidyani", "SpidyAni", "Imperium Galactica", "video/x-spidyani", "ani", "spidyanidemux", film_options,
     .probe = ra_spidy_probe, .open_decoder = open_film},
    {"bam", "BAM", "Infinity Engine", "video/x-infinity-bam", "bam", "bamdec", bam_options, .probe = ra_bam_probe,
     open_bam},
    {"creature", "Creature", "Infinity Engine", "video/x-infinity-creature", "cre,ini", "credec", creature_options,
     .probe = ra_creature_probe, open_creature, list_creature, .is_creature = TRUE},
    {"amos", "AMOS", "Amiga", "video/x-amos-bank", "abk,amos", "amaldec", amos_options, .probe = ra_amos_probe,
     open_amos, list_amos, .show_option = &ra_show_option, .best_show = "scene"},
    {"anm", "ANM", "CatSystem2", "video/x-catsystem2-anm", "anm", "anmdec", script_options, .probe = ra_anm_probe,
     open_cs2},
    {"hg3", "HG-3", "CatSystem2", "image/x-catsystem2-hg3", "hg3", "anmdec", image_options, .probe = ra_hg3_probe,
     open_cs2},
    {"hg2", "HG-2", "CatSystem2", "image/x-catsystem2-hg2", "hg2", "anmdec", image_options, .probe = ra_hg2_probe,
     open_cs2},
    {"amber", "Amberstar and Ambermoon", "Thalion", "video/x-thalion-container", "amb,udo", "amberdec", amber_options,
     .probe = ra_amber_probe, open_amber, list_amber, .open_entries = open_entries},
    {0},
};

RaOptionList ra_all_options(void) {
  static const RaOption *const common[] = {RA_CLIP_OPTIONS, NULL};
  static GPtrArray *all;
  if (g_once_init_enter(&all)) {
    GPtrArray *options = g_ptr_array_new();
    ra_option_list_merge(common, options);
    for (const RaFormat *format = ra_formats; format->name; format++)
      ra_option_list_merge(format->options, options);
    g_ptr_array_add(options, NULL);
    g_once_init_leave(&all, options);
  }
  return (RaOptionList)all->pdata;
}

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
