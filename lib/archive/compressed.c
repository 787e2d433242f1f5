/* ZIP, LhA, 7z, tar and gzip. libarchive goes through a file only from its start, and a solid archive has no other way
 * in. So the first few members that are asked for get a pass each, and then one pass unpacks all that is left. */
#include "archive/charset.h"
#include "archive/gzip.h"
#include "archive/kinds.h"
#include "archive/member-cache.h"
#include "archive/packed-formats.h"
#include "core/text.h"

#define SINGLE_PASSES 4 /* where skipping is cheap; else one */
#define MAX_RESTARTS 16 /* damage ends a pass */
#define MAX_ENTRIES 250000
#define MAX_PATH_SIZE 1024
#define MAX_PATHS_SIZE (16 * RA_MIB)
#define HEAD_SIZE 4096

/* A member's extent has the index of one of these as its offset. */
typedef struct {
  gboolean is_member;
  guint generation; /* of the temporary file in which it has its place */
  guint path_hash;
  guint64 offset, size;
  GError *problem;
} Entry;

typedef struct {
  RaPackedFormat format;
  gboolean is_solid;
  GArray *entries;
  RaMemberCache members;
  guint generation, passes, restarts; /* the second counts within the first */
  GBytes *head;                       /* of a gzip of one file, which is not unpacked to be identified */
} Compressed;

typedef struct {
  RaArchive *archive;
  GHashTable *folders; /* their members' names, by their folded paths */
  gsize paths_size;
} Listing;

static Entry *entry_at(const Compressed *self, guint index) {
  return &g_array_index(self->entries, Entry, index);
}

/* Fails only for what is not the entry's own fault. */
static gboolean unpack(RaArchive *archive, RaUnpacker *unpacker, Entry *entry, GError **error) {
  Compressed *self = archive->data;
  gboolean is_measured = entry->size != G_MAXUINT64;
  GError *problem = NULL;
  guint64 size = 0, before = self->members.size;
  ra_member_cache_append(&self->members, unpacker, is_measured ? entry->size : RA_MAX_INPUT, &size, &problem);
  if (problem && problem->domain != RA_ERROR) {
    g_propagate_error(error, problem);
    return FALSE;
  }
  if (!is_measured && !ra_archive_charge(archive, self->members.size - before) && !problem)
    ra_set_error(&problem, LIMIT, "with it, the archive unpacks to more than the limit");
  if (!problem && is_measured && size != entry->size)
    ra_set_error(&problem, DAMAGED, "it is cut off");
  entry->generation = self->members.generation;
  entry->offset = before;
  entry->size = size;
  entry->problem = problem;
  return TRUE;
}

static gboolean is_waiting(const Compressed *self, const Entry *entry) {
  return entry->is_member && !entry->problem && entry->generation != self->members.generation;
}

/* Unpacks the entries from `first` to `last` that are still waiting; or some of them, if it meets damage. */
static gboolean make_pass(RaArchive *archive, guint first, guint last, GError **error) {
  Compressed *self = archive->data;
  g_autoptr(RaUnpacker) unpacker = ra_unpacker_new(&archive->file, self->format, error);
  g_autoptr(GError) problem = NULL;
  guint index = 0;
  for (RaPackedEntry header; unpacker && index <= last && unpacker->next(unpacker, &header, &problem); index++) {
    Entry *entry = entry_at(self, index);
    if (entry->path_hash != g_str_hash(header.path)) /* a file's time is too coarse to show every change */
      return ra_fail(error, MISSING, "cannot read its archive: " RA_CHANGED);
    if (index < first || !is_waiting(self, entry))
      continue;
    if (!unpack(archive, unpacker, entry, error))
      return FALSE;
    if (ra_error_is(entry->problem, LIMIT) ||
        (ra_error_is(entry->problem, DAMAGED) && ++self->restarts <= MAX_RESTARTS))
      return TRUE;
  }
  for (; unpacker && index <= last; index++)
    if (is_waiting(self, entry_at(self, index)))
      entry_at(self, index)->problem = g_error_new(RA_ERROR, RA_ERROR_DAMAGED, "it lies behind damage in its archive");
  return unpacker != NULL;
}

/* With the lock. */
static const Entry *fetch(RaArchive *archive, const RaMember *member, GError **error) {
  Compressed *self = archive->data;
  const Entry *entry = entry_at(self, member->extent.offset);
  while (is_waiting(self, entry)) {
    self->passes = self->generation == self->members.generation ? self->passes + 1 : 1;
    self->generation = self->members.generation;
    guint first = member->extent.offset, last = first;
    if (self->passes > (self->is_solid ? 1 : SINGLE_PASSES))
      for (first = 0, last = self->entries->len - 1; !is_waiting(self, entry_at(self, last));)
        last--;
    if (!make_pass(archive, first, last, error))
      return NULL;
  }
  if (entry->problem)
    g_propagate_error(error, g_error_copy(entry->problem));
  return entry->problem ? NULL : entry;
}

