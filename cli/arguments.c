#include "arguments.h"

#include "cli.h"
#include "core/nearest.h"
#include "formats.h"
#include "media/values.h"

/* GLib's message has the option last, perhaps with its value. */
static char *offer_option(const GError *error, const GOptionEntry *entries) {
  const char *typed =
      g_error_matches(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION) ? strstr(error->message, " -") : NULL;
  if (!typed)
    return g_strdup("");
  g_autofree char *word = g_strndup(typed + 1, strcspn(typed + 1, "="));
  g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func(g_free);
  g_auto(RaNearest) nearest = ra_nearest(word);
  for (; entries->long_name; entries++) {
    g_ptr_array_add(options, g_strconcat("--", entries->long_name, NULL));
    ra_nearest_consider(&nearest, options->pdata[options->len - 1]);
  }
  return ra_nearest_offer(&nearest, "");
}

typedef struct {
  const CliSyntax *syntax;
  RaOptions *options;
} Parsing;

/* A command that can go through all shows of a file takes "all" for that. */
static gboolean takes_all(const CliSyntax *syntax, const RaOption *option) {
  return syntax->all_shows && g_str_equal(option->name, "show");
}

static gboolean set_option(const char *flag, const char *value, gpointer data, GError **error) {
  const Parsing *parsing = data;
  const RaOption *option = ra_option_find(ra_all_options(), flag + strlen("--"), error);
  if (!option)
    return FALSE;
  if (takes_all(parsing->syntax, option)) {
    *parsing->syntax->all_shows = g_str_equal(value, "all");
    if (*parsing->syntax->all_shows)
      value = option->choices[option->usual].name;
  }
  return ra_options_parse(parsing->options, option, value, error);
}

static gboolean set_assignment(const char *flag, const char *assignment, gpointer parsing, GError **error) {
  const char *equals = strchr(assignment, '=');
  if (!equals)
    return ra_fail(error, CHOICE, "--set takes NAME=VALUE, not '%s'", assignment);
  g_autofree char *own_flag = g_strdup_printf("--%.*s", (int)(equals - assignment), assignment);
  return set_option(own_flag, equals + 1, parsing, error);
}

/* `texts` keeps the descriptions. */
static void add_format_options(GArray *entries, GPtrArray *texts, const CliSyntax *syntax) {
  static const char *const placeholders[] = {
      [RA_TYPE_NUMBER] = "N",  [RA_TYPE_COLOUR] = "COLOUR", [RA_TYPE_CHOICE] = "NAME", [RA_TYPE_RATE] = "N",
      [RA_TYPE_TEXT] = "TEXT", [RA_TYPE_PATH] = "PATH",     [RA_TYPE_PATHS] = "NAMES"};
  GOptionEntry entry = {"set",
                        's',
                        G_OPTION_FLAG_FILENAME,
                        G_OPTION_ARG_CALLBACK,
                        (gpointer)set_assignment,
                        "Set one of the elements' properties, which are also these options:",
                        "NAME=VALUE"};
  g_array_append_val(entries, entry);
  for (RaOptionList list = ra_all_options(); *list; list++) {
    const RaOption *option = *list;
    g_autofree char *meaning = ra_option_describe(option);
    char *text = g_strconcat(meaning, takes_all(syntax, option) ? ", all" : "", NULL);
    g_ptr_array_add(texts, text);
    entry = (GOptionEntry){
        .long_name = option->name,
        .flags = G_OPTION_FLAG_FILENAME,
        .arg = G_OPTION_ARG_CALLBACK,
        .arg_data = (gpointer)set_option,
        .description = text,
        .arg_description = placeholders[option->type],
    };
    g_array_append_val(entries, entry);
  }
}

