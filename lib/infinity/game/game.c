#include "infinity/game/game.h"

#include "core/listing.h"
#include "core/system.h"
#include "core/text.h"
#include "infinity/game/aliases.h"
#include "infinity/game/bif.h"
#include "infinity/game/dlc-zip.h"
#include "infinity/game/key.h"

#define LANGUAGE "lang/en_US"
#define TEXTS "dialog.tlk"
#define HEX G_CSET_DIGITS "abcdefABCDEF"

/* Stands for the INI of an animation that only the game's program knows. */
#define STAND_IN_INI "[general]\nanimation_type=%04X\n[first_edition]\n"

/* A few names for one file do no harm. Thousands would make a small game fill a disk. */
#define MAX_NAMES_OF_A_FILE 16

/* Both in the order of precedence. */
static const char *const override_folders[] = {LANGUAGE "/override", "override"};
static const char *const bases[] = {LANGUAGE,   "",         "data",     "CD1",      "CD2",      "CD3",
                                    "CD4",      "CD5",      "CD6",      "CD7",      "data/CD1", "data/CD2",
                                    "data/CD3", "data/CD4", "data/CD5", "data/CD6", "CDALL",    "cache"};
#define BASES_BEFORE_ALIASES 3

/* What holds members: a BIF, in which an extent's offset is a file's number; or a zip. */
typedef struct {
  RaRange range;
  RaBif *bif;
  GByteArray *name_counts; /* by file number */
} Part;

typedef struct {
  GHashTable *parts; /* by path and start, as a key may list one twice */
  RaBifTemporaryFile temporary;
  RaRange texts;
  gboolean texts_are_utf8;
  GMutex lock;
  GHashTable *stand_ins; /* members by an animation's number, which is their offset; made as they are asked for */
} Game;

typedef struct {
  RaArchive *archive;
  RaKeyTypes types;
  const char *root;
  GPtrArray *bases; /* the paths of those that are there */
  GArray *dlcs;     /* of RaZip */
} Loading;

static void free_part(gpointer data) {
  Part *part = data;
  g_clear_pointer(&part->bif, ra_bif_free);
  g_byte_array_unref(part->name_counts);
  g_free(part);
}

/* `bif_name` is NULL for a zip. `zipped` is set for a BIF in one. */
static Part *part_for(RaArchive *archive, const RaRange *range, const char *bif_name, const RaExtent *zipped) {
  Game *game = archive->data;
  g_autofree char *place =
      g_strdup_printf("%" G_GUINT64_FORMAT "%c%s", range->start, bif_name ? 'b' : 'z', range->path);
  Part *part = g_hash_table_lookup(game->parts, place);
  if (part)
    return part;
  part = g_new(Part, 1);
  *part = (Part){*range, bif_name ? ra_bif_new(range, bif_name, zipped, &game->temporary) : NULL, g_byte_array_new()};
  g_hash_table_insert(game->parts, g_steal_pointer(&place), part);
  return part;
}

/* The entry may have a problem. */
static gboolean find_in_zip(const RaZip *zip, const char *name, RaRange *range, RaExtent *entry) {
  const RaName *found = ra_names_find(zip->names, name);
  *entry = found ? ra_zip_locate(zip, found) : (RaExtent){0};
  *range = ra_range_part(&zip->file, entry->offset, entry->size);
  return found != NULL;
}

static gboolean find_on_disk(Loading *loading, const char *folder, const char *name, RaRange *range) {
  g_autofree char *path = ra_listing_find(loading->archive->cache, folder, name);
  return path && ra_range_of_file(range, ra_archive_note_path(loading->archive, path), NULL);
}

/* A DLC's key has its archives in `zip`. */
static Part *find_bif(Loading *loading, const RaZip *zip, const char *path) {
  const char *dot = strrchr(path, '.');
  g_autofree char *packed = g_strdup_printf("%.*s.cbf", (int)(dot ? (gsize)(dot - path) : strlen(path)), path);
  for (guint i = 0; i < 2 * (zip ? G_N_ELEMENTS(bases) : loading->bases->len); i++) {
    const char *name = i % 2 ? packed : path;
    g_autofree char *in_zip = zip ? ra_path_join(bases[i / 2], name) : NULL;
    RaRange range;
    RaExtent entry;
    if (zip ? find_in_zip(zip, in_zip, &range, &entry)
            : find_on_disk(loading, loading->bases->pdata[i / 2], name, &range))
      return part_for(loading->archive, &range, name, zip ? &entry : NULL);
  }
  return NULL;
}