static gboolean measure(RaArchive *archive, const RaMember *member, guint64 *size, GError **error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&((Compressed *)archive->data)->members.lock);
  const Entry *entry = fetch(archive, member, error);
  *size = entry ? entry->size : 0;
  return entry != NULL;
}

static gboolean read_into(RaArchive *archive, const RaMember *member, guint64 offset, guint8 *out, gsize length,
                          GError **error) {
  Compressed *self = archive->data;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->members.lock);
  const Entry *entry = fetch(archive, member, error);
  return entry && ra_member_cache_read(&self->members, entry->offset + offset, out, length, error);
}

static GBytes *read_member(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error) {
  const Compressed *self = archive->data;
  guint64 size;
  if (self->head && wanted <= HEAD_SIZE)
    return g_bytes_ref(self->head);
  return measure(archive, member, &size, error) ? ra_archive_read_parts(archive, member, MIN(wanted, size), error)
                                                : NULL;
}

/* Folders need no entries of their own. Returns the whole name of the one that the path's last part is in. */
static const char *add_folders(Listing *listing, char **parts) {
  const char *folder = NULL;
  for (; parts[0] && parts[1]; parts++) {
    g_autofree char *path = g_strconcat(folder ? folder : "", "/", *parts, NULL);
    g_autofree char *key = ra_text_fold_case(path);
    const char *known = g_hash_table_lookup(listing->folders, key);
    folder = known ? known : ra_archive_add(listing->archive, folder, *parts, (RaMember){.is_folder = TRUE});
    listing->paths_size += known ? 0 : strlen(path);
    if (!known)
      g_hash_table_insert(listing->folders, g_steal_pointer(&key), (gpointer)folder);
  }
  return folder;
}

static void add_member(Listing *listing, const char *stored_path, guint index, guint64 size) {
  g_auto(GStrv) stored = g_strsplit_set(stored_path, "/\\", -1);
  g_autofree char *path = ra_text_join_path(stored);
  g_auto(GStrv) parts = g_strsplit(*path ? path : "_", "/", -1);
  listing->paths_size += strlen(path);
  ra_archive_add(listing->archive, add_folders(listing, parts), parts[g_strv_length(parts) - 1],
                 (RaMember){.extent = {index, (guint32)(size <= RA_MAX_INPUT ? size : 0)}});
}

/* Returns whether the listing can go on: to pass an entry of a solid archive means to unpack it. */
static gboolean admit(RaArchive *archive, const RaPackedEntry *header, Entry *entry) {
  gboolean is_solid = ((Compressed *)archive->data)->is_solid, is_large = header->size > (gint64)RA_MAX_INPUT;
  gboolean is_charged =
      ((is_large || header->is_encrypted) && !is_solid) || ra_archive_charge(archive, (guint64)MAX(header->size, 0));
  if (header->is_encrypted)
    ra_set_error(&entry->problem, UNSUPPORTED, RA_ENCRYPTED);
  else if (is_large)
    ra_set_error(&entry->problem, LIMIT, "it unpacks to more than the limit of %zu MiB: unpack it first",
                 RA_MAX_INPUT / RA_MIB);
  else if (!is_charged)
    ra_set_error(&entry->problem, LIMIT,
                 "with it, the archive unpacks to more than the limit of %zu MiB and %d times its size",
                 RA_ARCHIVE_ALLOWANCE / RA_MIB, RA_ARCHIVE_RATIO);
  return is_charged || !is_solid;
}

static void note_left_out(RaArchive *archive, const RaPackedEntry *header) {
  g_autofree char *shown = ra_text_printable(header->path);
  ra_damage_note(&archive->damage, "%.100s is left out, as %s", shown,
                 header->is_file ? "its name is too long" : "it is a link or a device");
}

static void set_limit_error(GError **error) {
  ra_set_error(error, LIMIT, "it is over the limits on unpacked size or on the number of members");
}

/* Adds an Entry and a path for each. `problem` is what ended that early; an error is not the archive's fault. */
static gboolean read_entries(RaArchive *archive, RaUnpacker *unpacker, GPtrArray *paths, GError **problem,
                             GError **error) {
  Compressed *self = archive->data;
  gsize paths_size = 0;
  for (RaPackedEntry header; !*problem && unpacker->next(unpacker, &header, problem);) {
    g_array_set_size(self->entries, self->entries->len + 1);
    Entry *entry = entry_at(self, self->entries->len - 1);
    entry->is_member = header.is_file && strlen(header.path) <= MAX_PATH_SIZE;
    entry->size = (guint64)header.size;
    entry->path_hash = g_str_hash(header.path);
    g_ptr_array_add(paths, g_strdup(entry->is_member ? header.path : ""));
    paths_size += entry->is_member ? strlen(header.path) : 0;
    gboolean goes_on = admit(archive, &header, entry);
    if (entry->is_member && !entry->problem && header.size < 0) {
      if (!unpack(archive, unpacker, entry, error))
        return FALSE;
      goes_on = !ra_error_is(entry->problem, LIMIT);
    }
    if (!entry->is_member && !header.is_folder)
      note_left_out(archive, &header);
    if (!goes_on || self->entries->len == MAX_ENTRIES || paths_size > MAX_PATHS_SIZE)
      set_limit_error(problem);
  }
  return TRUE;
}

