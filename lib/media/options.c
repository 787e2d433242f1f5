#include "media/options.h"

#include "core/actions.h"
#include "core/system.h"

#define MAX_FRAMES_PER_SECOND 1000

/* At one frame in ten minutes the longest stream still has a duration that fits in 64 bits of nanoseconds. */
#define MAX_SECONDS_PER_FRAME 600

const RaOption ra_framerate_option = {
    .name = "framerate",
    .title = "Frame rate",
    .description = "Frames a second: the same frames, faster or slower (0/1 = the format's own)",
    .type = RA_TYPE_RATE,
    .most = MAX_FRAMES_PER_SECOND,
};

const RaOption ra_loops_option = {
    .name = "loops",
    .title = "Loops",
    .description = "How many times to play",
    .type = RA_TYPE_NUMBER,
    .least = 1,
    .most = G_MAXINT,
    .usual = 1,
};

const RaOption ra_scale_option = {
    .name = "scale",
    .title = "Scale",
    .description = "Whole-number enlargement, by nearest neighbour",
    .type = RA_TYPE_NUMBER,
    .least = 1,
    .most = RA_MAX_SIDE,
    .usual = 1,
};

const RaOption ra_background_option = {
    .name = "background",
    .title = "Background",
    .description =
        "Colour to draw on, as 0xAARRGGBB; where the output has no alpha its RGB shows (0 = transparent black)",
    .type = RA_TYPE_COLOUR,
    .most = G_MAXUINT32,
};

const RaOption ra_directory_option = {
    .name = "directory",
    .title = "Directory",
    .description =
        "Folder or game with the textures, images or palettes that the input needs, besides the input's own folder",
    .type = RA_TYPE_PATH,
};

const RaOption ra_layers_option = {
    .name = "layers",
    .title = "Layers",
    .description = "BAMs, or scripts and images, beside the input to draw over it, between commas; *, ? and [...] "
                   "match in name order",
    .type = RA_TYPE_PATHS,
};

const RaOption ra_action_option = {
    .name = "action",
    .title = "Action",
    .description = "What the creature does (unset = all that it can). For Thalion's games also appear, a number from "
                   "1, or 0 for the stored frames",
    .type = RA_TYPE_TEXT,
    .chooses_part = TRUE,
    .words = ra_action_names,
};

const RaOption ra_seed_option = {
    .name = "seed",
    .title = "Seed",
    .description = "Starts the script's random numbers: the same seed gives the same frames",
    .type = RA_TYPE_NUMBER,
    .most = G_MAXUINT,
};

const RaOption ra_max_frames_option = {
    .name = "max-frames",
    .title = "Maximum frames",
    .description =
        "Cut at this many frames (0 = play to the end; an endless script until it repeats, or for ten seconds)",
    .type = RA_TYPE_NUMBER,
    .most = G_MAXINT,
};

const RaOption *ra_option_list_find(RaOptionList list, const char *name) {
  for (; *list; list++)
    if (g_str_equal((*list)->name, name))
      return *list;
  return NULL;
}

gboolean ra_option_list_has(RaOptionList list, const RaOption *option) {
  return ra_option_list_find(list, option->name) == option;
}

void ra_option_list_merge(RaOptionList list, GPtrArray *options) {
  for (; *list; list++)
    if (!g_ptr_array_find(options, *list, NULL))
      g_ptr_array_add(options, (gpointer)*list);
}

typedef struct {
  const RaOption *option;
  RaValue value;
  gboolean is_given;
} Setting;

RaOptions ra_options_default(void) {
  return (RaOptions){.settings = NULL};
}

static gpointer copy_setting(gconstpointer setting, gpointer unused) {
  Setting *copy = g_memdup2(setting, sizeof(Setting));
  copy->value.text = g_strdup(copy->value.text);
  return copy;
}

RaOptions ra_options_copy(const RaOptions *options) {
  return (RaOptions){.settings = g_slist_copy_deep(options->settings, copy_setting, NULL)};
}

static void free_setting(gpointer setting) {
  g_free(((Setting *)setting)->value.text);
  g_free(setting);
}

void ra_options_clear(RaOptions *options) {
  g_clear_slist(&options->settings, free_setting);
}

static Setting *find_setting(const RaOptions *options, const RaOption *option) {
  for (GSList *link = options->settings; link; link = link->next) {
    Setting *setting = link->data;
    if (setting->option == option)
      return setting;
  }
  return NULL;
}

RaValue ra_options_get(const RaOptions *options, const RaOption *option) {
  const Setting *setting = find_setting(options, option);
  if (setting)
    return setting->value;
  return (RaValue){.number = option->usual, .rate = {0, 1}};
}

static Setting *store(RaOptions *options, const RaOption *option, RaValue value) {
  if (!value.text || !*value.text)
    value.text = NULL;
  else if (ra_option_names_files(option))
    value.text = ra_path_from_user(value.text);
  else
    value.text = g_strdup(value.text);

  Setting *setting = find_setting(options, option);
  if (!setting) {
    setting = g_new0(Setting, 1);
    setting->option = option;
    options->settings = g_slist_prepend(options->settings, setting);
  }
  g_free(setting->value.text);
  setting->value = value;
  return setting;
}

void ra_options_set(RaOptions *options, const RaOption *option, RaValue value) {
  store(options, option, value)->is_given = TRUE;
}

void ra_options_preset(RaOptions *options, const RaOption *option, RaValue value) {
  store(options, option, value);
}

gboolean ra_options_given(const RaOptions *options, const RaOption *option) {
  const Setting *setting = find_setting(options, option);
  return setting && setting->is_given;
}

gboolean ra_options_has(const RaOptions *options, const RaOption *option) {
  return find_setting(options, option) != NULL;
}

gboolean ra_options_get_rate(const RaOptions *options, RaRate *rate, GError **error) {
  *rate = ra_options_get(options, &ra_framerate_option).rate;
  if (rate->numerator != 0 && rate->denominator > (gint64)rate->numerator * MAX_SECONDS_PER_FRAME)
    return ra_fail(error, LIMIT, "framerate %d/%d is below the limit of 1/%d", rate->numerator, rate->denominator,
                   MAX_SECONDS_PER_FRAME);
  return TRUE;
}
