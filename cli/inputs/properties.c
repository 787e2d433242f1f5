#include "inputs/properties.h"

#include "base/settings.h"
#include "cli.h"
#include "core/nearest.h"
#include "infinity/bam/look.h"
#include "inputs/values.h"

static GPtrArray *given;

/* The elements' own properties, not those of every GStreamer object. */
static GParamSpec *find_property(GObjectClass *element_class, const char *name) {
  GParamSpec *spec = g_object_class_find_property(element_class, name);
  return spec && spec->owner_type != GST_TYPE_OBJECT ? spec : NULL;
}

static gboolean has_name(gconstpointer spec, gconstpointer name) {
  return g_str_equal(((const GParamSpec *)spec)->name, name);
}

/* One of each name. */
static GPtrArray *list_properties(void) {
  GPtrArray *all = g_ptr_array_new();
  for (const GstRaFormat *format = gst_ra_formats; format->name; format++) {
    g_autoptr(GTypeClass) element_class = g_type_class_ref(format->element_type());
    guint count;
    g_autofree GParamSpec **specs = g_object_class_list_properties(G_OBJECT_CLASS(element_class), &count);
    for (guint i = 0; i < count; i++)
      if (specs[i]->owner_type != GST_TYPE_OBJECT &&
          !g_ptr_array_find_with_equal_func(all, specs[i]->name, has_name, NULL))
        g_ptr_array_add(all, specs[i]);
  }
  return all;
}

/* NULL after reporting wrong usage. */
static GParamSpec *find_in_any_element(const char *typed) {
  g_autofree char *name = g_strdelimit(g_strdup(typed), "_", '-');
  g_autoptr(GPtrArray) all = list_properties();
  g_auto(RaNearest) nearest = ra_nearest(name);
  for (guint i = 0; i < all->len; i++) {
    if (has_name(all->pdata[i], name))
      return all->pdata[i];
    ra_nearest_consider(&nearest, ((GParamSpec *)all->pdata[i])->name);
  }
  g_autofree char *offer = ra_nearest_offer(&nearest, "");
  cli_usage("no element has a property '%s'%s", typed, offer);
  return NULL;
}

static GHashTable *new_table(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, NULL, gst_ra_value_free);
}

static gboolean add_assignment(GHashTable *properties, const char *assignment) {
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  if (!parts[0] || !parts[1]) {
    cli_usage("--set takes NAME=VALUE, not '%s'", assignment);
    return FALSE;
  }
  GParamSpec *spec = find_in_any_element(parts[0]);
  if (!spec)
    return FALSE;
  GValue *value = g_value_init(g_new0(GValue, 1), spec->value_type);
  g_hash_table_insert(properties, (gpointer)spec->name, value);
  if (cli_parse_value(spec, parts[1], value))
    return TRUE;
  g_autofree char *meaning = cli_describe_values(spec);
  cli_usage("'%s' is not a value for %s. %s", parts[1], spec->name, meaning);
  return FALSE;
}

static gboolean note_set(const char *option, const char *assignment, gpointer unused, GError **error) {
  g_ptr_array_add(given, g_strdup(assignment));
  return TRUE;
}

static gboolean note_option(const char *option, const char *value, gpointer unused, GError **error) {
  g_ptr_array_add(given, g_strconcat(option + strlen("--"), "=", value, NULL));
  return TRUE;
}

static const char *placeholder_for(const GParamSpec *spec) {
  if (spec->value_type == G_TYPE_STRING || G_IS_PARAM_SPEC_ENUM(spec))
    return spec->value_type == G_TYPE_STRING ? "TEXT" : "NAME";
  return g_str_equal(spec->name, "background") ? "COLOUR" : "N";
}

