/* An input loses its extension unless that would make it clash with another: blink.anm and blink.hg3 both keep
 * theirs. Where that is not enough, the later one gets "~2". */
#include "outputs/naming.h"

#include "core/system.h"
#include "core/text.h"

char *cli_without_extension(const char *path) {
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

/* The stems that inputs may have: of all, and of those whose parts may have words in their names. */
typedef struct {
  GHashTable *plain, *with_words;
  gboolean split;
} Owners;

static gboolean is_part_number(const char *text) {
  return strlen(text) >= 3 && !text[strspn(text, G_CSET_DIGITS)];
}

static gboolean is_name_of_show(const char *word) {
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format))
    for (const RaChoice *show = format->show_option ? format->show_option->choices : NULL; show && show->name; show++)
      if (g_str_equal(word, show->name))
        return TRUE;
  return FALSE;
}

/* As "walk-sw", "scene", "appear" and "007-ORC" do. */
static gboolean starts_as_label(const char *text) {
  if (strpbrk(text, ".~"))
    return FALSE;
  g_autofree char *word = g_ascii_strdown(text, (gssize)strcspn(text, "-"));
  gboolean is_action = g_strv_contains(ra_action_option.words, word) || g_str_equal(word, "appear");
  return is_action || is_part_number(word) || is_name_of_show(word);
}

/* Whether a chapter of some input could get this name. */
static gboolean looks_like_chapter(const Owners *owners, const char *stem) {
  for (const char *dash = strchr(stem, '-'); dash; dash = strchr(dash + 1, '-')) {
    g_autofree char *owner = g_strndup(stem, (gsize)(dash - stem));
    gboolean is_number = is_part_number(dash + 1);
    if (is_number && owners->split ? count_of(owners->plain, owner) > 0 || strpbrk(owner, ".~")
                                   : count_of(owners->with_words, owner) > 0 && starts_as_label(dash + 1))
      return TRUE;
  }
  return FALSE;
}

/* Where the output is the game's own folder, the archive itself has the name that its members' folder would get. */
static char *beside_archive(const CliInput *input, const char *folder, char *stem) {
  g_autofree char *archive = g_strndup(stem, input->archive_length);
  g_autofree char *path = ra_path_join(folder, archive);
  if (input->archive_length == 0 || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return stem;
  g_autofree char *owned = stem;
  return g_strconcat(archive, ".files", owned + input->archive_length, NULL);
}

GPtrArray *cli_output_stems(const CliInputs *inputs, const char *folder, gboolean split, gboolean all_shows) {
  g_autoptr(GHashTable) plain = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) with_words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const Owners owners = {plain, with_words, split};
  GPtrArray *stems = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < inputs->inputs->len; i++) {
    const CliInput *input = inputs->inputs->pdata[i];
    g_ptr_array_add(stems, cli_without_extension(input->relative));
    count(plain, stems->pdata[i]);
    gboolean names_actions = split && input->format && ra_option_list_has(input->format->options, &ra_action_option);
    gboolean names_shows = all_shows && input->format && input->format->show_option;
    if (names_actions || names_shows) {
      count(with_words, stems->pdata[i]);
      count(with_words, input->relative);
    }
  }
  for (guint i = 0; i < stems->len; i++) {
    const char *whole = ((CliInput *)inputs->inputs->pdata[i])->relative;
    g_autofree char *short_stem = stems->pdata[i];
    gboolean clashes = count_of(plain, short_stem) > 1 || looks_like_chapter(&owners, short_stem);
    char *stem = g_strdup(clashes ? whole : short_stem);
    for (guint copy = MAX(count_of(taken, stem) + 1, 2); count_of(taken, stem) > 0 || looks_like_chapter(&owners, stem);
         copy++) {
      count(taken, stem);
      g_free(stem);
      stem = g_strdup_printf("%s~%u", clashes ? whole : short_stem, copy);
    }
    count(taken, stem);
    stems->pdata[i] = beside_archive(inputs->inputs->pdata[i], folder, stem);
  }
  return stems;
}
