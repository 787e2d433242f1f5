#include "archive/siblings.h"

#include "archive/disks.h"
#include "archive/kinds.h"
#include "archive/open.h"
#include "core/listing.h"
#include "core/system.h"
#include "core/text.h"

typedef struct {
  RaFiles files;
  RaCache *cache;
  char *path;   /* the archive's */
  char *folder; /* within it: empty, or ending in a slash */
  RaArchive *archive;
} InArchive;

typedef struct {
  RaFiles files;
  RaCache *cache;
  char *input, *directory;
  RaFiles *remote;   /* until it is one of the places */
  guint named_place; /* of those that lack a file, the one that the error is about: the one that the user chose */
  GPtrArray *places; /* of RaFiles, in the order to search */
  GPtrArray *disks;  /* the paths of the other floppies, once they have been needed */
} Siblings;

static gboolean enter(InArchive *self, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (!self->archive)
    self->archive = ra_archive_open(self->cache, self->path, &problem);
  if (!problem)
    return self->archive != NULL;
  g_autofree char *shown = ra_text_printable(self->path);
  return ra_fail(error, MISSING, "%s: %s", shown, problem->message);
}

/* The member's whole name. It keeps any ".." that would leave the archive, and is then no member's. */
static char *resolve(const InArchive *self, const char *name) {
  if (*name == '/')
    return g_strdup(name + 1);
  gsize length = strlen(self->folder);
  for (; length > 0 && g_str_has_prefix(name, "../"); name += strlen("../"))
    for (length--; length > 0 && self->folder[length - 1] != '/';)
      length--;
  return g_strdup_printf("%.*s%s", (int)length, self->folder, name);
}

static GBytes *read_member(RaFiles *files, const char *name, char **location, GError **error) {
  InArchive *self = (InArchive *)files;
  if (!enter(self, error))
    return NULL;
  g_autofree char *whole = resolve(self, name);
  const RaMember *member = ra_archive_find(self->archive, whole);
  if (!member) {
    g_autofree char *folder = ra_path_join(self->path, self->folder);
    ra_set_missing_error(error, name, folder);
    return NULL;
  }
  GBytes *bytes = ra_archive_read(self->archive, member, error);
  g_autofree char *shown = ra_text_printable(name);
  if (bytes)
    *location = member->loose_path ? g_strdup(member->loose_path) : ra_path_join(self->path, member->name);
  else
    g_prefix_error(error, "%s: ", shown);
  return bytes;
}

static void list_members(RaFiles *files, const char *prefix, GPtrArray *names) {
  InArchive *self = (InArchive *)files;
  if (!enter(self, NULL))
    return;
  g_autofree char *whole = g_strconcat(self->folder, prefix, NULL);
  guint count;
  const RaName *found = ra_names_with_prefix(self->archive->names, whole, &count);
  for (guint i = 0; i < count; i++) {
    if (self->archive->lacks_all_parts && ra_archive_member(self->archive, &found[i])->absent_from)
      continue;
    const char *slash = strrchr(found[i].name, '/');
    if (!strchr(found[i].folded + MIN(strlen(self->folder), strlen(found[i].folded)), '/'))
      g_ptr_array_add(names, g_strdup(slash ? slash + 1 : found[i].name));
  }
}

static void free_in_archive(RaFiles *files) {
  InArchive *self = (InArchive *)files;
  g_clear_pointer(&self->archive, ra_archive_unref);
  g_free(self->path);
  g_free(self->folder);
  g_free(self);
}

static RaFiles *new_in_archive(RaCache *cache, const char *path, const char *folder) {
  InArchive *place = g_new(InArchive, 1);
  *place = (InArchive){{read_member, list_members, free_in_archive},
                       cache,
                       g_strdup(path),
                       g_strconcat(folder, *folder ? "/" : "", NULL)};
  return &place->files;
}

static void add_archive(Siblings *self, const char *path, const char *folder) {
  g_ptr_array_add(self->places, new_in_archive(self->cache, path, folder));
}

