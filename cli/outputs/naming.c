/* An input loses its extension unless that would make it clash with another: blink.anm and blink.hg3 both keep
 * theirs. Where that is not enough, the later one gets "~2". */
#include "outputs/naming.h"

#include "core/text.h"

static char *without_extension(const char *path) {
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  const char *dot = strrchr(name + strspn(name, "."), '.');
  return g_strndup(path, dot ? (gsize)(dot - path) : strlen(path));
}

static guint count_of(GHashTable *counts, const char *stem) {
  g_autofree char *key = ra_text_fold_case(stem);
  return GPOINTER_TO_UINT(g_hash_table_lookup(counts, key));
}

static void count(GHashTable *counts, const char *stem) {
  g_hash_table_insert(counts, ra_text_fold_case(stem), GUINT_TO_POINTER(count_of(counts, stem) + 1));
}

static const char *previous_dash(const char *stem, const char *end) {
  return g_strrstr_len(stem, end - stem, "-");
}

/* Where "-003" or "-walk-sw" starts, if the name ends so. */
static const char *start_of_label(const char *stem) {
  const char *dash = strrchr(stem, '-');
  g_autofree char *word = dash ? g_ascii_strdown(dash + 1, -1) : NULL;
  if (word && g_strv_contains(ra_option_table[RA_OPTION_FACING].words, word)) {
    const char *before = previous_dash(stem, dash);
    g_autofree char *action = before ? g_ascii_strdown(before + 1, dash - before - 1) : NULL;
    return action && g_strv_contains(ra_option_table[RA_OPTION_ACTION].words, action) ? before : NULL;
  }
  return word && strlen(word) >= 3 && !word[strspn(word, G_CSET_DIGITS)] ? dash : NULL;
}

/* Whether a chapter of some input could get this name. */
static gboolean looks_like_chapter(GHashTable *plain, const char *stem) {
  const char *dash = start_of_label(stem);
  if (!dash)
    return FALSE;
  g_autofree char *owner = g_strndup(stem, (gsize)(dash - stem));
  return count_of(plain, owner) > 0 || strchr(owner, '.') || strchr(owner, '~');
}

/* Where the output is the game's own folder, the archive itself has the name that its members' folder would get. */
static char *beside_archive(const CliInput *input, const char *folder, char *stem) {
  g_autofree char *archive = g_strndup(stem, input->archive_length);
  g_autofree char *path = g_build_filename(folder, archive, NULL);
  if (input->archive_length == 0 || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return stem;
  g_autofree char *owned = stem;
  return g_strconcat(archive, ".files", owned + input->archive_length, NULL);
}

GPtrArray *cli_output_stems(const CliInputs *inputs, const char *folder, gboolean split) {
  g_autoptr(GHashTable) plain = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *stems = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < inputs->inputs->len; i++) {
    g_ptr_array_add(stems, without_extension(((CliInput *)inputs->inputs->pdata[i])->relative));
    count(plain, stems->pdata[i]);
  }
  for (guint i = 0; i < stems->len; i++) {
    const char *whole = ((CliInput *)inputs->inputs->pdata[i])->relative;
    g_autofree char *short_stem = stems->pdata[i];
    gboolean clashes = count_of(plain, short_stem) > 1 || (split && looks_like_chapter(plain, short_stem));
    char *stem = g_strdup(clashes ? whole : short_stem);
    for (guint copy = MAX(count_of(taken, stem) + 1, 2);
         count_of(taken, stem) > 0 || (split && looks_like_chapter(plain, stem)); copy++) {
      count(taken, stem);
      g_free(stem);
      stem = g_strdup_printf("%s~%u", clashes ? whole : short_stem, copy);
    }
    count(taken, stem);
    stems->pdata[i] = beside_archive(inputs->inputs->pdata[i], folder, stem);
  }
  return stems;
}