static gboolean has_too_many_names(Part *part, guint number) {
  while (part->name_counts->len <= number)
    g_byte_array_append(part->name_counts, &(guint8){0}, 1);
  guint8 *count = &part->name_counts->data[number];
  *count = (guint8)MIN(*count + 1, MAX_NAMES_OF_A_FILE + 1);
  return *count > MAX_NAMES_OF_A_FILE;
}

static void add_resources(Loading *loading, const RaKey *key, const RaZip *zip) {
  RaArchive *archive = loading->archive;
  g_autofree RaMember *templates = g_new0(RaMember, key->archives->len + 1);
  ra_archive_next_layer(archive);
  for (guint i = 0; i < key->resources->len; i++) {
    const RaKeyResource *resource = &g_array_index(key->resources, RaKeyResource, i);
    const char *path = key->archives->pdata[resource->archive];
    RaMember *template = &templates[resource->archive];
    if (!template->part && !template->absent_from && !(path && (template->part = find_bif(loading, zip, path))))
      template->absent_from = g_string_chunk_insert(archive->text, path ? path : "(a path outside the game)");
    RaMember member = *template;
    member.extent.offset = resource->number;
    if (member.part && has_too_many_names(member.part, resource->number))
      member.extent.problem = "it overlaps too many other resources of the key";
    ra_archive_add(archive, NULL, resource->name, member);
  }
}

static gboolean find_dlc_key(const RaZip *zip, RaRange *range, RaExtent *entry) {
  return find_in_zip(zip, "mod.key", range, entry) || find_in_zip(zip, RA_KEY_NAME, range, entry);
}

static void note_bad_dlc(Loading *loading, const char *path, const char *problem) {
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *shown = ra_text_printable(name);
  ra_damage_note(&loading->archive->damage, "the DLC %s cannot be read: %s", shown, problem);
}

static void add_dlc_resources(Loading *loading, const RaZip *zip) {
  RaRange range;
  RaExtent entry;
  g_auto(RaKey) key = {0};
  g_autoptr(GError) error = NULL;
  find_dlc_key(zip, &range, &entry);
  if (!entry.problem && ra_key_read(&key, &range, loading->types, &error) &&
      ra_zip_verify(&range, entry.checksum, &error)) {
    add_resources(loading, &key, zip);
    return;
  }
  g_autofree char *problem = g_strconcat("of its key, ", error ? error->message : entry.problem, NULL);
  note_bad_dlc(loading, zip->file.path, problem);
}

static void add_dlc_overrides(Loading *loading, const RaZip *zip, const char *folder) {
  g_autofree char *prefix = g_strconcat(folder, "/", NULL);
  guint count;
  const RaName *names = ra_names_with_prefix(zip->names, prefix, &count);
  ra_archive_next_layer(loading->archive);
  for (const RaName *name = names; name < names + count; name++)
    if (!strchr(name->folded + strlen(prefix), '/') && ra_key_is_resource_name(name->name, loading->types))
      ra_archive_add(
          loading->archive, NULL, strrchr(name->name, '/') + 1,
          (RaMember){.extent = ra_zip_locate(zip, name), .part = part_for(loading->archive, &zip->file, NULL, NULL)});
}

/* Adds the paths of the folders of that name in any letter case, which the archive keeps. */
static GPtrArray *find_folders(Loading *loading, const char *relative, GPtrArray *folders) {
  g_autoptr(GPtrArray) found = ra_listing_find_folders(loading->archive->cache, loading->root, relative);
  for (guint i = 0; i < found->len; i++)
    g_ptr_array_add(folders, (gpointer)ra_archive_note_path(loading->archive, found->pdata[i]));
  return folders;
}

static void find_aliases(Loading *loading) {
  for (gsize i = 0; i < G_N_ELEMENTS(ra_alias_files); i++) {
    g_autofree char *path = ra_listing_find(loading->archive->cache, loading->root, ra_alias_files[i]);
    g_autoptr(GBytes) ini = path ? ra_file_read(ra_archive_note_path(loading->archive, path), NULL) : NULL;
    g_autoptr(GPtrArray) folders = ini ? ra_alias_folders(loading->archive->cache, ini, loading->root) : NULL;
    for (guint k = 0; folders && k < folders->len; k++)
      find_folders(loading, folders->pdata[k], loading->bases);
  }
}

