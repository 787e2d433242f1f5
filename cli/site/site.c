#include "site/site.h"

#ifdef HAVE_JSON
#include "archive/open.h"
#include "cli.h"
#include "core/text.h"
#include "inputs/properties.h"
#include "site/shell.h"

#define MARK "Made by retroanim gallery" /* near the start of each file that may be replaced */
#define MARK_WITHIN 100
#define RESOURCES "/retroanim/gallery/"
#define ENTRIES_PER_FILE 128

static const char *const page_files[] = {"gallery.css", "gallery.js", "index.html"};

struct CliSiteEntry {
  const CliSite *site;
  char *row, *details;
};

struct CliSite {
  char *folder, *previews;
  const CliExport *export;
  char *options; /* those of the user's that an export would need too */
  char *all_options;
  CliSiteEntry *entries;
  guint count;
};

static char *details_name(guint number) {
  return g_strdup_printf("details/%u.js", number);
}

static gboolean check_file(const CliSite *self, const char *name, GError **error) {
  g_autofree char *path = g_build_filename(self->folder, name, NULL);
  CliTargetState state = cli_target_check(path, self->export->force, self->export->inputs, NULL, error);
  g_autoptr(GBytes) old = state == CLI_TARGET_KEPT ? ra_file_read(path, NULL) : NULL;
  if (old && memmem(g_bytes_get_data(old, NULL), MIN(g_bytes_get_size(old), MARK_WITHIN), MARK, strlen(MARK)))
    return TRUE;
  return state == CLI_TARGET_KEPT
             ? ra_fail(error, CHOICE, "%s is not a gallery's and is kept; --force replaces it", path)
             : state == CLI_TARGET_FREE;
}

/* A path that is not there from the working folder is one beside the input, and stays as it is. */
static char *anchor_path(const char *path) {
  g_autofree char *inner = NULL;
  g_autofree char *archive = ra_archive_split_path(cli_cache(), path, &inner);
  return archive || g_file_test(path, G_FILE_TEST_EXISTS) ? g_canonicalize_filename(path, NULL) : g_strdup(path);
}

/* The command is pasted in another folder, so paths become absolute, like the inputs. */
static char *anchor_value(const char *name, const char *value) {
  if (*value && (g_str_equal(name, "directory") || g_str_equal(name, "images") || g_str_equal(name, "sprites")))
    return anchor_path(value);
  g_auto(GStrv) items = g_strsplit(value, ",", -1);
  for (char **item = items; *item && g_str_equal(name, "layers"); item++) {
    g_autofree char *typed = g_strstrip(*item);
    g_autofree char *folder = g_path_get_dirname(typed);
    g_autofree char *base = g_path_get_basename(typed);
    g_autofree char *anchored = strchr(typed, '/') ? anchor_path(folder) : NULL;
    *item = anchored ? g_build_filename(anchored, base, NULL) : g_strdup(typed);
  }
  return g_strjoinv(",", items);
}

/* The page adds the look and the show itself. */
static char *describe_options(gboolean all) {
  GString *text = g_string_new(NULL);
  const GPtrArray *given = cli_properties_as_given();
  for (guint i = 0; i < given->len; i++) {
    g_auto(GStrv) parts = g_strsplit(given->pdata[i], "=", 2);
    g_autofree char *value = anchor_value(parts[0], parts[1]);
    g_autofree char *quoted = cli_shell_quote(value);
    if (all || (!g_str_equal(parts[0], "look") && !g_str_equal(parts[0], "show")))
      g_string_append_printf(text, " --%s %s", g_strdelimit(parts[0], "_", '-'), quoted);
  }
  return g_string_free(text, FALSE);
}

CliSite *cli_site_new(const char *folder, const CliExport *export, GError **error) {
  guint count = export->inputs->inputs->len;
  g_autoptr(CliSite) self = g_new(CliSite, 1);
  *self = (CliSite){g_strdup(folder),
                    g_build_filename(folder, "previews", NULL),
                    export,
                    describe_options(FALSE),
                    describe_options(TRUE),
                    g_new0(CliSiteEntry, count),
                    count};
  gboolean good = check_file(self, "entries.js", error);
  for (gsize i = 0; good && i < G_N_ELEMENTS(page_files); i++)
    good = check_file(self, page_files[i], error);
  for (guint i = 0; good && i * ENTRIES_PER_FILE < count; i++) {
    g_autofree char *name = details_name(i);
    good = check_file(self, name, error);
  }
  return good ? g_steal_pointer(&self) : NULL;
}

void cli_site_free(CliSite *self) {
  for (guint i = 0; i < self->count; i++) {
    g_free(self->entries[i].row);
    g_free(self->entries[i].details);
  }
  g_free(self->entries);
  g_free(self->options);
  g_free(self->all_options);
  g_free(self->previews);
  g_free(self->folder);
  g_free(self);
}

