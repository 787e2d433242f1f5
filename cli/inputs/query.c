#include "inputs/query.h"

#include "cli.h"
#include "core/text.h"
#include "infinity/creature/ini.h"
#include "infinity/creature/sprites.h"
#include "infinity/game/key.h"
#include "infinity/names/query.h"

#define MAX_OTHERS_TOLD 8

void cli_query_clear(CliQuery *self) {
  g_strfreev(self->only);
  g_free(self->name);
}

static gboolean matches(const char *pattern, const char *path) {
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path, *dot = strrchr(name, '.');
  g_autofree char *stem = dot && !strchr(pattern, '.') ? g_strndup(name, (gsize)(dot - name)) : NULL;
  return ra_text_matches(pattern, name) || (stem && ra_text_matches(pattern, stem));
}

gboolean cli_query_selects(const CliQuery *self, const char *path) {
  for (char **pattern = self->only; pattern && *pattern; pattern++)
    if (matches(*pattern, path))
      return TRUE;
  return !self->only;
}

gboolean cli_query_selects_record(const CliQuery *self, const char *path) {
  return self->takes_things ? !path || cli_query_selects(self, path) : cli_query_asks_for_record(self, path);
}

gboolean cli_query_asks_for_record(const CliQuery *self, const char *path) {
  if (cli_query_goes_by_contents(self))
    return !path || cli_query_selects(self, path);
  for (char **pattern = self->only; pattern && *pattern; pattern++)
    if (ra_key_is_resource_name(*pattern, RA_KEY_RECORDS) && (!path || matches(*pattern, path)))
      return TRUE;
  return FALSE;
}

/* Sets what it is, and its names. */
static void name_input(const CliQuery *self, CliCatalogues *catalogues, CliInput *input) {
  gboolean names_sprites = self->name || (self->takes_things && !self->creatures);
  if (!input->format || !(input->format->is_creature || (names_sprites && input->format == ra_format_named("bam"))))
    return;
  const CliPlace *place = cli_catalogues_find(catalogues, input->name);
  g_autofree char *file_name = g_path_get_basename(input->name);
  if (!input->format->is_creature) {
    const RaSpriteNames *sprite = ra_catalogue_name_sprite(place->catalogue, file_name);
    if (sprite) {
      input->role = sprite->is_icon ? CLI_ICON : CLI_EFFECT;
      input->names = g_ptr_array_ref(sprite->names);
      input->own_names = sprite->own_names;
    }
    return;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) file = cli_input_read(input, &error);
  RaReader head = file ? ra_reader_of(file) : ra_reader(NULL, 0);
  input->role = RA_SEES(&head, "CRE ") ? CLI_CREATURE : CLI_ANIMATION;
  RaCre cre;
  if (input->role == CLI_CREATURE)
    input->animation = ra_cre_read(file, &cre, NULL) ? cre.animation : 0;
  else if (!ra_ini_number(file_name, &input->animation))
    input->animation = 0;
  input->names = g_ptr_array_new();
  const char *name = file ? ra_catalogue_name_creature(place->catalogue, file, file_name) : NULL;
  if (name)
    g_ptr_array_add(input->names, (gpointer)name);
  if (error && self->name)
    ra_source_warn(place->source, "%s: %s", file_name, error->message);
}

/* Sets `name` to the one of `names`, which may be NULL, that matches best. */
static RaNameMatch best_match(GStrv words, const GPtrArray *names, const char **name) {
  RaNameMatch best = RA_NAME_DIFFERS;
  for (guint i = 0; names && i < names->len && best < RA_NAME_IS_WHOLE; i++) {
    RaNameMatch match = ra_name_match(words, names->pdata[i]);
    if (match > best) {
      best = match;
      *name = names->pdata[i];
    }
  }
  return best;
}

static gboolean has_sprites(CliCatalogues *catalogues, const CliInput *input) {
  g_autoptr(GBytes) file = cli_input_read(input, NULL);
  g_autoptr(RaSource) source =
      file ? ra_source_fork_for(cli_catalogues_find(catalogues, input->name)->source, file, NULL) : NULL;
  return source && ra_creature_has_sprites(source);
}

