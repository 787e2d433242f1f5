/* Decides which of an AMOS file's shows is played. */
#include "amos/amos.h"

#include "amos/scripts.h"
#include "amos/slides.h"
#include "amos/stage.h"
#include "core/text.h"

const char *const ra_amos_show_names[] = {"auto", "movements", "programs", "sprites", "icons", "scene", "pictures"};

typedef struct {
  RaSource *source;
  const RaAmosOptions *options;
  RaAmosBanks *banks;
  RaAmalBank amal;
  RaClip *scene;    /* once it has been looked for */
  GError *no_scene; /* why not */
} File;

static void clear_file(File *file) {
  g_clear_pointer(&file->banks, ra_amos_banks_free);
  ra_amal_bank_clear(&file->amal);
  g_clear_pointer(&file->scene, ra_clip_unref);
  g_clear_error(&file->no_scene);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(File, clear_file)

static gboolean open_file(File *file, GError **error) {
  RaSource *source = file->source;
  const RaAmosBanks *banks = file->banks = ra_amos_find_banks(source->bytes, &source->damage, error);
  g_autoptr(GError) problem = NULL;
  if (banks && banks->amal.data && !ra_amal_bank_read(&file->amal, &banks->amal, &source->damage, &problem))
    ra_source_warn(source, "%s", problem->message);
  return banks != NULL;
}

static RaAmosSprites *images_of(const File *file, RaAmosShow show, RaDamage *damage) {
  RaReader bank = show == RA_AMOS_SHOW_SPRITES ? file->banks->sprites : file->banks->icons;
  g_autoptr(GError) problem = NULL;
  g_autoptr(RaAmosSprites) sprites = bank.data ? ra_amos_sprites_new(file->banks->bytes, bank, damage, &problem) : NULL;
  if (problem)
    ra_damage_note(damage, "%s", problem->message);
  for (guint number = 1; sprites && number <= sprites->images->len; number++)
    if (ra_amos_image(sprites, (guint16)number))
      return g_steal_pointer(&sprites);
  return NULL;
}

/* What is amiss in a scene that is not there is no warning for another show. */
static void look_for_scene(File *file) {
  RaDamage *damage = &file->source->damage;
  guint before = damage->count;
  file->scene = ra_amos_find_scene(file->source, file->banks->basic, file->options, &file->no_scene);
  if (!file->scene && before == 0)
    ra_damage_clear(damage);
}

static gboolean has_show(File *file, RaAmosShow show) {
  if (show == RA_AMOS_SHOW_MOVEMENTS) {
    g_autoptr(GArray) numbers = ra_amal_bank_movement_numbers(&file->amal);
    return numbers->len > 0;
  }
  if (show == RA_AMOS_SHOW_SPRITES || show == RA_AMOS_SHOW_ICONS) {
    RaDamage damage = {0};
    g_autoptr(RaAmosSprites) images = images_of(file, show, &damage);
    if (!images && damage.first)
      ra_source_warn(file->source, "%s", damage.first);
    ra_damage_clear(&damage);
    return images != NULL;
  }
  if (show == RA_AMOS_SHOW_SCENE && file->banks->basic.data && !file->scene && !file->no_scene)
    look_for_scene(file);
  return show == RA_AMOS_SHOW_SCENE      ? file->scene != NULL
         : show == RA_AMOS_SHOW_PROGRAMS ? file->amal.program_count > 0
                                         : file->banks->pictures->len > 0;
}

static void survey(File *file, RaAmosContents *contents) {
  *contents = (RaAmosContents){.movements = ra_amal_bank_movement_numbers(&file->amal),
                               .programs = ra_amal_bank_program_numbers(&file->amal)};
  for (RaAmosShow show = RA_AMOS_SHOW_MOVEMENTS; show < RA_AMOS_SHOWS && file->banks; show++)
    contents->shows[show] = has_show(file, show);
}

void ra_amos_survey(RaSource *source, const RaAmosOptions *options, const char *shown, RaAmosContents *contents) {
  g_auto(File) file = {source, options};
  gboolean is_scene = g_strcmp0(shown, ra_amos_show_names[RA_AMOS_SHOW_SCENE]) == 0;
  gboolean passed_scene =
      options->show == RA_AMOS_SHOW_AUTO && g_strcmp0(shown, ra_amos_show_names[RA_AMOS_SHOW_PICTURES]) == 0;
  if (is_scene || passed_scene)
    ra_set_error(&file.no_scene, NO_PICTURES, "it is not looked for");
  open_file(&file, NULL);
  survey(&file, contents);
  contents->shows[RA_AMOS_SHOW_SCENE] |= is_scene;
}

void ra_amos_contents_clear(RaAmosContents *contents) {
  g_clear_pointer(&contents->movements, g_array_unref);
  g_clear_pointer(&contents->programs, g_array_unref);
}

GPtrArray *ra_amos_list_shows(const RaAmosContents *contents) {
  GPtrArray *names = g_ptr_array_new();
  for (RaAmosShow show = 0; show < RA_AMOS_SHOWS; show++)
    if (contents->shows[show])
      g_ptr_array_add(names, (gpointer)ra_amos_show_names[show]);
  return names;
}

static void refuse(File *file, RaAmosShow wanted, GError **error) {
  g_auto(RaAmosContents) contents = {0};
  survey(file, &contents);
  g_autoptr(GPtrArray) names = ra_amos_list_shows(&contents);
  g_autofree char *shows = ra_text_list(names);
  g_autofree char *banks = ra_amos_describe_banks(file->banks);
  const GError *no_scene = wanted == RA_AMOS_SHOW_AUTO || wanted == RA_AMOS_SHOW_SCENE ? file->no_scene : NULL;
  g_autofree char *reason = no_scene ? g_strdup_printf(" (%s)", no_scene->message) : g_strdup("");
  if (no_scene && !ra_error_is(no_scene, NO_PICTURES))
    g_propagate_error(error, g_error_copy(no_scene));
  else if (names->len > 0)
    ra_set_error(error, NO_PART, "the file has no %s%s; show can be %s", ra_amos_show_names[wanted], reason, shows);
  else if (file->source->damage.first)
    ra_set_error(error, DAMAGED, "%s", file->source->damage.first);
  else
    ra_set_error(error, NO_PICTURES, "the file has nothing to play%s; %s", reason, banks);
}

static RaClip *play(File *file, RaAmosShow show, GError **error) {
  RaAmosOptions options = *file->options;
  options.show = show;
  if (show == RA_AMOS_SHOW_SPRITES || show == RA_AMOS_SHOW_ICONS)
    return ra_amos_show_images(images_of(file, show, &file->source->damage),
                               show == RA_AMOS_SHOW_SPRITES ? "AMOS sprite bank" : "AMOS icon bank", options.max_frames,
                               file->source, error);
  if (show == RA_AMOS_SHOW_SCENE)
    return ra_amos_prepare_scene(file->scene, &options, file->source, error) ? g_steal_pointer(&file->scene) : NULL;
  if (show == RA_AMOS_SHOW_PICTURES)
    return ra_amos_show_pictures(file->banks, options.max_frames, file->source, error);
  return ra_amos_show_scripts(file->banks, &file->amal, &options, file->source, error);
}

RaClip *ra_amos_open(RaSource *source, const RaAmosOptions *options, GError **error) {
  int choices = (options->movement != RA_ALL) + (options->program != RA_ALL) + (options->script != NULL);
  if (choices > 1)
    return ra_fail_null(error, CHOICE, "set only one of movement, program and script");
  g_auto(File) file = {source, options};
  if (!open_file(&file, error))
    return NULL;
  gboolean has_banks = file.banks->amal.data || file.banks->sprites.data || file.banks->icons.data;
  if (choices && (options->script || has_banks))
    return play(&file, options->movement != RA_ALL ? RA_AMOS_SHOW_MOVEMENTS : RA_AMOS_SHOW_PROGRAMS, error);
  if (choices) {
    g_autofree char *banks = ra_amos_describe_banks(file.banks);
    return ra_fail_null(error, NO_PICTURES, "the file holds no AMAL bank; %s", banks);
  }

  for (RaAmosShow show = RA_AMOS_SHOW_MOVEMENTS; show < RA_AMOS_SHOWS; show++) {
    if ((options->show != RA_AMOS_SHOW_AUTO && options->show != show) || !has_show(&file, show))
      continue;
    RaClip *clip = play(&file, show, error);
    if (clip)
      clip->show = ra_amos_show_names[show];
    return clip;
  }
  refuse(&file, options->show, error);
  return NULL;
}
