#include "media/values.h"

#include "core/nearest.h"
#include "core/text.h"

#define DECIMAL_DENOMINATOR 1000000

static const struct {
  const char *name;
  guint32 argb;
} colours[] = {{"transparent", 0},    {"black", 0xFF000000}, {"white", 0xFFFFFFFF},
               {"grey", 0xFF808080},  {"gray", 0xFF808080},  {"red", 0xFFFF0000},
               {"green", 0xFF008000}, {"blue", 0xFF0000FF},  {"magenta", 0xFFFF00FF}};

const RaOption *ra_option_find(RaOptionList known, const char *name, GError **error) {
  g_autofree char *dashed = g_strdelimit(g_strdup(name), "_", '-');
  const RaOption *option = ra_option_list_find(known, dashed);
  if (option)
    return option;
  g_auto(RaNearest) nearest = ra_nearest(dashed);
  for (; *known; known++)
    ra_nearest_consider(&nearest, (*known)->name);
  g_autofree char *offer = ra_nearest_offer(&nearest, "");
  g_autofree char *shown = ra_text_printable(name);
  return ra_fail_null(error, CHOICE, "no element has a property '%s'%s", shown, offer);
}

/* 010 is ten. */
static gboolean parse_number(const char *text, gint64 least, gint64 most, gint64 *number) {
  gboolean is_hex = g_ascii_strncasecmp(text, "0x", 2) == 0;
  return g_ascii_string_to_signed(is_hex ? text + 2 : text, is_hex ? 16 : 10, least, most, number, NULL);
}

static gboolean parse_colour(const char *text, gint64 *argb) {
  for (gsize i = 0; i < G_N_ELEMENTS(colours); i++) {
    *argb = colours[i].argb;
    if (g_ascii_strcasecmp(text, colours[i].name) == 0)
      return TRUE;
  }
  if (*text != '#')
    return parse_number(text, 0, G_MAXUINT32, argb);
  gsize count = strspn(text + 1, G_CSET_DIGITS "abcdefABCDEF");
  guint32 digits = (guint32)g_ascii_strtoull(text + 1, NULL, 16);
  *argb = count == strlen("rrggbb") ? 0xFF000000 | digits : digits << 24 | digits >> 8;
  return !text[1 + count] && (count == strlen("rrggbb") || count == strlen("rrggbbaa"));
}

static gboolean parse_choice(const char *text, const RaChoice *choices, gint64 *index) {
  for (*index = 0; choices[*index].name; ++*index)
    if (g_str_equal(text, choices[*index].name) || g_str_equal(text, choices[*index].description))
      return TRUE;
  return parse_number(text, 0, *index - 1, index);
}

static gboolean parse_rate(const char *text, gint64 most, RaRate *rate) {
  g_auto(GStrv) parts = g_strsplit(text, "/", 2);
  gint64 numerator, denominator = DECIMAL_DENOMINATOR;
  if (parts[0] && parts[1]) {
    if (!parse_number(parts[0], 0, G_MAXINT, &numerator) || !parse_number(parts[1], 1, G_MAXINT, &denominator))
      return FALSE;
  } else {
    char *end;
    double number = g_ascii_strtod(text, &end);
    if (end == text || *end || !(number >= 0 && number <= (double)most))
      return FALSE;
    numerator = MAX((gint64)(number * DECIMAL_DENOMINATOR + 0.5), number > 0);
  }
  gint64 divisor = denominator;
  for (gint64 rest = numerator % divisor; rest;) {
    gint64 next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  *rate = (RaRate){(gint)(numerator / divisor), (gint)(denominator / divisor)};
  return numerator <= most * denominator;
}

static gboolean takes_text(const RaOption *option, const char *text) {
  g_autofree char *word = g_ascii_strdown(text, -1);
  return !option->usual_word || !*word || g_strv_contains(option->words, word);
}

/* The value borrows `text`. */
static gboolean parse_value(const RaOption *option, const char *text, RaValue *value) {
  switch (option->type) {
  case RA_TYPE_NUMBER:
    return parse_number(text, option->least, option->most, &value->number);
  case RA_TYPE_COLOUR:
    return parse_colour(text, &value->number);
  case RA_TYPE_CHOICE:
    return parse_choice(text, option->choices, &value->number);
  case RA_TYPE_RATE:
    return parse_rate(text, option->most, &value->rate);
  default:
    value->text = (char *)text;
    return takes_text(option, text);
  }
}

gboolean ra_options_parse(RaOptions *options, const RaOption *option, const char *text, GError **error) {
  RaValue value = {0};
  if (parse_value(option, text, &value)) {
    ra_options_set(options, option, value);
    return TRUE;
  }
  g_autofree char *meaning = ra_option_describe(option);
  g_autofree char *shown = ra_text_printable(text);
  return ra_fail(error, CHOICE, "'%s' is not a value for %s. %s", shown, option->name, meaning);
}

gboolean ra_options_parse_untrusted(RaOptions *options, RaOptionList known, RaOptionList taken, const char *name,
                                    const char *text, GError **error) {
  const RaOption *option = ra_option_find(known, name, error);
  if (!option)
    return FALSE;
  if (ra_option_names_files(option))
    return ra_fail(error, CHOICE, "%s names a path, which an address may not choose", option->name);
  if (!ra_option_list_has(taken, option))
    return ra_fail(error, CHOICE, "this format has no option %s", option->name);
  return ra_options_parse(options, option, text, error);
}

void ra_options_prefer_game(RaOptions *options, RaOptionList known) {
  for (; *known; known++) {
    const RaOption *option = *known;
    RaValue value = {0};
    if (option->game_value && !ra_options_given(options, option) && parse_value(option, option->game_value, &value))
      ra_options_preset(options, option, value);
  }
}

char *ra_options_format(const RaOptions *options, const RaOption *option) {
  RaValue value = ra_options_get(options, option);
  switch (option->type) {
  case RA_TYPE_NUMBER:
    return g_strdup_printf("%" G_GINT64_FORMAT, value.number);
  case RA_TYPE_COLOUR:
    return g_strdup_printf("0x%08X", (guint)value.number);
  case RA_TYPE_CHOICE:
    return g_strdup(option->choices[value.number].name);
  case RA_TYPE_RATE:
    return g_strdup_printf("%d/%d", value.rate.numerator, value.rate.denominator);
  default:
    return g_strdup(value.text ? value.text : "");
  }
}

char *ra_option_describe(const RaOption *option) {
  gboolean is_colour = option->type == RA_TYPE_COLOUR;
  GString *text = g_string_new(is_colour ? "Colour to draw on: #rrggbb, #rrggbbaa, 0xAARRGGBB" : option->description);
  for (gsize i = 0; is_colour && i < G_N_ELEMENTS(colours); i++)
    g_string_append_printf(text, "%s%s", i ? ", " : ", or one of: ", colours[i].name);
  for (const RaChoice *choice = option->choices; choice && choice->name; choice++)
    g_string_append_printf(text, "%s%s", choice > option->choices ? ", " : "; one of: ", choice->name);
  for (const char *const *word = option->words; word && *word; word++)
    g_string_append_printf(text, "%s%s", word > option->words ? ", " : "; one of: ", *word);
  return g_string_free(text, FALSE);
}