static gboolean keeps(const CliQuery *self, CliCatalogues *catalogues, GStrv words, const CliInput *input) {
  const char *name = NULL;
  if (input->error)
    return TRUE;
  gboolean is_user = self->takes_things && input->role == CLI_CREATURE;
  return (!self->creatures || input->role == CLI_ANIMATION || is_user) &&
         (!words || best_match(words, input->names, &name)) &&
         (input->role != CLI_ANIMATION || !input->searched || has_sprites(catalogues, input));
}

void cli_query_apply(const CliQuery *self, CliCatalogues *catalogues, GPtrArray *inputs) {
  gboolean filters = cli_query_goes_by_contents(self) || self->takes_things, has_creature = FALSE;
  g_auto(GStrv) words = self->name ? ra_name_words(self->name) : NULL;
  guint kept = 0;
  for (guint i = 0; i < inputs->len; i++) {
    CliInput *input = inputs->pdata[i];
    if ((filters || self->shows_names) && !cli_interrupted(NULL))
      name_input(self, catalogues, input);
    if (filters && !keeps(self, catalogues, words, input))
      continue;
    has_creature |= input->role == CLI_CREATURE;
    inputs->pdata[i] = inputs->pdata[kept];
    inputs->pdata[kept++] = input;
  }
  g_ptr_array_set_size(inputs, (gint)kept);
  cli_catalogues_warn(catalogues, self->name || has_creature, self->name && kept == 0);
}

/* Among equal matches, the lowest comes first. */
static int rank_of(const CliInput *input, GStrv words, RaNameMatch match) {
  if (input->role == CLI_CREATURE)
    return 0;
  if (input->role == CLI_ANIMATION)
    return 1;
  const char *name;
  return best_match(words, input->own_names, &name) == match ? 2 : 3;
}

static int compare_matches(gconstpointer a, gconstpointer b, gpointer words) {
  const CliInput *first = *(CliInput *const *)a, *second = *(CliInput *const *)b;
  const char *name;
  RaNameMatch match = best_match(words, first->names, &name);
  int order = (int)best_match(words, second->names, &name) - (int)match;
  if (order == 0)
    order = rank_of(first, words, match) - rank_of(second, words, match);
  g_autofree char *first_name = g_path_get_basename(first->name);
  g_autofree char *second_name = g_path_get_basename(second->name);
  return order ? order : g_ascii_strcasecmp(first_name, second_name);
}

char *cli_query_keep_best(const CliQuery *self, CliCatalogues *catalogues, GPtrArray *inputs) {
  g_auto(GStrv) words = ra_name_words(self->name);
  g_ptr_array_sort_with_data(inputs, compare_matches, words);
  /* Games name invisible helpers after their spells. */
  guint best = 0;
  while (best < inputs->len && ((CliInput *)inputs->pdata[best])->role == CLI_CREATURE &&
         !has_sprites(catalogues, inputs->pdata[best]))
    best++;
  CliInput *chosen = g_ptr_array_steal_index(inputs, best < inputs->len ? best : 0);
  chosen->searched = FALSE;
  for (guint i = 0; i < inputs->len; i++) {
    const CliInput *other = inputs->pdata[i];
    if (other->error)
      cli_say(other->name, "warning: %s", other->error->message);
  }
  GString *others = g_string_new(NULL);
  for (guint i = 0; i < MIN(inputs->len, MAX_OTHERS_TOLD); i++) {
    const char *name = "unread";
    best_match(words, ((CliInput *)inputs->pdata[i])->names, &name);
    g_autofree char *file_name = g_path_get_basename(((CliInput *)inputs->pdata[i])->name);
    g_string_append_printf(others, "%s%s (%s)", i ? ", " : "", file_name, name);
  }
  if (inputs->len > MAX_OTHERS_TOLD)
    g_string_append_printf(others, " and %u more", inputs->len - MAX_OTHERS_TOLD);
  g_ptr_array_set_size(inputs, 0);
  g_ptr_array_add(inputs, chosen);
  return g_string_free(others, others->len == 0);
}