const char *cli_site_previews(const CliSite *self) {
  return self->previews;
}

CliSiteEntry *cli_site_entry(CliSite *self, guint index) {
  self->entries[index].site = self;
  return &self->entries[index];
}

const char *cli_site_options(const CliSiteEntry *entry) {
  return entry->site->all_options;
}

static JsonObject *new_row(const CliInput *input) {
  JsonObject *row = json_object_new();
  g_autofree char *name = ra_text_printable(*input->relative ? input->relative : input->name);
  json_object_set_string_member(row, "name", name);
  json_object_set_string_member(row, "format", input->format ? input->format->name : "other");
  return row;
}

void cli_site_describe(CliSiteEntry *entry, const CliOutput *preview, const RaAmosContents *contents,
                       gboolean is_still) {
  const CliInput *input = preview->input;
  JsonObject *row = new_row(input);
  g_autofree char *url = g_uri_escape_string(preview->path + strlen(entry->site->previews) + 1, "/", FALSE);
  json_object_set_string_member(row, "preview", url);
  if (is_still)
    json_object_set_boolean_member(row, "still", TRUE);
  entry->row = cli_json_finish(row);

  JsonObject *details = cli_json_of_facts(input, &preview->facts, contents);
  g_autofree char *path = g_str_equal(input->name, "-") ? g_strdup("-") : g_canonicalize_filename(input->name, NULL);
  g_autofree char *quoted_path = cli_shell_quote(path);
  const char *look = cli_facts_look(&preview->facts);
  g_autofree char *command = g_strconcat("retroanim export ", quoted_path, look ? " --look " : "",
                                         !look                                                      ? ""
                                         : cli_properties_ask_for_game(preview->export->properties) ? "game"
                                                                                                    : look,
                                         entry->site->options, NULL);
  json_object_set_string_member(details, "command", command);
  g_autofree char *stem = g_path_get_basename(preview->stem);
  g_autofree char *local_stem = g_strconcat(*stem == '-' ? "./" : "", stem, NULL);
  g_autofree char *quoted_stem = cli_shell_quote(local_stem);
  json_object_set_string_member(details, "stem", quoted_stem);
  json_object_set_string_member(details, "show", contents ? preview->facts.opened.clip->show : NULL);
  entry->details = cli_json_finish(details);
}

void cli_site_describe_failure(CliSiteEntry *entry, const CliInput *input, const GError *error) {
  JsonObject *row = new_row(input);
  g_autofree char *reason = g_utf8_make_valid(error->message, -1);
  json_object_set_string_member(row, "error", reason);
  entry->row = cli_json_finish(row);
}

/* Takes `items`, which are JSON, each followed by a comma. */
static gboolean write_script(const CliSite *self, const char *name, const char *call, GString *items, GError **error) {
  g_autofree char *head = g_strdup_printf("/* " MARK " */\nretroanim.%s[\n", call);
  g_autoptr(GBytes) text = g_string_free_to_bytes(g_string_append(g_string_prepend(items, head), "]);\n"));
  g_autofree char *path = g_build_filename(self->folder, name, NULL);
  return cli_write_file(path, text, TRUE, error);
}

gboolean cli_site_write(CliSite *self, GError **error) {
  g_autoptr(GPtrArray) listed = g_ptr_array_new();
  for (guint i = 0; i < self->count; i++)
    if (self->entries[i].row)
      g_ptr_array_add(listed, &self->entries[i]);
  g_autoptr(GString) rows = g_string_new(NULL);
  for (guint first = 0; first < listed->len; first += ENTRIES_PER_FILE) {
    GString *details = g_string_new(NULL);
    for (guint i = first; i < MIN(first + ENTRIES_PER_FILE, listed->len); i++) {
      const CliSiteEntry *entry = listed->pdata[i];
      g_string_append(g_string_append(rows, entry->row), ",\n");
      g_string_append(g_string_append(details, entry->details ? entry->details : "null"), ",\n");
    }
    g_autofree char *name = details_name(first / ENTRIES_PER_FILE);
    g_autofree char *call = g_strdup_printf("addDetails(%u, ", first);
    if (!write_script(self, name, call, details, error))
      return FALSE;
  }
  gboolean good =
      write_script(self, "entries.js", "start(" G_STRINGIFY(ENTRIES_PER_FILE) ", ", g_steal_pointer(&rows), error);
  for (gsize i = 0; good && i < G_N_ELEMENTS(page_files); i++) {
    g_autofree char *resource = g_strconcat(RESOURCES, page_files[i], NULL);
    g_autofree char *path = g_build_filename(self->folder, page_files[i], NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
    good = bytes && cli_write_file(path, bytes, TRUE, error);
  }
  return good;
}
#endif