/* Takes `operands`. The output's path gets the program's form too. */
static GStrv convert_paths(GStrv operands, const GOptionEntry *entries) {
  for (; entries->long_name; entries++) {
    g_autofree char *typed = entries->short_name == 'o' ? *(char **)entries->arg_data : NULL;
    if (typed)
      *(char **)entries->arg_data = ra_path_from_user(typed);
  }
  g_auto(GStrv) typed = operands;
  GPtrArray *paths = g_ptr_array_new();
  for (char **operand = typed; *operand; operand++)
    ra_expand_operand(*operand, paths);
  g_ptr_array_add(paths, NULL);
  return (GStrv)g_ptr_array_free(paths, FALSE);
}

static const GOptionEntry *entry_for_letter(const GOptionEntry *entries, char letter) {
  for (; entries->long_name; entries++)
    if (entries->short_name == letter)
      return entries;
  return NULL;
}

static gboolean takes_value(const GOptionEntry *entry) {
  return entry && entry->arg != G_OPTION_ARG_NONE;
}

/* How many of the words after this one are values of its options. It sets `attached` if its last option's value is in
 * the word itself, as in -j1. GLib does not know that form, but takes -oq as two options. */
static guint count_values(const char *word, const GOptionEntry *entries, const char **attached) {
  if (g_str_has_prefix(word, "--")) {
    while (entries->long_name && !g_str_equal(entries->long_name, word + strlen("--")))
      entries++;
    return entries->long_name && takes_value(entries);
  }
  guint values = 0;
  const char *after_first = NULL;
  for (const char *letter = word + 1; word[0] == '-' && *letter; letter++) {
    const GOptionEntry *entry = entry_for_letter(entries, *letter);
    if (!entry) {
      *attached = after_first;
      return 0;
    }
    if (takes_value(entry) && values++ == 0)
      after_first = letter + 1;
  }
  return values;
}

/* A copy in which every option's value is a word of its own. */
static GStrv detach_values(char **arguments, const GOptionEntry *entries) {
  GPtrArray *words = g_ptr_array_new();
  guint plain_words = 1; /* that are not to be looked into: first the command's name */
  for (char **word = arguments; *word; word++) {
    const char *attached = NULL;
    if (plain_words > 0)
      plain_words--;
    else
      plain_words = g_str_equal(*word, "--") ? G_MAXUINT : count_values(*word, entries, &attached);
    g_ptr_array_add(words, g_strndup(*word, attached ? (gsize)(attached - *word) : strlen(*word)));
    if (attached)
      g_ptr_array_add(words, g_strdup(attached));
  }
  g_ptr_array_add(words, NULL);
  return (GStrv)g_ptr_array_free(words, FALSE);
}

GStrv cli_parse_arguments(char **arguments, const CliSyntax *syntax, RaOptions *options) {
  g_autoptr(GArray) entries = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  for (const GOptionEntry *entry = syntax->entries; entry && entry->long_name; entry++)
    g_array_append_vals(entries, entry, 1);
  if (options)
    add_format_options(entries, texts, syntax);

  g_auto(GStrv) operands = NULL;
  g_autofree char *name = g_strconcat("retroanim ", arguments[0], NULL);
  g_set_prgname(name);
  Parsing parsing = {syntax, options};
  GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, &parsing, NULL);
  g_option_group_add_entries(group, (const GOptionEntry *)entries->data);
  g_option_group_add_entries(
      group, (const GOptionEntry[]){
                 {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, syntax->operands}, {0}});
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_option_context_set_summary(context, syntax->summary);
  g_option_context_set_description(context, syntax->examples);
  g_option_context_set_main_group(context, group);

  g_auto(GStrv) copy = detach_values(arguments, (const GOptionEntry *)entries->data);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse_strv(context, &copy, &error)) {
    g_autofree char *offer = offer_option(error, (const GOptionEntry *)entries->data);
    cli_usage("%s%s", error->message, offer);
    return NULL;
  }
  if (!operands)
    cli_usage("no input is given");
  return operands ? convert_paths(g_steal_pointer(&operands), (const GOptionEntry *)entries->data) : NULL;
}