/* In the order of their names, in any case. */
static GPtrArray *list_beside_archive(RaCache *cache, const char *path) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  RaFiles *beside = ra_siblings_new(cache, path, NULL);
  beside->list(beside, "", names);
  ra_files_free(beside);
  return names;
}

static void add_archive_and_companions(Siblings *self, const char *path, const char *folder) {
  g_autoptr(RaArchive) archive = ra_archive_open(self->cache, path, NULL);
  if (!archive || !archive->kind->list_companions) {
    add_archive(self, path, folder);
    return;
  }
  g_autofree char *parent = g_path_get_dirname(path);
  g_autofree char *own_name = g_path_get_basename(path);
  g_autoptr(GPtrArray) names = list_beside_archive(self->cache, path);
  g_autoptr(GPtrArray) companions = g_ptr_array_new();
  archive->kind->list_companions(own_name, names, companions);
  for (guint i = 0; i < companions->len; i++) {
    g_autofree char *other =
        companions->pdata[i] == own_name ? g_strdup(path) : ra_path_join(parent, companions->pdata[i]);
    add_archive(self, other, folder);
  }
}

/* Takes `files`, which are those of `folder`. */
static void add_folder(Siblings *self, const char *folder, RaFiles *files) {
  for (const RaArchiveKind *const *kind = ra_archive_kinds; *kind; kind++) {
    g_autofree char *game = ra_archive_kind_is_game(*kind) ? (*kind)->find_game_of_folder(self->cache, folder) : NULL;
    if (game)
      add_archive(self, game, "");
  }
  g_ptr_array_add(self->places, files);
}

static void add_input(Siblings *self) {
  if (self->remote)
    g_ptr_array_add(self->places, g_steal_pointer(&self->remote));
  if (!self->input)
    return;
  g_autofree char *folder = g_path_get_dirname(self->input);
  g_autofree char *inner = NULL;
  g_autofree char *outer =
      g_file_test(folder, G_FILE_TEST_IS_DIR) ? NULL : ra_archive_split_path(self->cache, folder, &inner);
  if (outer)
    add_archive_and_companions(self, outer, inner);
  else
    add_folder(self, folder, ra_files_beside(self->cache, self->input));
}

static void add_input_and_folder(Siblings *self) {
  add_folder(self, self->directory, ra_files_in_folder(self->cache, self->directory));
  self->named_place = self->places->len - 1;
  /* With a mistyped directory, the user should get an error and not the input's own files. */
  if (!g_file_test(self->directory, G_FILE_TEST_IS_DIR))
    return;
  add_input(self);
  for (const RaArchiveKind *const *kind = ra_archive_kinds; *kind; kind++) {
    const char *index_name = (*kind)->game_index_name;
    g_autofree char *game = index_name ? ra_listing_find(self->cache, self->directory, index_name) : NULL;
    if (game)
      add_archive(self, game, "");
  }
}

static const GPtrArray *places_of(Siblings *self) {
  if (self->places)
    return self->places;
  self->places = g_ptr_array_new_with_free_func((GDestroyNotify)ra_files_free);
  g_autofree char *inner = NULL;
  g_autofree char *outer = self->directory ? ra_archive_split_path(self->cache, self->directory, &inner) : NULL;
  if (outer) {
    add_input(self);
    add_archive_and_companions(self, outer, inner);
    self->named_place = self->places->len - 1;
  } else if (self->directory) {
    add_input_and_folder(self);
  } else {
    add_input(self);
  }
  return self->places;
}

static GBytes *read_through_archive_in(RaCache *cache, const char *folder, const char *name, char **location,
                                       GError **error) {
  if (!folder || !g_file_test(folder, G_FILE_TEST_IS_DIR))
    return NULL;
  g_autofree char *path = ra_path_join(folder, name);
  GBytes *bytes = ra_archive_read_path(cache, path, error);
  if (bytes)
    *location = g_steal_pointer(&path);
  return bytes;
}

/* For a name such as image.int/blink.hg3, which leads into an archive that is itself beside the input. */
static GBytes *read_through_archive(const Siblings *self, const char *name, char **location, GError **error) {
  GBytes *bytes = read_through_archive_in(self->cache, self->directory, name, location, error);
  if (bytes || *error || !self->input)
    return bytes;
  g_autofree char *folder = g_path_get_dirname(self->input);
  return read_through_archive_in(self->cache, folder, name, location, error);
}

