#include "archive/archive.h"

#include "core/system.h"
#include "core/text.h"

typedef struct {
  guint layer, copies;
} Taken;

static RaArchive *load(RaCache *cache, const RaArchiveKind *kind, const RaRange *file, RaArchive *parent,
                       GError **error) {
  RaArchive *self = g_atomic_rc_box_new(RaArchive);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  *self = (RaArchive){kind,
                      *file,
                      .members = g_array_new(FALSE, FALSE, sizeof(RaMember)),
                      .names = ra_names_new(),
                      .paths = g_ptr_array_new(),
                      .text = g_string_chunk_new(1024),
                      .parent = parent,
                      .outermost = parent ? parent->outermost : self,
                      .depth = parent ? parent->depth + !parent->is_one_file : 1,
                      .allowance = (gint64)(RA_ARCHIVE_ALLOWANCE + RA_ARCHIVE_RATIO * file->size),
                      .cache = cache,
                      .taken = taken};
  g_mutex_init(&self->lock);
  self->file.path = ra_archive_note_path(self, file->path);
  if (!kind->load(self, error)) {
    ra_archive_free_nested(self);
    return NULL;
  }
  self->cache = NULL;
  self->taken = NULL;
  ra_names_sort(self->names);
  return self;
}

RaArchive *ra_archive_load(RaCache *cache, const RaArchiveKind *kind, const char *path, GError **error) {
  RaRange file;
  return ra_range_of_file(&file, path, error) ? load(cache, kind, &file, NULL, error) : NULL;
}

RaArchive *ra_archive_load_nested(RaCache *cache, const RaArchiveKind *kind, const RaRange *file, RaArchive *parent,
                                  GError **error) {
  return load(cache, kind, file, parent, error);
}

RaArchive *ra_archive_ref(RaArchive *self) {
  (void)g_atomic_rc_box_acquire(self->outermost);
  return self;
}

gboolean ra_archive_charge(RaArchive *self, guint64 bytes) {
  static GMutex lock;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  gboolean fits = bytes <= (guint64)self->outermost->allowance;
  self->outermost->allowance -= fits ? (gint64)bytes : 0;
  return fits;
}

static void clear(gpointer data) {
  RaArchive *self = data;
  g_clear_pointer(&self->nested, g_hash_table_unref);
  g_mutex_clear(&self->lock);
  if (self->data)
    self->kind->free_data(self->data);
  g_clear_pointer(&self->unlisted, ra_archive_unref);
  g_array_unref(self->members);
  ra_names_unref(self->names);
  ra_damage_clear(&self->damage);
  g_clear_error(&self->loss);
  g_ptr_array_unref(self->paths);
  g_string_chunk_free(self->text);
}

void ra_archive_unref(RaArchive *self) {
  g_atomic_rc_box_release_full(self->outermost, clear);
}

void ra_archive_free_nested(RaArchive *self) {
  g_atomic_rc_box_release_full(self, clear);
}

RaArchive *ra_archive_unlisted(RaArchive *self) {
  if (self->kind->unlisted && g_once_init_enter(&self->unlisted_once)) {
    g_autoptr(RaCache) cache = ra_cache_new(RA_CACHE_FROZEN); /* to keep the owner's would be a cycle of references */
    self->unlisted = ra_archive_load(cache, self->kind->unlisted, self->file.path, NULL);
    g_once_init_leave(&self->unlisted_once, TRUE);
  }
  return self->unlisted;
}

RaArchive *ra_archive_index_for(RaArchive *self, const char *name) {
  RaArchive *other = self->kind->unlisted && self->kind->unlisted->takes_name(name) ? ra_archive_unlisted(self) : NULL;
  return other ? other : self;
}

const RaMember *ra_archive_find(RaArchive *self, const char *name) {
  RaArchive *index = ra_archive_index_for(self, name);
  const RaName *found = ra_names_find(index->names, name);
  if (found)
    return ra_archive_member(index, found);
  return index->kind->find_stand_in ? index->kind->find_stand_in(index, name) : NULL;
}