/* A folder that cannot be listed would pass for an empty one. */
static void check_folders(Loading *loading) {
  static const char language_override[] = LANGUAGE "/override";
  static const char *const names[] = {"override", "dlc", "workshop", "lang", LANGUAGE, language_override};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GPtrArray) folders = ra_listing_find_folders(loading->archive->cache, loading->root, names[i]);
    for (guint k = 0; k < folders->len; k++) {
      g_autoptr(GError) error = NULL;
      g_autoptr(GDir) listing = ra_folder_open(folders->pdata[k], &error);
      if (!listing)
        ra_damage_note(&loading->archive->damage, "the game's folder %s cannot be read: %s", names[i], error->message);
    }
  }
}

static void add_overrides(gpointer folder, gpointer data) {
  Loading *loading = data;
  g_autoptr(RaNames) listing = ra_listing_of(loading->archive->cache, folder);
  guint count;
  const RaName *names = ra_names_with_prefix(listing, "", &count);
  ra_archive_next_layer(loading->archive);
  for (const RaName *name = names; name < names + count; name++) {
    g_autofree char *path =
        ra_key_is_resource_name(name->name, loading->types) ? ra_path_join(folder, name->name) : NULL;
    if (path)
      ra_archive_add(loading->archive, NULL, name->name,
                     (RaMember){.loose_path = g_string_chunk_insert(loading->archive->text, path)});
  }
}

/* Within a place, later names come first. */
static void find_dlcs_in(Loading *loading, const char *folder, const char *extension, gboolean is_root) {
  g_autoptr(RaNames) listing = ra_listing_of(loading->archive->cache, folder);
  guint count;
  const RaName *names = ra_names_with_prefix(listing, "", &count);
  while (count-- > 0) {
    if (!g_str_has_suffix(names[count].folded, extension))
      continue;
    g_autofree char *path = ra_path_join(folder, names[count].name);
    RaRange file;
    RaZip zip = {0};
    g_autoptr(GError) error = NULL;
    if (ra_range_of_file(&file, ra_archive_note_path(loading->archive, path), &error) &&
        ra_zip_read(&zip, &file, &error) && find_dlc_key(&zip, &(RaRange){0}, &(RaExtent){0}))
      g_array_append_val(loading->dlcs, zip);
    else
      ra_zip_clear(&zip);
    if (error && (!is_root || strstr(names[count].folded, "dlc"))) /* in the root it may be any download */
      note_bad_dlc(loading, path, error->message);
  }
}

static void find_dlcs(Loading *loading, const char *relative, const char *extension) {
  g_autoptr(GPtrArray) folders = find_folders(loading, relative, g_ptr_array_new());
  for (guint i = 0; i < folders->len; i++)
    find_dlcs_in(loading, folders->pdata[i], extension, !*relative);
}

/* A DLC brings texts of its own, which include the game's. */
static void find_texts(Loading *loading, Game *game) {
  game->texts_are_utf8 = TRUE;
  RaExtent entry;
  for (guint i = 0; i < loading->dlcs->len; i++)
    if (find_in_zip(&g_array_index(loading->dlcs, RaZip, i), LANGUAGE "/" TEXTS, &game->texts, &entry) &&
        !entry.problem)
      return;
  if (find_on_disk(loading, loading->root, LANGUAGE "/" TEXTS, &game->texts))
    return;
  game->texts_are_utf8 = FALSE;
  if (!find_on_disk(loading, loading->root, TEXTS, &game->texts))
    game->texts.path = NULL;
}

static gboolean load(RaArchive *archive, GError **error) {
  RaKeyTypes types = archive->kind == &ra_game_kind ? RA_KEY_PICTURES : RA_KEY_RECORDS;
  g_auto(RaKey) key = {0};
  if (!ra_key_read(&key, &archive->file, types, error))
    return FALSE;
  Game *game = archive->data = g_new0(Game, 1);
  g_mutex_init(&game->lock);
  game->stand_ins = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  game->parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_part);
  g_autofree char *root = g_path_get_dirname(archive->file.path);
  g_autoptr(GPtrArray) found_bases = g_ptr_array_new();
  g_autoptr(GArray) dlcs = g_array_new(FALSE, FALSE, sizeof(RaZip));
  g_array_set_clear_func(dlcs, (GDestroyNotify)ra_zip_clear);
  Loading loading = {archive, types, root, found_bases, dlcs};
  for (gsize i = 0; i < G_N_ELEMENTS(bases); i++) {
    if (i == BASES_BEFORE_ALIASES)
      find_aliases(&loading);
    find_folders(&loading, bases[i], found_bases);
  }
  check_folders(&loading);
  find_dlcs(&loading, "workshop", ".mod");
  find_dlcs(&loading, "dlc", ".zip");
  find_dlcs(&loading, "", ".zip");

  for (guint i = 0; i < dlcs->len; i++)
    for (gsize k = 0; k < G_N_ELEMENTS(override_folders); k++)
      add_dlc_overrides(&loading, &g_array_index(dlcs, RaZip, i), override_folders[k]);
  g_autoptr(GPtrArray) overrides = g_ptr_array_new();
  for (gsize k = 0; k < G_N_ELEMENTS(override_folders); k++)
    find_folders(&loading, override_folders[k], overrides);
  g_ptr_array_foreach(overrides, add_overrides, &loading);
  for (guint i = 0; i < dlcs->len; i++)
    add_dlc_resources(&loading, &g_array_index(dlcs, RaZip, i));
  add_resources(&loading, &key, NULL);
  archive->lacks_all_parts = key.resources->len > 0 && g_hash_table_size(game->parts) == 0;
  if (types == RA_KEY_RECORDS)
    find_texts(&loading, game);
  return TRUE;
}

