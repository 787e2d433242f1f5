/* Options, each declared once. The elements' properties, the command's flags, its help and its completion all follow
 * from these declarations. */
#pragma once

#include "core/clip.h"

typedef enum {
  RA_TYPE_NUMBER,
  RA_TYPE_COLOUR, /* a number, 0xAARRGGBB */
  RA_TYPE_CHOICE, /* a number, the index of one of `choices` */
  RA_TYPE_RATE,
  RA_TYPE_TEXT,
  RA_TYPE_PATH,
  RA_TYPE_PATHS, /* between commas; each is a name beside the input unless it has a slash */
} RaOptionType;

typedef struct {
  const char *name, *description;
} RaChoice;

/* An option is known by its address. */
typedef struct {
  const char *name, *title, *description;
  RaOptionType type;
  gboolean chooses_part;     /* it says what is played and not how, so its value may go into an output's name */
  gboolean overrides_show;   /* if it is given, the format's `show_option` does not count */
  gint64 least, most, usual; /* of a number; `most` also of a rate */
  const RaChoice *choices;   /* ended by one without a name */
  const char *type_name;     /* of those, as a GType */
  const char *const *words;  /* or NULL: texts that it takes, ended by NULL */
  const char *usual_word;    /* if set, it takes no others */
  const char *game_value;    /* or NULL: the value that shows a file as its game does, if that is not the usual one */
} RaOption;

/* The fields of an option that chooses a part by its number. */
#define RA_PART_NUMBER .type = RA_TYPE_NUMBER, .chooses_part = TRUE, .least = RA_ALL, .most = G_MAXINT, .usual = RA_ALL

/* Those that several formats take. A format declares any others in its own folder. */
extern const RaOption ra_framerate_option, ra_loops_option, ra_scale_option, ra_background_option, ra_directory_option;
extern const RaOption ra_layers_option, ra_action_option, ra_seed_option, ra_max_frames_option;

/* Such an option is for the user alone: an address or a request may not set it. */
static inline gboolean ra_option_names_files(const RaOption *option) {
  return option->type == RA_TYPE_PATH || option->type == RA_TYPE_PATHS;
}

static inline gboolean ra_option_is_text(const RaOption *option) {
  return option->type == RA_TYPE_TEXT || ra_option_names_files(option);
}

/* Ended by NULL. */
typedef const RaOption *const *RaOptionList;

/* What the list of every format that is read whole starts with. */
#define RA_CLIP_OPTIONS                                                                                                \
  &ra_framerate_option, &ra_loops_option, &ra_scale_option, &ra_background_option, &ra_directory_option

/* NULL if there is none of that name. */
const RaOption *ra_option_list_find(RaOptionList list, const char *name);
gboolean ra_option_list_has(RaOptionList list, const RaOption *option);

/* Adds those of `list` that `options` lacks. */
void ra_option_list_merge(RaOptionList list, GPtrArray *options);

typedef struct {
  gint64 number;
  RaRate rate; /* 0/1 for the format's own */
  char *text;  /* NULL rather than empty */
} RaValue;

/* The values that are set. Every other option has its usual one. */
typedef struct {
  GSList *settings;
} RaOptions;

RaOptions ra_options_default(void);
RaOptions ra_options_copy(const RaOptions *options);
void ra_options_clear(RaOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaOptions, ra_options_clear)

/* A text lasts until its option is set again. */
RaValue ra_options_get(const RaOptions *options, const RaOption *option);

static inline gint64 ra_options_number(const RaOptions *options, const RaOption *option) {
  return ra_options_get(options, option).number;
}

static inline const char *ra_options_text(const RaOptions *options, const RaOption *option) {
  return ra_options_get(options, option).text;
}

/* Both copy the value's text. The first is for what the user has chosen, and the second for what the program has. */
void ra_options_set(RaOptions *options, const RaOption *option, RaValue value);
void ra_options_preset(RaOptions *options, const RaOption *option, RaValue value);

/* Whether the user has chosen its value; and whether anyone has. */
gboolean ra_options_given(const RaOptions *options, const RaOption *option);
gboolean ra_options_has(const RaOptions *options, const RaOption *option);

/* The `framerate`, unless it is too slow. */
gboolean ra_options_get_rate(const RaOptions *options, RaRate *rate, GError **error);
