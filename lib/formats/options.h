/* Every option of every format, declared once. The elements' properties, the command's flags, its help and its
 * completion all follow from this table. */
#pragma once

#include "core/clip.h"

typedef enum {
  RA_OPTION_FRAMERATE,
  RA_OPTION_LOOPS,
  RA_OPTION_SCALE,
  RA_OPTION_BACKGROUND,
  RA_OPTION_DIRECTORY,
  RA_OPTION_CYCLE,
  RA_OPTION_LOOK,
  RA_OPTION_COLORS,
  RA_OPTION_LAYERS,
  RA_OPTION_ACTION,
  RA_OPTION_FACING,
  RA_OPTION_SHOW,
  RA_OPTION_MOVEMENT,
  RA_OPTION_PROGRAM,
  RA_OPTION_SCRIPT,
  RA_OPTION_SPRITES,
  RA_OPTION_IMAGES,
  RA_OPTION_SEED,
  RA_OPTION_MAX_FRAMES,
  RA_OPTION_ENTRY,
  RA_OPTION_AUDIO_DELAY,
  RA_OPTION_COUNT
} RaOptionId;

/* A set of options has this bit for each. */
#define RA_OPTION(NAME) (1U << RA_OPTION_##NAME)
G_STATIC_ASSERT(RA_OPTION_COUNT <= 8 * sizeof(guint));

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

/* Those that several formats take. */
extern const RaOption ra_framerate_option, ra_loops_option, ra_scale_option, ra_background_option, ra_directory_option;
extern const RaOption ra_layers_option, ra_action_option, ra_seed_option, ra_max_frames_option;

extern const RaOption ra_cycle_option, ra_look_option, ra_colors_option, ra_facing_option, ra_show_option,
    ra_movement_option, ra_program_option, ra_script_option, ra_sprites_option, ra_images_option, ra_entry_option,
    ra_audio_delay_option;

extern const RaOption *const ra_option_table[RA_OPTION_COUNT];

/* Such an option is for the user alone: an address or a request may not set it. */
static inline gboolean ra_option_names_files(const RaOption *option) {
  return option->type == RA_TYPE_PATH || option->type == RA_TYPE_PATHS;
}

static inline gboolean ra_option_is_text(const RaOption *option) {
  return option->type == RA_TYPE_TEXT || ra_option_names_files(option);
}

typedef struct {
  gint64 number;
  RaRate rate; /* 0/1 for the format's own */
  char *text;  /* NULL rather than empty */
} RaValue;

typedef struct {
  RaValue values[RA_OPTION_COUNT];
  guint given; /* the set of those that the user chose */
} RaOptions;

#define ra_option_number(options, NAME) ((options)->values[RA_OPTION_##NAME].number)
#define ra_option_text(options, NAME) ((const char *)(options)->values[RA_OPTION_##NAME].text)
#define ra_option_given(options, NAME) (((options)->given & RA_OPTION(NAME)) != 0)

RaOptions ra_options_default(void);
RaOptions ra_options_copy(const RaOptions *options);
void ra_options_clear(RaOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaOptions, ra_options_clear)

/* Copies the value's text, and marks the option as given. */
void ra_options_set(RaOptions *options, RaOptionId id, RaValue value);

/* The `framerate`, unless it is too slow. */
gboolean ra_options_get_rate(const RaOptions *options, RaRate *rate, GError **error);

/* For what shows files unasked: look=game, unless the user chose another. */
void ra_options_prefer_game(RaOptions *options);