static const RaMember *find_stand_in(RaArchive *archive, const char *name) {
  if (strspn(name, HEX) != strlen("1200") || g_ascii_strcasecmp(name + strlen("1200"), ".INI") != 0)
    return NULL;
  Game *game = archive->data;
  guint number = (guint)g_ascii_strtoull(name, NULL, 16);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&game->lock);
  RaMember *member = g_hash_table_lookup(game->stand_ins, GUINT_TO_POINTER(number));
  if (!member) {
    g_autofree char *capitals = g_ascii_strup(name, -1);
    member = g_new(RaMember, 1);
    *member = (RaMember){g_string_chunk_insert(archive->text, capitals), .extent = {number}};
    g_hash_table_insert(game->stand_ins, GUINT_TO_POINTER(number), member);
  }
  return member;
}

static GBytes *read_resource(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error) {
  const Part *part = member->part;
  if (!part) {
    char *text = g_strdup_printf(STAND_IN_INI, member->extent.offset);
    return g_bytes_new_take(text, strlen(text));
  }
  if (part->bif)
    return ra_bif_read(part->bif, member->extent.offset, wanted, error);
  RaRange stored = ra_range_part(&part->range, member->extent.offset, member->extent.size);
  return ra_check_input_size(stored.size, error) && ra_zip_verify(&stored, member->extent.checksum, error)
             ? ra_range_read(&stored, 0, MIN(wanted, stored.size), error)
             : NULL;
}

static void free_game(gpointer data) {
  Game *game = data;
  g_hash_table_unref(game->parts);
  g_hash_table_unref(game->stand_ins);
  g_mutex_clear(&game->lock);
  ra_bif_temporary_file_clear(&game->temporary);
  g_free(game);
}

static gboolean is_record(const char *name) {
  return ra_key_is_resource_name(name, RA_KEY_RECORDS);
}

static char *key_of_override(RaCache *cache, const char *folder) {
  g_autofree char *whole = ra_path_absolute(folder);
  for (gsize i = 0; i < G_N_ELEMENTS(override_folders); i++) {
    gsize length = strlen(override_folders[i]), root_length = strlen(whole) - length;
    if (strlen(whole) <= length || whole[root_length - 1] != '/' ||
        g_ascii_strcasecmp(whole + root_length, override_folders[i]) != 0)
      continue;
    g_autofree char *root = g_strndup(whole, root_length);
    return ra_listing_find(cache, root, RA_KEY_NAME);
  }
  return NULL;
}

static const RaArchiveKind records_kind = {
    .recognise = ra_key_recognise,
    .typed = TRUE,
    .load = load,
    .read = read_resource,
    .free_data = free_game,
    .takes_name = is_record,
    .find_stand_in = find_stand_in,
};

const RaArchiveKind ra_game_kind = {
    .recognise = ra_key_recognise,
    .typed = TRUE,
    .load = load,
    .read = read_resource,
    .free_data = free_game,
    .game_index_name = RA_KEY_NAME,
    .find_game_of_folder = key_of_override,
    .unlisted = &records_kind,
};

gboolean ra_game_find_texts(RaArchive *archive, RaRange *file, gboolean *is_utf8) {
  const RaArchive *records = archive->kind == &ra_game_kind ? ra_archive_unlisted(archive) : NULL;
  if (!records)
    return FALSE;
  *file = ((Game *)records->data)->texts;
  *is_utf8 = ((Game *)records->data)->texts_are_utf8;
  return file->path != NULL;
}
