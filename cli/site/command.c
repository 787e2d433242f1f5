#include "site/command.h"

#include "archive/open.h"
#include "cli.h"
#include "media/values.h"
#include "outputs/naming.h"

#define MOST_NAME_BYTES 60
#define MOST_STEM_BYTES 160

/* A path that is not there from the working folder is one beside the input, and stays as it is. */
static char *make_absolute(const char *path) {
  g_autofree char *inner = NULL;
  g_autofree char *archive = ra_archive_split_path(cli_cache(), path, &inner);
  return archive || g_file_test(path, G_FILE_TEST_EXISTS) ? ra_path_absolute(path) : g_strdup(path);
}

static char *make_all_absolute(const char *list) {
  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  for (char **item = items; *item; item++) {
    g_autofree char *typed = g_strstrip(*item);
    g_autofree char *folder = g_path_get_dirname(typed);
    g_autofree char *base = g_path_get_basename(typed);
    g_autofree char *absolute = strchr(typed, '/') ? make_absolute(folder) : NULL;
    *item = absolute ? ra_path_join(absolute, base) : g_strdup(typed);
  }
  return g_strjoinv(",", items);
}

char *cli_command_options(const RaOptions *options, RaOptionList which) {
  GString *text = g_string_new(NULL);
  for (; *which; which++) {
    const RaOption *option = *which;
    if (!ra_options_has(options, option))
      continue;
    g_autofree char *value = ra_options_format(options, option);
    g_autofree char *absolute = NULL;
    if (option->type == RA_TYPE_PATHS)
      absolute = make_all_absolute(value);
    else if (option->type == RA_TYPE_PATH && *value)
      absolute = make_absolute(value);
    g_autofree char *quoted = ra_shell_quote(absolute ? absolute : value);
    g_string_append_printf(text, " --%s %s", option->name, quoted);
  }
  return g_string_free(text, FALSE);
}

char *cli_command_for(const CliInput *input, const RaOptions *options) {
  g_autofree char *path = g_str_equal(input->name, "-") ? g_strdup("-") : ra_path_absolute(input->name);
  g_autofree char *quoted = ra_shell_quote(path);
  g_autofree char *flags = cli_command_options(options, input->format->options);
  return g_strconcat("retroanim export ", quoted, flags, NULL);
}

/* Letters and digits, and one underscore for each run of anything else. */
static void append_words(GString *stem, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  gsize start = stem->len;
  for (const char *next = valid; *next && stem->len - start < MOST_NAME_BYTES; next = g_utf8_next_char(next))
    if (g_unichar_isalnum(g_utf8_get_char(next)))
      g_string_append_unichar(stem, g_utf8_get_char(next));
    else if (stem->len > start && stem->str[stem->len - 1] != '_')
      g_string_append_c(stem, '_');
  if (stem->len > start && stem->str[stem->len - 1] == '_')
    g_string_truncate(stem, stem->len - 1);
}

char *cli_command_stem(const CliThing *thing, const RaOptions *options) {
  const CliInput *input = thing->input;
  GString *stem = g_string_new(NULL);
  if (cli_thing_name(thing) && (input->format->is_creature || thing->is_monster))
    append_words(stem, cli_thing_name(thing));
  gboolean is_named = stem->len > 0;
  g_autofree char *name = g_path_get_basename(input->relative);
  g_autofree char *bare = cli_without_extension(name);
  if (!is_named)
    g_string_append_len(stem, bare, (gssize)MIN(strlen(bare), MOST_STEM_BYTES));
  for (RaOptionList list = input->format->options; *list; list++) {
    const RaOption *option = *list;
    gboolean is_in_name = is_named && g_str_equal(option->name, "entry");
    if (!option->chooses_part || !ra_options_given(options, option) || is_in_name)
      continue;
    g_autofree char *value = ra_options_format(options, option);
    if (*value && *value != '-')
      append_words(g_string_append_c(stem, '-'), value);
  }
  return g_string_free(stem, FALSE);
}