/* Returns how many of the entries it got to: the folders in their paths count towards the limits too. */
static guint add_members(RaArchive *archive, const GPtrArray *paths) {
  g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Listing listing = {.archive = archive, .folders = folders};
  guint index = 0;
  for (; index < paths->len && archive->members->len < MAX_ENTRIES && listing.paths_size <= MAX_PATHS_SIZE; index++) {
    const Entry *entry = entry_at(archive->data, index);
    if (entry->is_member)
      add_member(&listing, paths->pdata[index], index, entry->size);
  }
  return index;
}

static gboolean list_entries(RaArchive *archive, RaUnpacker *unpacker, GError **error) {
  Compressed *self = archive->data;
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) problem = NULL;
  if (!read_entries(archive, unpacker, paths, &problem, error))
    return FALSE;
  ra_decode_paths(paths, self->format == RA_ZIP ? "CP437" : "ISO-8859-1");
  guint listed = add_members(archive, paths);
  if (listed < paths->len && !problem)
    set_limit_error(&problem);
  if (problem && (archive->members->len == 0 || ra_gzip_is_corrupt(problem))) {
    g_propagate_error(error, g_steal_pointer(&problem));
    return FALSE;
  }
  if (problem)
    g_propagate_prefixed_error(&archive->loss, g_steal_pointer(&problem),
                               "all after its first %u entries is left out: ", listed);
  return TRUE;
}

static gboolean read_head(RaArchive *archive, GError **error) {
  g_autoptr(RaStream) stream = ra_gzip_stream_new(&archive->file, error);
  guint8 head[HEAD_SIZE];
  gssize size = stream ? ra_stream_read_fully(stream, head, sizeof head, error) : -1;
  if (size < 0)
    return FALSE;
  ((Compressed *)archive->data)->head = g_bytes_new(head, (gsize)size);
  return TRUE;
}

static gboolean list_one_file(RaArchive *archive) {
  g_autofree char *name = g_path_get_basename(archive->file.path);
  if (ra_text_matches("?*.gz", name))
    *strrchr(name, '.') = '\0';
  g_array_append_vals(((Compressed *)archive->data)->entries,
                      &(Entry){.is_member = TRUE, .path_hash = g_str_hash(""), .size = G_MAXUINT64}, 1);
  ra_archive_add(archive, NULL, name, (RaMember){0});
  archive->is_one_file = TRUE;
  return TRUE;
}

static void clear_entry(gpointer entry) {
  g_clear_error(&((Entry *)entry)->problem);
}

static RaMemberCache *members_around(const RaArchive *archive) {
  for (const RaArchive *outer = archive->parent; outer; outer = outer->parent)
    if (outer->kind == &ra_compressed_kind)
      return &((Compressed *)outer->data)->members;
  return NULL;
}

static gboolean load(RaArchive *archive, GError **error) {
  g_autoptr(GBytes) start = ra_range_read(&archive->file, 0, MIN(archive->file.size, RA_UNPACKER_HEAD_SIZE), error);
  RaReader head = start ? ra_reader_of(start) : ra_reader(NULL, 0);
  if (!start || !ra_packed_format_of(&head))
    return start && ra_fail(error, WRONG_TYPE, "not an archive");
  Compressed *self = archive->data = g_new(Compressed, 1);
  *self = (Compressed){ra_packed_format_of(&head), .entries = g_array_new(FALSE, TRUE, sizeof(Entry))};
  self->is_solid = self->format == RA_SEVEN_ZIP || self->format == RA_GZIP;
  g_array_set_clear_func(self->entries, clear_entry);
  ra_member_cache_init(&self->members, members_around(archive), archive->cache);
  if (self->format == RA_GZIP) {
    if (!read_head(archive, error))
      return FALSE;
    head = ra_reader_of(self->head);
    if (ra_packed_format_of(&head) != RA_TAR)
      return list_one_file(archive);
    g_clear_pointer(&self->head, g_bytes_unref);
    self->format = RA_TAR_IN_GZIP;
  }
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->members.lock);
  g_autoptr(RaUnpacker) unpacker = ra_unpacker_new(&archive->file, self->format, error);
  return unpacker && list_entries(archive, unpacker, error);
}

static void free_compressed(gpointer data) {
  Compressed *self = data;
  ra_member_cache_clear(&self->members);
  g_array_unref(self->entries);
  g_bytes_unref(self->head);
  g_free(self);
}

static gboolean recognise(const RaReader *head) {
  return ra_packed_format_of(head) != RA_NOT_PACKED;
}

const RaArchiveKind ra_compressed_kind = {
    .recognise = recognise,
    .load = load,
    .read = read_member,
    .free_data = free_compressed,
    .read_into = read_into,
    .measure = measure,
};
