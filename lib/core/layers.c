#include "core/layers.h"

#include "core/names.h"
#include "core/text.h"

#define MAX_LAYERS 32
#define WILDCARDS "*?["

static gboolean matches_file(const char *pattern, const char *const *extensions, const char *name) {
  gboolean matches = ra_text_matches(pattern, name);
  for (; *extensions && !matches; extensions++) {
    g_autofree char *extended = g_strconcat(pattern, *extensions, NULL);
    matches = ra_text_matches(extended, name);
  }
  return matches;
}

static gboolean add_matches(GPtrArray *layers, const char *pattern, const char *const *extensions, RaSource *source,
                            GError **error) {
  g_autofree char *prefix = g_strndup(pattern, strcspn(pattern, WILDCARDS));
  g_autoptr(GPtrArray) beside = ra_source_list_beside(source, prefix);
  g_autoptr(RaNames) matches = ra_names_new();
  for (guint i = 0; i < beside->len; i++)
    if (matches_file(pattern, extensions, beside->pdata[i]))
      ra_names_add(matches, beside->pdata[i]);
  ra_names_sort(matches);
  guint count;
  const RaName *names = ra_names_with_prefix(matches, "", &count);
  g_autofree char *own = ra_text_fold_case(source->name ? source->name : "");
  for (guint i = 0; i < count; i++)
    if (!g_str_equal(names[i].folded, own) && (i == 0 || !g_str_equal(names[i].folded, names[i - 1].folded)))
      g_ptr_array_add(layers, g_strdup(names[i].name));
  g_autofree char *shown = ra_text_printable(pattern);
  return count > 0 || ra_fail(error, MISSING,
                              "no file beside the input matches the layer %s; a pattern has to cover "
                              "the whole name, as in MDR11[2-9]00",
                              shown);
}

GPtrArray *ra_layers_list(const char *list, const char *const *extensions, RaSource *source, GError **error) {
  g_autoptr(GPtrArray) layers = g_ptr_array_new_with_free_func(g_free);
  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  for (char **item = items; *item; item++) {
    if (!strpbrk(g_strstrip(*item), WILDCARDS)) {
      if (**item)
        g_ptr_array_add(layers, g_strdup(*item));
    } else if (!add_matches(layers, *item, extensions, source, error)) {
      return NULL;
    }
  }
  return layers->len <= MAX_LAYERS
             ? g_steal_pointer(&layers)
             : ra_fail_null(error, LIMIT, "%u layers are over the limit of %d", layers->len, MAX_LAYERS);
}

GBytes *ra_layers_read(const char *name, const char *const *extensions, RaSource *source, GError **error) {
  GBytes *(*read)(RaSource *, const char *, GError **) =
      strchr(name, '/') ? ra_source_read_named : ra_source_read_beside;
  g_autoptr(GError) problem = NULL;
  GBytes *bytes = read(source, name, &problem);
  gboolean has_extension = FALSE;
  for (const char *const *extension = extensions; *extension; extension++)
    has_extension |= g_ascii_strcasecmp(name + strlen(name) - MIN(strlen(name), strlen(*extension)), *extension) == 0;
  for (const char *const *extension = extensions;
       *extension && !bytes && !has_extension && ra_error_is(problem, MISSING); extension++) {
    g_autofree char *extended = g_strconcat(name, *extension, NULL);
    if (extension == extensions)
      g_clear_error(&problem);
    bytes = read(source, extended, problem ? NULL : &problem);
  }
  if (!bytes)
    g_propagate_error(error, g_steal_pointer(&problem));
  return bytes;
}
