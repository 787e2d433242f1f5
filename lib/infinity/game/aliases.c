#include "infinity/game/aliases.h"

#include "core/listing.h"
#include "core/reader.h"
#include "core/system.h"
#include "core/text.h"

#define MAX_INI_SIZE 65536
#define MAX_ALIASES 64
#define MAX_DEPTH 8 /* below the game's folder */

const char *const ra_alias_files[] = {"baldur.ini", "icewind.ini", "icewind2.ini", "torment.ini"};

/* Adds the longest end of `alias` that is a folder below `root`. */
static void add_folder(RaCache *cache, GPtrArray *folders, const char *alias, const char *root) {
  g_auto(GStrv) parts = g_strsplit_set(alias, "\\/:", -1);
  g_autofree char *end = g_strdup("");
  g_autofree char *longest = NULL;
  for (guint i = g_strv_length(parts), depth = 0; i-- > 0 && depth < MAX_DEPTH && !g_str_equal(parts[i], "..");) {
    if (!*parts[i] || g_str_equal(parts[i], "."))
      continue;
    g_autofree char *shorter = end;
    end = ra_path_join(parts[i], shorter);
    depth++;
    g_autoptr(GPtrArray) found = ra_listing_find_folders(cache, root, end);
    if (found->len) {
      g_free(longest);
      longest = g_strdup(end);
    }
  }
  if (longest)
    g_ptr_array_add(folders, g_steal_pointer(&longest));
}

GPtrArray *ra_alias_folders(RaCache *cache, GBytes *ini, const char *root) {
  GPtrArray *folders = g_ptr_array_new_with_free_func(g_free);
  RaReader file = ra_reader_of(ini);
  if (RA_SEES(&file, "\xEF\xBB\xBF"))
    ra_skip(&file, 3);
  gsize size = MIN(ra_reader_left(&file), MAX_INI_SIZE);
  const char *stored = size ? (const char *)file.data + file.offset : "";
  g_autofree char *text =
      g_utf8_validate_len(stored, size, NULL) ? g_strndup(stored, size) : ra_text_decode(stored, size, "WINDOWS-1252");
  g_auto(GStrv) lines = g_strsplit_set(text, "\r\n", -1);
  gboolean in_section = FALSE;
  guint count = 0;
  for (char **line = lines; *line; line++) {
    if (*g_strstrip(*line) == '[')
      in_section = g_ascii_strcasecmp(*line, "[Alias]") == 0;
    const char *equals = in_section && **line != ';' ? strchr(*line, '=') : NULL;
    g_auto(GStrv) aliases = g_strsplit(equals ? equals + 1 : "", ";", -1);
    for (char **alias = aliases; *alias && count++ < MAX_ALIASES; alias++)
      add_folder(cache, folders, g_strstrip(*alias), root);
  }
  return folders;
}