GStrv cli_parse_with_properties(char **arguments, const char *operands, const char *summary, const char *examples,
                                const GOptionEntry *entries, GHashTable **properties) {
  g_autoptr(GArray) all = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
  for (; entries->long_name; entries++)
    g_array_append_vals(all, entries, 1);
  g_array_append_vals(
      all,
      &(GOptionEntry){"set", 's', G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, (gpointer)note_set,
                      "Set one of the elements' properties, which are also these options:", "NAME=VALUE"},
      1);
  g_autoptr(GPtrArray) specs = list_properties();
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < specs->len; i++) {
    GParamSpec *spec = specs->pdata[i];
    g_ptr_array_add(texts, cli_describe_values(spec));
    g_array_append_vals(all,
                        &(GOptionEntry){spec->name, 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK,
                                        (gpointer)note_option, texts->pdata[i], placeholder_for(spec)},
                        1);
  }
  given = g_ptr_array_new_with_free_func(g_free);
  g_auto(GStrv) found = cli_parse(arguments, operands, summary, examples, (const GOptionEntry *)all->data);
  *properties = new_table();
  for (guint i = 0; found && i < given->len; i++)
    if (!add_assignment(*properties, given->pdata[i]))
      return NULL;
  return g_steal_pointer(&found);
}

const GPtrArray *cli_properties_as_given(void) {
  return given;
}

static gboolean takes(const GstRaFormat *format, const char *name) {
  g_autoptr(GTypeClass) element_class = g_type_class_ref(format->element_type());
  return find_property(G_OBJECT_CLASS(element_class), name) && !g_strv_contains(format->unused, name);
}

void cli_warn_of_unused_properties(const CliInputs *inputs) {
  g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
  for (guint i = 0; given->len && i < inputs->inputs->len; i++)
    g_hash_table_add(met, (gpointer)((CliInput *)inputs->inputs->pdata[i])->format);
  g_hash_table_remove(met, NULL);
  for (guint i = 0; g_hash_table_size(met) && i < given->len; i++) {
    g_autofree char *name = g_strdelimit(g_strndup(given->pdata[i], strcspn(given->pdata[i], "=")), "_", '-');
    g_autoptr(GString) takers = g_string_new(NULL);
    gboolean is_used = FALSE;
    for (const GstRaFormat *format = gst_ra_formats; format->name; format++) {
      if (takes(format, name))
        g_string_append_printf(takers, "%s%s", takers->len ? ", " : "", format->name);
      is_used |= takes(format, name) && g_hash_table_contains(met, &ra_formats[format - gst_ra_formats]);
    }
    if (!is_used)
      cli_say(NULL, "warning: --%s is ignored, as no input takes it; it is for %s", name, takers->str);
  }
}

GHashTable *cli_properties_with(GHashTable *properties, const char *assignment) {
  GHashTable *copy = new_table();
  GHashTableIter iterator;
  gpointer name, value;
  for (g_hash_table_iter_init(&iterator, properties); g_hash_table_iter_next(&iterator, &name, &value);) {
    GValue *own = g_value_init(g_new0(GValue, 1), G_VALUE_TYPE(value));
    g_value_copy(value, own);
    g_hash_table_insert(copy, name, own);
  }
  add_assignment(copy, assignment);
  return copy;
}

void cli_properties_prefer_game(GHashTable *properties) {
  if (!g_hash_table_contains(properties, "look"))
    add_assignment(properties, "look=game");
}

gboolean cli_properties_ask_for_game(GHashTable *properties) {
  const GValue *look = g_hash_table_lookup(properties, "look");
  return look && g_value_get_enum(look) == RA_BAM_LOOK_GAME;
}

GstElement *cli_make_element(const RaFormat *wanted, GHashTable *properties) {
  const GstRaFormat *format = &gst_ra_formats[wanted - ra_formats];
  GObject *element = gst_object_ref_sink(g_object_new(format->element_type(), NULL));
  GHashTableIter iterator;
  gpointer name, value;
  for (g_hash_table_iter_init(&iterator, properties); g_hash_table_iter_next(&iterator, &name, &value);)
    if (find_property(G_OBJECT_GET_CLASS(element), name))
      g_object_set_property(element, name, value);
  return GST_ELEMENT(element);
}