const RaName *ra_archive_list(const RaArchive *self, const char *folder, guint *count) {
  g_autofree char *prefix = g_strconcat(folder, *folder ? "/" : "", NULL);
  return ra_names_with_prefix(self->names, prefix, count);
}

GBytes *ra_archive_read_head(RaArchive *self, const RaMember *member, guint64 wanted, GError **error) {
  if (member->is_folder)
    return ra_fail_null(error, MISSING, "it is a folder");
  if (member->absent_from) {
    g_autofree char *shown = ra_text_printable(member->absent_from);
    return ra_fail_null(error, MISSING, "its archive %s is missing: copy it from the game's discs", shown);
  }
  if (member->extent.problem)
    return ra_fail_null(error, DAMAGED, "%s", member->extent.problem);
  return member->loose_path ? ra_file_read(member->loose_path, error) : self->kind->read(self, member, wanted, error);
}

GBytes *ra_archive_read(RaArchive *self, const RaMember *member, GError **error) {
  return ra_archive_read_head(self, member, G_MAXUINT64, error);
}

GBytes *ra_archive_read_parts(RaArchive *self, const RaMember *member, guint64 size, GError **error) {
  if (!ra_check_input_size(size, error))
    return NULL;
  g_autofree guint8 *data = g_try_malloc((gsize)size + 1);
  if (!data)
    return ra_fail_null(error, LIMIT, "out of memory");
  return self->kind->read_into(self, member, 0, data, (gsize)size, error)
             ? g_bytes_new_take(g_steal_pointer(&data), (gsize)size)
             : NULL;
}

static char *make_safe(const char *name) {
  GString *safe = g_string_new(*name ? "" : "_");
  gboolean only_dots = !name[strspn(name, ".")];
  for (const char *next; *name; name = next) {
    gunichar c = g_utf8_get_char_validated(name, -1);
    next = g_unichar_validate(c) ? g_utf8_next_char(name) : name + 1;
    if (only_dots || c == '/' || c == '\\' || g_unichar_iscntrl(g_unichar_validate(c) ? c : (guchar)*name))
      g_string_append_c(safe, '_');
    else
      g_string_append_len(safe, name, next - name);
  }
  return ra_name_for_file(g_string_free(safe, FALSE));
}

static char *join(const char *folder, const char *name, guint copy) {
  const char *dot = strrchr(name, '.');
  g_autofree char *numbered = copy > 1 ? g_strdup_printf("%.*s~%u%s", (int)(dot ? (gsize)(dot - name) : strlen(name)),
                                                         name, copy, dot ? dot : "")
                                       : NULL;
  return g_strconcat(folder ? folder : "", folder ? "/" : "", numbered ? numbered : name, NULL);
}

const char *ra_archive_add(RaArchive *self, const char *folder, const char *name, RaMember member) {
  if (self->members->len == RA_MAX_MEMBERS) {
    ra_archive_note_loss(self, LIMIT, "members past the limit of %d are left out", RA_MAX_MEMBERS);
    return NULL;
  }
  g_autofree char *safe = make_safe(name);
  g_autofree char *whole = join(folder, safe, 1);
  g_autofree char *folded = ra_text_fold_case(whole);
  Taken *first = g_hash_table_lookup(self->taken, folded);
  if (first && first->layer != self->layer)
    return NULL;
  while (first && g_hash_table_contains(self->taken, folded)) {
    g_free(whole);
    g_free(folded);
    whole = join(folder, safe, ++first->copies);
    folded = ra_text_fold_case(whole);
  }
  g_hash_table_insert(self->taken, g_steal_pointer(&folded), g_memdup2(&(Taken){self->layer, 1}, sizeof(Taken)));
  member.name = g_string_chunk_insert(self->text, whole);
  g_array_append_val(self->members, member);
  ra_names_add(self->names, whole);
  return member.name;
}

void ra_archive_next_layer(RaArchive *self) {
  self->layer++;
}

const char *ra_archive_note_path(RaArchive *self, const char *path) {
  char *copy = g_string_chunk_insert(self->text, path);
  g_ptr_array_add(self->paths, copy);
  return copy;
}