/* Those near any floppy among the places, and those that `directory` holds. */
static const GPtrArray *other_disks(Siblings *self) {
  if (self->disks)
    return self->disks;
  self->disks = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < self->places->len; i++) {
    const InArchive *place = self->places->pdata[i];
    if (place->files.read == read_member && place->archive && place->archive->kind == &ra_adf_kind)
      g_ptr_array_extend_and_steal(self->disks, ra_disks_near(self->cache, place->path));
  }
  if (self->directory)
    g_ptr_array_extend_and_steal(self->disks, ra_disks_in(self->cache, self->directory, ""));
  return self->disks;
}

/* Only their roots are searched. */
static GBytes *read_from_other_disks(Siblings *self, const char *name, char **location) {
  const GPtrArray *disks = other_disks(self);
  GBytes *bytes = NULL;
  for (guint i = 0; i < disks->len && !bytes; i++) {
    RaFiles *disk = new_in_archive(self->cache, disks->pdata[i], "");
    bytes = read_member(disk, name, location, NULL);
    ra_files_free(disk);
  }
  return bytes;
}

static GBytes *read_anywhere(RaFiles *files, const char *name, char **location, GError **error) {
  Siblings *self = (Siblings *)files;
  const GPtrArray *places = places_of(self);
  GError *problem = NULL;
  GBytes *bytes = strchr(name, '/') ? read_through_archive(self, name, location, &problem) : NULL;
  for (guint i = 0; i < places->len && !bytes && (!problem || ra_error_is(problem, MISSING)); i++) {
    GError *here = NULL;
    RaFiles *place = places->pdata[i];
    bytes = place->read(place, name, location, &here);
    gboolean is_named = self->directory && i == self->named_place;
    if (bytes || is_named || !ra_error_is(here, MISSING))
      g_clear_error(&problem);
    if (here)
      g_propagate_error(problem ? NULL : &problem, here);
  }
  if (files->tries_other_disks && ra_error_is(problem, MISSING) &&
      (bytes = read_from_other_disks(self, name, location)))
    g_clear_error(&problem);
  if (problem)
    g_propagate_error(error, problem);
  return bytes;
}

static void list_everywhere(RaFiles *files, const char *prefix, GPtrArray *names) {
  const GPtrArray *places = places_of((Siblings *)files);
  for (guint i = 0; i < places->len; i++) {
    RaFiles *place = places->pdata[i];
    if (place->list)
      place->list(place, prefix, names);
  }
}

static void free_siblings(RaFiles *files) {
  Siblings *self = (Siblings *)files;
  g_clear_pointer(&self->places, g_ptr_array_unref);
  g_clear_pointer(&self->disks, g_ptr_array_unref);
  g_clear_pointer(&self->remote, ra_files_free);
  ra_cache_unref(self->cache);
  g_free(self->input);
  g_free(self->directory);
  g_free(self);
}

RaFiles *ra_siblings_new(RaCache *cache, const char *input, const char *directory) {
  Siblings *self = g_new(Siblings, 1);
  *self = (Siblings){
      {read_anywhere, list_everywhere, free_siblings}, ra_cache_ref(cache), g_strdup(input), g_strdup(directory)};
  return &self->files;
}

RaFiles *ra_siblings_new_remote(RaCache *cache, RaFiles *remote, const char *directory) {
  Siblings *self = (Siblings *)ra_siblings_new(cache, NULL, directory);
  self->remote = remote;
  self->files.lists_only_some = TRUE;
  return &self->files;
}

RaArchive *ra_siblings_game(RaFiles *siblings) {
  const GPtrArray *places = places_of((Siblings *)siblings);
  for (guint i = 0; i < places->len; i++) {
    InArchive *place = places->pdata[i];
    if (place->files.read == read_member && enter(place, NULL) && ra_archive_kind_is_game(place->archive->kind))
      return place->archive;
  }
  return NULL;
}
