#include "looking.h"

#include "archive/siblings.h"

static RaArchive *archive_at(const char *path) {
  g_autoptr(GError) error = NULL;
  RaArchive *archive = ra_archive_open(test_cache(), path, &error);
  g_assert_no_error(error);
  return check_later(archive, (GDestroyNotify)ra_archive_unref);
}

/* Takes both. */
static const char *outcome(GBytes *bytes, GError **error) {
  char *text = bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))
                     : g_strconcat("!", (*error)->message, NULL);
  g_bytes_unref(bytes);
  g_clear_error(error);
  return later(text ? text : g_strdup(""));
}

const char *archive_text(const char *path) {
  RaArchive *archive = archive_at(path);
  GString *text = g_string_new(NULL);
  guint count;
  const RaName *names = ra_archive_list(archive, "", &count);
  for (guint i = 0; i < count; i++) {
    const RaMember *member = ra_archive_member(archive, &names[i]);
    GError *error = NULL;
    const char *result = outcome(ra_archive_read(archive, member, &error), &error);
    if (!member->is_folder)
      g_string_append_printf(text, "%s%s%s%s", text->len ? " " : "", member->name, *result == '!' ? "" : "=", result);
  }
  return later(g_string_free(text, FALSE));
}

const char *archive_error(const char *path, RaErrorCode code) {
  g_autoptr(GError) error = NULL;
  g_assert_null(ra_archive_open(test_cache(), path, &error));
  g_assert_error(error, RA_ERROR, (gint)code);
  return later(g_strdup(error->message));
}

const char *archive_warning(const char *path) {
  const RaArchive *archive = archive_at(path);
  return archive->loss ? archive->loss->message : archive->damage.first;
}

const char *text_beside(const char *input, const char *directory, const char *name) {
  RaFiles *files = check_later(ra_siblings_new(test_cache(), input, directory), (GDestroyNotify)ra_files_free);
  g_autofree char *location = NULL;
  GError *error = NULL;
  return outcome(files->read(files, name, &location, &error), &error);
}

const char *path_in(const char *folder, const char *name) {
  return later(g_build_path("/", folder, name, NULL));
}
